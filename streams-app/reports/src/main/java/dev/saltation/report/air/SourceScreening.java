package dev.saltation.report.air;

import static java.util.Objects.requireNonNullElse;

import dev.saltation.caution.CautionText;
import dev.saltation.dispersion.AreaEmitter;
import dev.saltation.dispersion.Emitter;
import dev.saltation.dispersion.Emitters;
import dev.saltation.dispersion.Screening;
import dev.saltation.dispersion.Stability;
import dev.saltation.dispersion.VolumeEmitter;
import dev.saltation.input.BadInputException;
import dev.saltation.input.Choices;
import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.TextTable;
import dev.saltation.place.Plane;
import dev.saltation.place.Position;
import dev.saltation.report.analysis.Study;
import dev.saltation.result.Figure;
import dev.saltation.result.Weather;
import dev.saltation.site.Places;
import dev.saltation.site.Site;
import dev.saltation.site.Source;
import dev.saltation.site.SourceParameters;
import dev.saltation.time.Moment;
import dev.saltation.time.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.MinimumAreaRectangle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;

/**
 * Turns one of a site's sources into screening runs: its shape as SCREEN3 takes it, its worst hour,
 * and the distance of each receptor.
 *
 * @param cases by the name of their receptor, or by their number
 * @param notes how the source was simplified, and where its rate is from
 */
public record SourceScreening(Map<String, ScreenCase> cases, List<String> notes) {

  private static final double GRAMS_A_SECOND_IN_A_KG_AN_HOUR = 1000.0 / 3600;

  /**
   * Screens one source of a site.
   *
   * @param given what the user gave, which outranks what the site says
   * @param distancesM none for those of the receptors
   * @param facts is asked only where no rate is given
   */
  public static SourceScreening of(
      Site site, String id, ScreenCase given, List<Double> distancesM, Supplier<Study> facts) {
    Source source = site.sources().get(id);
    if (source == null) {
      throw new BadInputException(
          "site '"
              + site.id()
              + "' has no source '"
              + id
              + "'; "
              + Choices.hint(id, site.sources().keySet()));
    }
    List<String> notes = new ArrayList<>();
    Map<ScreenCase.Quantity, Double> numbers = new EnumMap<>(ScreenCase.Quantity.class);
    Stability stability = given.givenClass();
    long timeMs = Span.ALWAYS.untilMs();
    if (!given.numbers().containsKey(ScreenCase.Quantity.RATE_G_S)
        && !given.numbers().containsKey(ScreenCase.Quantity.RATE_G_S_M2)) {
      Study study = facts.get();
      Span hour = worstHour(study, source, numbers, notes);
      timeMs = hour.untilMs();
      if (!source.isActivity() && stability == null) {
        stability = Stability.D;
        numbers.put(ScreenCase.Quantity.GIVEN_WIND_M_S, windMS(study, source, hour, given, notes));
      }
    } else if (!source.isActivity() && stability == null) {
      notes.add(
          "The wind lifts this dust, and does not at 1 m/s. Give --class D, and --wind-m-s as the wind that causes this rate.");
    }
    Places.SourcePlace place = site.places().sources().get(id);
    addShape(place, source.statedParameters(site.coefficients()).at(timeMs), numbers, notes);
    ScreenCase run = new ScreenCase(numbers, given.hasBrodesLid(), stability);
    Map<String, ScreenCase> cases = new LinkedHashMap<>();
    for (double distanceM : distancesM) {
      cases.put(
          Integer.toString(cases.size() + 1),
          run.with(given.numbers()).with(Map.of(ScreenCase.Quantity.DISTANCE_M, distanceM)));
    }
    if (distancesM.isEmpty() && place != null) {
      site.places()
          .receptors()
          .forEach(
              (name, receptor) ->
                  cases.put(
                      name,
                      run.with(
                              Map.of(
                                  ScreenCase.Quantity.DISTANCE_M,
                                  Math.max(1, Math.rint(place.at().distanceM(receptor.at()))),
                                  ScreenCase.Quantity.RECEPTOR_HEIGHT_M,
                                  receptor.heightM()))
                          .with(given.numbers())));
    }
    if (cases.isEmpty()) {
      throw new BadInputException(
          "Give --distance-m, or give the source and a receptor their places.");
    }
    return new SourceScreening(cases, notes);
  }

  private static Span worstHour(
      Study study, Source source, Map<ScreenCase.Quantity, Double> numbers, List<String> notes) {
    Map.Entry<Long, Figure> worst =
        study
            .ledger()
            .figures()
            .hours(
                source.id(), study.calendar().hourOf(study.span().afterMs() + 1).hull(study.span()))
            .entrySet()
            .stream()
            .filter(hour -> hour.getValue().net().pm10Kg() > 0)
            .max(Comparator.comparingDouble(hour -> hour.getValue().net().pm10Kg()))
            .orElseThrow(
                () ->
                    new BadInputException(
                        "Source '"
                            + source.id()
                            + "' emitted no PM10 under the readings and events given, if any; give some under which it does, or --rate-g-s."));
    double kg = worst.getValue().net().pm10Kg();
    numbers.put(ScreenCase.Quantity.RATE_G_S, kg * GRAMS_A_SECOND_IN_A_KG_AN_HOUR);
    notes.add(
        "The rate is that of the source's worst hour, from %s, with %s kg of net PM10."
            .formatted(
                Moment.label(worst.getKey(), study.site().zone()), TextTable.decimals(kg, 3)));
    notes.addAll(study.doubts(List.of(source), Breakdown.HOUR, CautionText.PLAIN));
    return study.calendar().hourOf(worst.getKey() + 1);
  }

  private static double windMS(
      Study study, Source source, Span hour, ScreenCase given, List<String> notes) {
    if (given.numbers().containsKey(ScreenCase.Quantity.GIVEN_WIND_M_S)) {
      return given.get(ScreenCase.Quantity.GIVEN_WIND_M_S);
    }
    double meanMS =
        source.windStations().stream()
            .flatMap(station -> study.plan().weatherHours(station, hour).values().stream())
            .mapToDouble(Weather::mean10MS)
            .filter(Double::isFinite)
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "The source's worst hour has a gust but no mean wind; give that with --wind-m-s."));
    notes.add(
        "The wind lifted this dust, so it is screened in class D at that hour's mean of %s m/s, within SCREEN3's 1 to 20."
            .formatted(TextTable.decimals(meanMS, 1)));
    return Math.max(1, Math.min(Screening.highestWindMS(Stability.D), meanMS));
  }

  private static void addShape(
      Places.@Nullable SourcePlace place,
      SourceParameters stated,
      Map<ScreenCase.Quantity, Double> numbers,
      List<String> notes) {
    Places.SourcePlace anywhere =
        requireNonNullElse(
            place, new Places.SourcePlace(new Position(0, 0), null, Double.NaN, Double.NaN));
    Emitter emitter = Emitters.of(anywhere, stated, new Plane(anywhere.at())::offsetOf);
    numbers.put(ScreenCase.Quantity.HEIGHT_M, emitter.releaseHeightM());
    if (emitter instanceof VolumeEmitter body) {
      numbers.put(ScreenCase.Quantity.SIGMA_Y0_M, body.sigmaY0M());
      numbers.put(ScreenCase.Quantity.SIGMA_Z0_M, body.sigmaZ0M());
      return;
    }
    AreaEmitter area = (AreaEmitter) emitter;
    Coordinate[] box =
        MinimumAreaRectangle.getMinimumRectangle(
                new GeometryFactory()
                    .createMultiPointFromCoords(
                        area.rings().stream()
                            .flatMap(List::stream)
                            .map(corner -> new Coordinate(corner.eastM(), corner.northM()))
                            .toArray(Coordinate[]::new)))
            .getCoordinates();
    double ratio = box[0].distance(box[1]) / box[1].distance(box[2]);
    double aspect = Math.min(ScreenCase.MOST_ASPECT, Math.max(ratio, 1 / ratio));
    numbers.put(ScreenCase.Quantity.LONG_M, Math.sqrt(area.areaM2() * aspect));
    numbers.put(ScreenCase.Quantity.SHORT_M, Math.sqrt(area.areaM2() / aspect));
    if (anywhere.footprint() != null) {
      notes.add(
          "SCREEN3 takes a rectangle at most ten times as long as wide. This one has the source's area, and the proportions of the smallest rectangle around it, as far as that allows; 'impact' takes the true shape.");
    }
  }
}
