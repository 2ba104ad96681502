package dev.saltation.shiftreport;

import static java.util.Objects.requireNonNullElse;

import dev.saltation.fact.Event;
import dev.saltation.fact.EventType;
import dev.saltation.inventory.Inventory;
import dev.saltation.report.document.Block;
import dev.saltation.report.document.Cell;
import dev.saltation.report.document.Columns;
import dev.saltation.report.document.Document;
import dev.saltation.report.document.Language;
import dev.saltation.report.document.Wording;
import dev.saltation.site.ResponsePlan;
import dev.saltation.site.Site;
import dev.saltation.view.Incident;
import dev.saltation.view.LogEntry;
import dev.saltation.view.ShiftRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Puts a shift's record into a document, which can be read, printed or opened as a workbook. */
public final class ShiftReport {
  private static final int SOURCES_NAMED_IN_A_STORM = 3;

  private final ShiftRecord shift;
  private final Site site;
  private final Wording words;
  private final Subjects subjects;

  public ShiftReport(ShiftRecord shift, Language language) {
    this.shift = shift;
    site = shift.site();
    words = new Wording("shift", language, site.zone());
    subjects = new Subjects(site, words);
  }

  public Document document() {
    List<Document.Section> sections = new ArrayList<>();
    BiConsumer<String, List<Block>> add =
        (key, blocks) ->
            sections.add(
                new Document.Section(
                    Integer.toString(sections.size() + 1), words.text(key), blocks));
    add.accept("summary", summary());
    add.accept("storms", orNone(storms()));
    add.accept("levels", levels());
    add.accept("stations", orNone(otherAlerts()));
    add.accept("exclusions", orNone(log(type -> type == EventType.EXCLUSION)));
    add.accept("log", orNone(log(type -> type != EventType.EXCLUSION)));
    add.accept("sources", sources());
    return new Document(
        words.text("title", site.name()),
        words.text("span", time(shift.span().afterMs()), time(shift.span().untilMs()), site.zone()),
        sections,
        words);
  }

  private List<Block> summary() {
    Cell total = Cell.of(shift.pm10Kg(), 1, shift.hasGaps() ? Cell.Mark.AT_LEAST : Cell.Mark.NONE);
    int unseen =
        (int)
            shift.incidents().stream()
                .filter(incident -> incident.lacksAcknowledgement() && !isOf(incident, "watch"))
                .count();
    List<Map.Entry<String, Cell>> figures =
        List.of(
            Map.entry("total", total),
            Map.entry("count.storms", Cell.of(incidents("erosion").size(), 0)),
            Map.entry("count.levels", Cell.of(incidents("response").size(), 0)),
            Map.entry("count.silences", Cell.of(incidents("station-silent").size(), 0)),
            Map.entry(
                "count.unacknowledged",
                Cell.of(unseen, 0, unseen > 0 ? Cell.Mark.ALARMING : Cell.Mark.NONE)));
    List<Block> blocks = new ArrayList<>();
    blocks.add(
        Columns.of(figures)
            .text("", figure -> words.text(figure.getKey()))
            .cell(words.text("value"), Map.Entry::getValue)
            .table());
    if (shift.pm10Kg() > 0) {
      Inventory.Row most = shift.rows().get(0);
      blocks.add(
          new Block.Paragraph(
              words.text(
                  "most",
                  subjects.source(most.source()),
                  Math.round(100 * ShiftRecord.pm10Kg(most) / shift.pm10Kg()))));
    }
    if (!shift.hours().equals(shift.span())) {
      blocks.add(
          new Block.Paragraph(
              words.text(
                  "whole-hours", time(shift.hours().afterMs()), time(shift.hours().untilMs()))));
    }
    if (shift.isRunning()) {
      blocks.add(new Block.Paragraph(words.text("running")));
    }
    if (shift.hasGaps()) {
      blocks.add(new Block.Paragraph(words.text("gaps")));
    }
    if (!shift.warnings().isEmpty()) {
      blocks.add(new Block.Paragraph(words.text("see-warnings", shift.warnings().size())));
    }
    return blocks;
  }

  private Block.Table storms() {
    return timed(shift.incidents().stream().filter(incident -> incident.lead().isStorm()).toList())
        .text(
            words.text("kind"),
            storm ->
                subjects.alert(storm.lead())
                    + (storm.withoutData() ? words.text("without-data") : ""))
        .number(words.text("peak"), 1, storm -> storm.peak().peakWindMS())
        .number(words.text("direction"), 0, storm -> storm.peak().peakDirectionDeg())
        .number(words.text("storm.net"), 1, Incident::pm10Kg)
        .text(words.text("storm.sources"), this::mainSources)
        .text(words.text("downwind"), storm -> String.join(", ", storm.receptors()))
        .onlyIfAny(storm -> !storm.receptors().isEmpty())
        .text(words.text("acknowledged"), this::acknowledgement)
        .table();
  }

  private String mainSources(Incident storm) {
    List<Map.Entry<String, Double>> sources = storm.pm10KgBySource();
    return sources.stream()
            .limit(SOURCES_NAMED_IN_A_STORM)
            .map(each -> subjects.source(each.getKey()))
            .collect(Collectors.joining("; "))
        + (sources.size() > SOURCES_NAMED_IN_A_STORM
            ? " " + words.text("more", sources.size() - SOURCES_NAMED_IN_A_STORM)
            : "");
  }

  private List<Block> levels() {
    ResponsePlan plan = site.alerting().plan();
    List<Incident> raised = incidents("response");
    if (raised.isEmpty()) {
      return List.of(new Block.Paragraph(words.text(plan.levels().isEmpty() ? "no-plan" : "none")));
    }
    List<Map.Entry<Incident, String>> actions =
        raised.stream()
            .flatMap(level -> level.actions().stream().map(action -> Map.entry(level, action)))
            .toList();
    return List.of(
        new Block.Paragraph(words.text("as-known")),
        timed(raised)
            .text(words.text("level"), level -> level.lead().detail())
            .text(words.text("owner"), level -> level.owner().orElse(""))
            .number(words.text("peak"), 1, level -> level.peak().peakWindMS())
            .text(words.text("acknowledged"), this::acknowledgement)
            .table(),
        Columns.of(actions)
            .cell(words.text("from"), action -> words.stamp(action.getKey().startMs()))
            .text(words.text("level"), action -> action.getKey().lead().detail())
            .text(words.text("action"), Map.Entry::getValue)
            .text(
                words.text("done"),
                action ->
                    action
                        .getKey()
                        .done(action.getValue())
                        .map(this::signature)
                        .orElse(words.text("not-done")))
            .table());
  }

  private Block.Table otherAlerts() {
    return timed(
            shift.incidents().stream()
                .filter(incident -> !incident.lead().isStorm() && !isOf(incident, "response"))
                .toList())
        .text(words.text("kind"), incident -> subjects.alert(incident.lead()))
        .text(words.text("acknowledged"), this::acknowledgement)
        .table();
  }

  private Block.Table log(Predicate<EventType> which) {
    return Columns.of(
            shift.log().stream().filter(entry -> which.test(entry.event().type())).toList())
        .cell(words.text("from"), entry -> words.stamp(entry.event().timeMs()))
        .cell(words.text("to"), entry -> end(entry.event()))
        .onlyIfAny(entry -> !end(entry.event()).equals(Cell.BLANK))
        .text(
            words.text("entry"),
            entry ->
                (entry.withdrawn() ? words.text("withdrawn") + " " : "")
                    + subjects.deed(entry.event()))
        .text(words.text("about"), entry -> subjects.target(entry.event()))
        .text(words.text("by"), entry -> requireNonNullElse(entry.event().by(), ""))
        .text(words.text("sent-by"), entry -> requireNonNullElse(entry.sentBy(), ""))
        .text(words.text("note"), entry -> requireNonNullElse(entry.event().note(), ""))
        .onlyIfAny(entry -> entry.event().note() != null)
        .table();
  }

  private Cell end(Event event) {
    Long untilMs = event.untilMs();
    if (untilMs == null) {
      return event.type() == EventType.EXCLUSION ? Cell.of(words.text("no-end")) : Cell.BLANK;
    }
    return words.stamp(untilMs);
  }

  private Block.Table sourcesTable() {
    return Columns.of(shift.rows())
        .text(words.text("source"), row -> subjects.source(row.source()))
        .summed(
            words.text("gross"), 1, row -> row.gross() == null ? Double.NaN : row.gross().pm10Kg())
        .summed(words.text("net"), 1, ShiftRecord::pm10Kg)
        .cell(
            words.text("coverage"),
            row -> row.coveragePct() == null ? Cell.BLANK : Cell.of(row.coveragePct(), 1))
        .tableWithTotal(words.text("all-sources"));
  }

  private List<Block> sources() {
    return shift.warnings().isEmpty()
        ? List.of(sourcesTable())
        : List.of(sourcesTable(), new Block.Warnings(words.text("warnings"), shift.warnings()));
  }

  private Columns<Incident> timed(List<Incident> incidents) {
    return Columns.of(incidents)
        .cell(words.text("from"), incident -> words.stamp(incident.startMs()))
        .cell(
            words.text("to"),
            incident -> incident.closedMs().map(words::stamp).orElse(Cell.of(words.text("open"))));
  }

  private String acknowledgement(Incident incident) {
    return incident
        .acknowledgement()
        .map(this::signature)
        .orElse(words.text(incident.pages() ? "not-acknowledged" : "paged-no-one"));
  }

  private String signature(LogEntry entry) {
    return entry.event().by() + ", " + time(entry.event().timeMs());
  }

  private List<Incident> incidents(String kind) {
    return shift.incidents().stream().filter(incident -> isOf(incident, kind)).toList();
  }

  private static boolean isOf(Incident incident, String kind) {
    return incident.lead().kind().equals(kind);
  }

  private List<Block> orNone(Block.Table table) {
    return List.of(table.rows().isEmpty() ? new Block.Paragraph(words.text("none")) : table);
  }

  private String time(long epochMs) {
    return words.stamp(epochMs).shown(words.language());
  }
}
