package dev.saltation.report.export;

import static java.util.Objects.requireNonNull;

import dev.saltation.caution.CautionText;
import dev.saltation.emission.SourcePlan;
import dev.saltation.input.BadInputException;
import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.InventoryFormat;
import dev.saltation.inventory.TextTable;
import dev.saltation.report.analysis.Study;
import dev.saltation.site.Source;
import dev.saltation.time.Millis;
import dev.saltation.time.Span;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.MathContext;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * The kilograms of some sources in each hour of local standard time, which the dispersion models'
 * files hold.
 */
final class HourlyEmissions {

  static final double GRAMS_PER_SECOND_IN_KG_PER_HOUR = 1000.0 / 3600;

  /** As many as a rate has. Further ones show only the rounding of a polygon's corners. */
  private static final MathContext AREA_DIGITS = new MathContext(10);

  private final Study study;
  private final AermodRequest request;
  private final ZoneOffset standard;
  private final long startMs;
  private final int hours;
  private final Map<String, double[]> kgBySource = new LinkedHashMap<>();
  private final List<String> leftOut = new ArrayList<>();

  /**
   * @param obstacle says why the model cannot take a source, if it cannot
   */
  HourlyEmissions(
      Study study, AermodRequest request, Function<SourcePlan, Optional<String>> obstacle) {
    this.study = study;
    this.request = request;
    standard =
        study
            .site()
            .zone()
            .getRules()
            .getStandardOffset(Instant.ofEpochMilli(study.span().afterMs()));
    long offsetMs = standard.getTotalSeconds() * Millis.SECOND;
    startMs =
        Math.floorDiv(study.span().afterMs() + offsetMs, Millis.HOUR) * Millis.HOUR - offsetMs;
    hours = (int) ((study.span().untilMs() - startMs + Millis.HOUR - 1) / Millis.HOUR);
    for (String id :
        request.sources().isEmpty()
            ? study.site().sources().keySet()
            : new LinkedHashSet<>(request.sources())) {
      SourcePlan plan = study.source(id);
      Optional<String> why =
          (estimatesSize(plan) ? obstacle.apply(plan) : Optional.of("does not estimate this size"))
              .map(cause -> "source '" + id + "' " + cause);
      if (why.isEmpty()) {
        kgBySource.put(id, kilograms(plan));
      } else if (request.sources().isEmpty()) {
        leftOut.add("Left out, so the file holds less than the site's total: " + why.get() + ".");
      } else {
        throw new BadInputException(why.get());
      }
    }
    if (kgBySource.isEmpty()) {
      throw new BadInputException("No source can be exported.\n" + String.join("\n", leftOut));
    }
  }

  List<SourcePlan> sources() {
    return kgBySource.keySet().stream().map(study::source).toList();
  }

  int hours() {
    return hours;
  }

  ZoneOffset standardTime() {
    return standard;
  }

  LocalDateTime startOf(int hour) {
    return LocalDateTime.ofInstant(Instant.ofEpochMilli(startMs + hour * Millis.HOUR), standard);
  }

  /** NaN where there are no data. */
  double kg(SourcePlan source, int hour) {
    return requireNonNull(kgBySource.get(source.source().id()))[hour];
  }

  /**
   * What the modeller must know.
   *
   * @param instruction leads to the table of sources
   * @param withoutData says what becomes of the hours without data
   */
  List<String> notes(
      String unit,
      String instruction,
      UnaryOperator<String> ids,
      ToDoubleFunction<String> areasM2,
      String withoutData) {
    List<String> notes = new ArrayList<>(CautionText.PLAIN.of(study.premise().cautions()));
    notes.addAll(leftOut);
    notes.add(
        "%s %s in %s, for %d hours from %s, in local standard time (UTC%s). %s"
            .formatted(
                request.gross() ? "Gross" : "Net",
                request.size().name().replace("25", "2.5"),
                unit,
                hours,
                startOf(0),
                standard.getId().replace("Z", ""),
                instruction));
    TextTable table = new TextTable(2, "id", "source", "area m²", "kg", "hours without data");
    kgBySource.forEach(
        (source, kg) ->
            table.add(
                ids.apply(source),
                source,
                InventoryFormat.digits(areasM2.applyAsDouble(source), AREA_DIGITS),
                TextTable.decimals(Arrays.stream(kg).filter(Double::isFinite).sum(), 3),
                Long.toString(Arrays.stream(kg).filter(Double::isNaN).count())));
    StringWriter text = new StringWriter();
    table.print(new PrintWriter(text));
    notes.addAll(text.toString().lines().toList());
    if (kgBySource.values().stream().flatMapToDouble(Arrays::stream).anyMatch(Double::isNaN)) {
      notes.add(withoutData);
    }
    List<Source> sources = sources().stream().map(SourcePlan::source).toList();
    if (sources.stream()
        .flatMap(source -> source.windStations().stream())
        .anyMatch(
            station ->
                study
                    .plan()
                    .anemometer(station)
                    .log()
                    .hasWindLongerThan(Millis.HOUR, study.span()))) {
      notes.add(
          "Some readings are longer than an hour. All the dust of such a reading is in its last hour, which may not be when it blew.");
    }
    notes.addAll(study.doubts(sources, Breakdown.HOUR, CautionText.PLAIN));
    return notes;
  }

  private boolean estimatesSize(SourcePlan plan) {
    return plan.parameters().stretches().stream()
        .filter(stretch -> !stretch.span().cutBy(study.span()).isEmpty())
        .noneMatch(stretch -> Double.isNaN(request.size().of(stretch.value().nothing())));
  }

  private double[] kilograms(SourcePlan plan) {
    double[] kg = new double[hours];
    for (int i = 0; i < hours; i++) {
      // An idle activity, or a source that is not active, emits nothing, and that needs no reading.
      kg[i] =
          plan.source()
                      .coverableMs(
                          new Span(startMs + i * Millis.HOUR, startMs + (i + 1) * Millis.HOUR))
                  > 0
              ? Double.NaN
              : 0;
    }
    Span booked = study.calendar().hourOf(study.span().afterMs() + 1).hull(study.span());
    study
        .ledger()
        .figures()
        .hours(plan.source().id(), booked)
        .forEach(
            (hourStartMs, figure) -> {
              int i = (int) Math.max(0, (hourStartMs - startMs) / Millis.HOUR);
              kg[i] =
                  (Double.isNaN(kg[i]) ? 0 : kg[i])
                      + request.size().of(request.gross() ? figure.gross() : figure.net());
            });
    return kg;
  }
}
