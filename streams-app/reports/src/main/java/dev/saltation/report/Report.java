package dev.saltation.report;

import dev.saltation.report.air.AirSection;
import dev.saltation.report.analysis.Analysis;
import dev.saltation.report.analysis.CutOff;
import dev.saltation.report.analysis.StationSurvey;
import dev.saltation.report.analysis.Study;
import dev.saltation.report.document.Block;
import dev.saltation.report.document.Document;
import dev.saltation.report.document.Language;
import dev.saltation.report.document.Wording;
import dev.saltation.report.section.ActivitySection;
import dev.saltation.report.section.Annex;
import dev.saltation.report.section.ClimateSection;
import dev.saltation.report.section.ControlsSection;
import dev.saltation.report.section.EmissionsSection;
import dev.saltation.report.section.MethodSection;
import dev.saltation.report.section.Phrases;
import dev.saltation.report.section.QualitySection;
import dev.saltation.report.section.RecordSection;
import dev.saltation.report.section.References;
import dev.saltation.report.section.SensitivitySection;
import dev.saltation.report.section.Sheets;
import dev.saltation.report.section.SummarySection;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts the sections of an emission inventory together. One with nothing to say is left out. */
public final class Report {
  private final Wording words;
  private final List<Document.Section> sections = new ArrayList<>();
  private int chapters;

  private Report(Wording words) {
    this.words = words;
  }

  /** The report of a study, whose facts came from a server's journal, or with null from files. */
  public static Document of(Study study, @Nullable CutOff cutOff, Language language) {
    return new Report(Wording.ofFiling(language, study.site().zone())).document(study, cutOff);
  }

  private Document document(Study study, @Nullable CutOff cutOff) {
    AirSection.Chapter air = AirSection.of(study, words.language());
    Analysis withDays = Analysis.of(study);
    SummarySection summary = new SummarySection(withDays, words);
    List<String> cautions =
        Stream.concat(air.cautions().stream(), summary.cautions().stream()).toList();
    chapter("summary", summary.blocks(cautions));
    chapter("cautions.further", summary.overflow(cautions));
    int firstTable = sections.size();
    chapter("emissions", new EmissionsSection(withDays, words).blocks());
    Analysis analysis = withDays.withoutDays();
    Map<String, List<Block>> methods = new LinkedHashMap<>();
    MethodSection.ofAll(analysis, words)
        .forEach(method -> methods.put(method.title(), method.blocks()));
    chapter(Integer.toString(++chapters), "methods", methods);
    chapter("levels", new ActivitySection(analysis, words).blocks());
    chapter(
        study.site().filing().watering().isEmpty() ? "abatement" : "abatement.watering",
        new ControlsSection(analysis, words).blocks());

    int firstData = sections.size();
    for (StationSurvey survey : analysis.stations()) {
      if (survey.hasReadings()) {
        add(
            Integer.toString(++chapters),
            words.text("climate", survey.station().name()),
            new ClimateSection(study.measured().orElseThrow(), survey, words).blocks());
      }
    }
    chapter("quality", new QualitySection(analysis, words).blocks());
    chapter("sensitivity", new SensitivitySection(analysis, words).blocks());
    chapter("air", air.blocks());
    chapter("record", new RecordSection(study, cutOff, words).blocks());
    chapter("references", new References(analysis, words).blocks());

    int firstAnnex = sections.size();
    annex(new Annex(analysis, words));
    List<Document.Section> details =
        Stream.concat(
                sections.subList(firstTable, firstData).stream(),
                sections.subList(firstAnnex, sections.size()).stream())
            .toList();
    Cover cover = new Cover(study, words);
    Sheets sheets =
        new Sheets(
            analysis,
            cover.factsAndNotice(),
            cautions,
            List.copyOf(sections.subList(firstData, firstAnnex)),
            details,
            words);
    return new Document(
        cover.title(),
        Phrases.span(study, words),
        List.copyOf(sections),
        words,
        new Document.Filed(cover.notice(), cover.facts(), cover.signers(), sheets::list));
  }

  private void annex(Annex annex) {
    Map<String, List<Block>> parts = new LinkedHashMap<>();
    parts.put(words.text("annex.time"), annex.throughTime());
    parts.put(words.text("rates"), annex.rates());
    parts.put(words.text("parameters"), annex.parameters());
    parts.put(words.text("annex.exhausts"), annex.exhausts());
    parts.put(words.text("annex.workings"), annex.workings());
    chapter("A", "annex", parts);
  }

  private void chapter(String key, List<Block> blocks) {
    if (!blocks.isEmpty()) {
      add(Integer.toString(++chapters), words.text(key), blocks);
    }
  }

  private void chapter(String number, String key, Map<String, List<Block>> blocksByTitle) {
    add(number, words.text(key), List.of(new Block.Paragraph(words.text(key + ".key"))));
    int before = sections.size();
    blocksByTitle.forEach(
        (title, blocks) -> {
          if (!blocks.isEmpty()) {
            add(number + "." + (sections.size() - before + 1), title, blocks);
          }
        });
  }

  private void add(String number, String title, List<Block> blocks) {
    sections.add(new Document.Section(number, title, blocks));
  }
}
