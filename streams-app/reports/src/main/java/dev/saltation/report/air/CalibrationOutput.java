package dev.saltation.report.air;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.caution.Caution;
import dev.saltation.caution.CautionText;
import dev.saltation.dispersion.Onset;
import dev.saltation.input.Choices;
import dev.saltation.inventory.FieldsCsv;
import dev.saltation.inventory.InventoryJson;
import dev.saltation.report.analysis.Study;
import dev.saltation.report.document.Block;
import dev.saltation.report.document.Chart;
import dev.saltation.report.document.Columns;
import dev.saltation.report.document.Document;
import dev.saltation.report.document.HtmlForm;
import dev.saltation.report.document.Language;
import dev.saltation.report.document.TextForm;
import dev.saltation.report.document.Wording;
import dev.saltation.site.Site;
import dev.saltation.time.Period;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Prints the calibrations of a study. */
public final class CalibrationOutput {

  /** The forms that they are printed in. */
  public enum Format {
    TABLE,
    CSV,
    JSON,
    HTML
  }

  private static final int BAR_CHARACTERS = 40;

  /** Hours in the top class, so that a false gust does not stretch the plot. */
  private static final int LEAST_HOURS_ON_TOP = 10;

  private static final int MOST_CLASSES = 40;

  /** The hours with a driving wind from a whole m/s up to the next. The last class has no top. */
  private record WindClass(int fromMS, int hours, double medianUgM3, double dustyPct) {}

  private final Study study;
  private final CalibrationRequest request;
  private final List<Calibration> calibrations;

  public CalibrationOutput(Study study, CalibrationRequest request) {
    this.study = study;
    this.request = request;
    calibrations = Calibration.of(study, request);
  }

  /** Returns what must be said beside the figures. */
  public List<String> writeTo(Format format, Language language, PrintWriter out) {
    Site site = study.site();
    AirWords words =
        AirWords.of(language, site, new CautionText(language.locale(), format == Format.HTML));
    switch (format) {
      case TABLE -> TextForm.write(document(words, false), out);
      case HTML -> out.append(HtmlForm.write(document(words, true)));
      case JSON ->
          out.println(
              JsonNodeFactory.instance
                  .arrayNode()
                  .addAll(calibrations.stream().map(this::json).toList())
                  .toPrettyString());
      case CSV -> {
        FieldsCsv csv = new FieldsCsv(out);
        calibrations.forEach(each -> csv.write(fields(each)));
        csv.finish();
      }
    }
    return format == Format.TABLE
        ? List.of()
        : calibrations.stream()
            .flatMap(each -> warnings(each, words.cautions()).stream())
            .distinct()
            .toList();
  }

  private List<String> warnings(Calibration calibration, CautionText text) {
    return text.of(
        Stream.concat(
                study.fileWarnings().stream().map(warning -> Caution.of("file", warning)),
                calibration.monitor().caution().stream())
            .toList());
  }

  private ObjectNode fields(Calibration each) {
    Onset onset = each.onset();
    ObjectNode fields =
        JsonNodeFactory.instance
            .objectNode()
            .put("site", study.site().id())
            .put("station", each.monitor().station());
    InventoryJson.put(fields, "onset_m_s", onset.windMS());
    InventoryJson.put(fields, "onset_low_m_s", onset.lowMS());
    InventoryJson.put(fields, "onset_high_m_s", onset.highMS());
    InventoryJson.put(fields, "friction_velocity_m_s", each.frictionVelocityMS());
    fields
        .put("wind_station", each.windStation())
        .put("hours", each.pairs().size())
        .put("days", each.days())
        .put("background_ug_m3", onset.backgroundUgM3())
        .put("dusty_hours", each.dustyHours())
        .put("dusty_hours_above", onset.hasSignal() ? each.hoursAbove(onset.windMS(), true) : null)
        .put(
            "other_hours_above", onset.hasSignal() ? each.hoursAbove(onset.windMS(), false) : null);
    InventoryJson.put(fields, "unlimited_correlation", each.unlimitedRank());
    InventoryJson.put(fields, "depleting_correlation", each.depletingRank());
    return fields.put("follows", onset.hasSignal() ? Choices.spelling(each.supply()) : null);
  }

  private ObjectNode json(Calibration each) {
    ObjectNode json = fields(each);
    ArrayNode sources = json.putArray("sources");
    each.thresholds()
        .forEach(
            threshold ->
                sources
                    .addObject()
                    .put("source", threshold.source())
                    .put("threshold_m_s", threshold.thresholdMS())
                    .put("erodes_above_m_s", threshold.onsetWindMS())
                    .put("dusty_hours_above", each.hoursAbove(threshold.onsetWindMS(), true)));
    ArrayNode classes = json.putArray("wind_classes");
    for (WindClass wind : classes(each)) {
      ObjectNode row = classes.addObject().put("from_m_s", wind.fromMS).put("hours", wind.hours);
      InventoryJson.put(row, "median_pm10_ug_m3", wind.medianUgM3);
      InventoryJson.put(row, "dusty_pct", wind.dustyPct);
    }
    json.set("monitor", each.monitor().json());
    json.putArray("norms")
        .addAll(each.monitor().standings().stream().map(ImpactFields::of).toList());
    warnings(each, CautionText.PLAIN).forEach(json.putArray("warnings")::add);
    return json;
  }

  private Document document(AirWords words, boolean hasPictures) {
    List<Document.Section> sections = new ArrayList<>();
    for (Calibration each : calibrations) {
      List<Block> blocks = new ArrayList<>(findings(each, words));
      blocks.addAll(
          hasPictures
              ? List.of(picture(each, words))
              : List.of(new Block.Heading(words.text("calibration.plot")), bars(each, words)));
      if (!each.thresholds().isEmpty()) {
        blocks.add(new Block.Heading(words.text("thresholds")));
        blocks.add(
            Columns.of(each.thresholds())
                .text(
                    words.text("source"),
                    threshold -> words.source(study.site(), threshold.source()))
                .number(words.text("threshold"), 2, Calibration.Threshold::thresholdMS)
                .number(words.text("erodes-above"), 1, Calibration.Threshold::onsetWindMS)
                .number(
                    words.text("caught"),
                    0,
                    threshold -> each.hoursAbove(threshold.onsetWindMS(), true))
                .table());
      }
      Optional.of(warnings(each, words.cautions()))
          .filter(doubts -> !doubts.isEmpty())
          .ifPresent(doubts -> blocks.add(new Block.Warnings(words.text("doubts"), doubts)));
      sections.add(
          new Document.Section(
              Integer.toString(sections.size() + 1),
              words.text("calibration", words.station(study.site(), each.monitor().station())),
              blocks));
    }
    Wording report = words.report();
    Language language = report.language();
    List<LocalDate> days =
        calibrations.stream().flatMap(each -> each.pairs().stream()).map(Onset.Pair::day).toList();
    return new Document(
        study.site().name(),
        words.text(
            "span",
            language.period(Period.Kind.DAY.holding(Collections.min(days))),
            language.period(Period.Kind.DAY.holding(Collections.max(days)))),
        sections,
        report);
  }

  private List<Block> findings(Calibration each, AirWords words) {
    Onset onset = each.onset();
    CalibrationRequest.Arc sector = request.sector();
    List<String> paragraphs = new ArrayList<>();
    paragraphs.add(
        words.text(
                "calibration.pairs",
                each.pairs().size(),
                each.days(),
                words.station(study.site(), each.windStation()))
            + (sector == null
                ? " "
                : " " + words.text("calibration.sector", sector.fromDeg(), sector.toDeg()) + " ")
            + words.text(
                "calibration.background",
                words.decimals(onset.backgroundUgM3(), 1),
                words.decimals(onset.dustyAboveUgM3(), 1),
                each.dustyHours()));
    if (onset.hasSignal()) {
      paragraphs.add(
          words.text(
              "calibration.onset",
              words.decimals(onset.windMS(), 1),
              words.decimals(onset.lowMS(), 1),
              words.decimals(onset.highMS(), 1),
              words.decimals(each.frictionVelocityMS(), 2),
              each.hoursAbove(onset.windMS(), true),
              each.hoursAbove(onset.windMS(), false)));
      paragraphs.add(words.text("calibration.bound"));
      paragraphs.add(
          words.text(
              "calibration.surface",
              words.decimals(each.unlimitedRank(), 2),
              words.decimals(each.depletingRank(), 2),
              words.own().name("surface", each.supply())));
    } else {
      paragraphs.add(words.text("calibration.none"));
    }
    return paragraphs.stream().<Block>map(Block.Paragraph::new).toList();
  }

  private Block picture(Calibration each, AirWords words) {
    List<WindClass> classes = classes(each);
    return new Block.Charts(
        List.of(
            new Chart.Plot(
                words.text("calibration.plot"),
                classes.stream().map(wind -> label(wind, classes)).toList(),
                List.of(
                    new Chart.Series(
                        words.text("calibration.median"),
                        classes.stream().map(WindClass::medianUgM3).toList())),
                true,
                marks(each, words))));
  }

  private Block bars(Calibration each, AirWords words) {
    List<WindClass> classes = classes(each);
    double longestUgM3 =
        classes.stream()
            .mapToDouble(WindClass::medianUgM3)
            .filter(Double::isFinite)
            .reduce(1, Math::max);
    List<Chart.Mark> marks = marks(each, words);
    List<String> lines = new ArrayList<>();
    for (WindClass wind : classes) {
      String bar =
          "#".repeat((int) Math.max(0, Math.round(BAR_CHARACTERS * wind.medianUgM3 / longestUgM3)));
      String marked =
          marks.stream()
              .filter(mark -> Math.min((int) mark.position(), classes.size() - 1) == wind.fromMS)
              .map(mark -> "  < " + mark.text())
              .collect(Collectors.joining());
      lines.add(
          ("%5s |%-" + BAR_CHARACTERS + "s %6s  %s%s")
              .formatted(
                  label(wind, classes),
                  bar,
                  words.decimals(wind.medianUgM3, 0),
                  wind.hours == 0
                      ? ""
                      : words.text("calibration.bar", wind.hours, words.decimals(wind.dustyPct, 0)),
                  marked));
    }
    return new Block.Workings(lines);
  }

  /** The onset's, and one for all the sources that erode above the same wind. */
  private List<Chart.Mark> marks(Calibration each, AirWords words) {
    List<Chart.Mark> marks = new ArrayList<>();
    if (each.onset().hasSignal()) {
      marks.add(
          new Chart.Mark(
              each.onset().windMS(),
              words.text("mark.onset", words.decimals(each.onset().windMS(), 1))));
    }
    each.thresholds().stream()
        .collect(
            Collectors.groupingBy(
                threshold -> Math.rint(10 * threshold.onsetWindMS()) / 10,
                TreeMap::new,
                Collectors.toList()))
        .forEach(
            (windMS, same) ->
                marks.add(
                    new Chart.Mark(
                        windMS,
                        same.size() == 1
                            ? words.text(
                                "mark.source",
                                words.source(study.site(), same.get(0).source()),
                                words.decimals(windMS, 1))
                            : words.text("mark.sources", same.size(), words.decimals(windMS, 1)))));
    return marks;
  }

  private static String label(WindClass wind, List<WindClass> all) {
    return wind.fromMS + (wind.fromMS == all.size() - 1 ? "+" : "–" + (wind.fromMS + 1));
  }

  private static List<WindClass> classes(Calibration each) {
    double[] windsMS = each.pairs().stream().mapToDouble(Onset.Pair::windMS).sorted().toArray();
    int top =
        (int) Math.min(MOST_CLASSES, windsMS[Math.max(0, windsMS.length - LEAST_HOURS_ON_TOP)]);
    return IntStream.rangeClosed(0, top)
        .mapToObj(
            fromMS -> {
              List<Onset.Pair> own =
                  each.pairs().stream()
                      .filter(pair -> Math.min(top, (int) pair.windMS()) == fromMS)
                      .toList();
              return new WindClass(
                  fromMS,
                  own.size(),
                  new Median().evaluate(own.stream().mapToDouble(Onset.Pair::pm10UgM3).toArray()),
                  100.0 * own.stream().filter(each::isDusty).count() / own.size());
            })
        .toList();
  }
}
