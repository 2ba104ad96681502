package dev.saltation.forecastfile;

import static dev.saltation.stationfile.FileContext.ANY_STATION;
import static java.util.Objects.requireNonNullElse;

import dev.saltation.fact.Reading;
import dev.saltation.fact.WindReading;
import dev.saltation.input.BadInputException;
import dev.saltation.input.Choices;
import dev.saltation.input.Numbers;
import dev.saltation.outlook.Forecast;
import dev.saltation.site.FileSettings;
import dev.saltation.site.Site;
import dev.saltation.stationfile.FileContext;
import dev.saltation.stationfile.FileReport;
import dev.saltation.stationfile.ReadingsFile;
import dev.saltation.stationfile.table.Input;
import dev.saltation.time.Millis;
import dev.saltation.time.Moment;
import dev.saltation.time.Span;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a forecast's file says of the time ahead.
 *
 * @param forecasts one for each station that it names, or one for them all
 */
public record ForecastFile(List<Forecast> forecasts, List<String> warnings) {

  public static final int MOST_BYTES = 16 * 1024 * 1024;
  private static final int UNLIKELY_ABOVE_M_S = 40;

  /**
   * What is known of a forecast from outside it.
   *
   * @param station the one that it is for, if the user named any
   * @param atMs when it came; only what lies after that is kept
   */
  public record Context(
      Site site, @Nullable String station, String origin, double heightM, long atMs) {

    public Context {
      if (station != null && !site.stations().containsKey(station)) {
        throw new BadInputException(
            "the forecast's station '"
                + station
                + "' is none of the site's; "
                + Choices.hint(station, site.stations().keySet()));
      }
    }

    Span ahead() {
      return new Span(atMs, atMs + Forecast.LONGEST_REACH_MS);
    }

    Forecast forecast(@Nullable String forStation, List<Forecast.Member> members) {
      return new Forecast(forStation, origin, atMs, heightM, members);
    }
  }

  /** Throws a {@link BadInputException} that starts with the name. */
  public static ForecastFile read(
      String name, byte[] content, FileSettings given, Context context) {
    try {
      if (content.length > MOST_BYTES) {
        throw new IllegalArgumentException("a forecast may have at most 16 MiB");
      }
      boolean isJson =
          new String(content, 0, Math.min(content.length, 100), StandardCharsets.ISO_8859_1)
              .matches("(?s)[\\s\\x80-\\xff]*\\{.*");
      return (isJson
              ? OpenMeteoAnswer.read(content, context)
              : readTable(name, content, given, context))
          .withDoubtOfItsUnit();
    } catch (IllegalArgumentException fault) {
      throw new BadInputException(name + ": " + fault.getMessage(), fault);
    }
  }

  public boolean hasWind() {
    return forecasts.stream().anyMatch(Forecast::hasWind);
  }

  /** What was taken from it, so that a wrong clock or unit shows. */
  public String describe(ZoneId zone) {
    if (!hasWind()) {
      return "the forecast has no gust, nor any mean of up to 6 hours, for a time ahead, so it is not used";
    }
    Span time = Span.hullOf(winds().map(WindReading::interval).toList());
    return String.format(
        Locale.ROOT,
        "the forecast runs from %s to %s, with wind of up to %.1f m/s at a height of %s m",
        Moment.label(time.afterMs(), zone),
        Moment.label(time.untilMs(), zone),
        peakMS(),
        Numbers.plain(forecasts.get(0).heightM()));
  }

  /** Why it is of no use, for one that {@link #hasWind has no wind}. */
  public String refusal(ZoneId zone) {
    return Stream.concat(Stream.of(describe(zone)), warnings.stream())
        .collect(Collectors.joining("; "));
  }

  private Stream<WindReading> winds() {
    return forecasts.stream()
        .flatMap(forecast -> forecast.members().stream())
        .flatMap(member -> member.winds().stream());
  }

  private double peakMS() {
    return winds()
        .mapToDouble(wind -> Double.isNaN(wind.gustMS()) ? wind.meanMS() : wind.gustMS())
        .max()
        .orElse(0);
  }

  private ForecastFile withDoubtOfItsUnit() {
    String doubt = "wind of over " + UNLIKELY_ABOVE_M_S + " m/s is rare; check the forecast's unit";
    return peakMS() > UNLIKELY_ABOVE_M_S
        ? new ForecastFile(forecasts, Stream.concat(warnings.stream(), Stream.of(doubt)).toList())
        : this;
  }

  private static ForecastFile readTable(
      String name, byte[] content, FileSettings given, Context context) {
    // A station's own settings for its logger's files do not hold for a forecaster's.
    Site bare =
        Site.ofStations(
            context.site.zone(),
            Stream.concat(context.site.stations().keySet().stream(), Stream.of(ANY_STATION))
                .distinct()
                .toList());
    SortedMap<String, List<Reading>> byStation = new TreeMap<>();
    FileReport report;
    try (Input input = Input.of(name, content)) {
      report =
          ReadingsFile.understand(
                  input,
                  new FileContext(
                      bare,
                      requireNonNullElse(context.station, ANY_STATION),
                      given,
                      Span.ALWAYS.untilMs()))
              .read(
                  reading -> {
                    // A rain counter's rise needs the count before it.
                    if (context.ahead().widened(Millis.DAY, 0).holds(reading.stampMs())) {
                      byStation
                          .computeIfAbsent(reading.station(), unused -> new ArrayList<>())
                          .add(reading);
                    }
                  });
    }
    report.refuseIfNoRowIsUsed();
    List<String> warnings =
        new ArrayList<>(
            report.warnings().stream()
                .filter(
                    warning ->
                        !warning.contains(ANY_STATION) && !warning.startsWith("there are no gusts"))
                .toList());
    long lastMs =
        report.stations().stream()
            .mapToLong(FileReport.StationFigures::lastStampMs)
            .max()
            .orElse(context.atMs + 1);
    if (lastMs > context.ahead().untilMs()) {
      warnings.add("only the next 10 days of a forecast are used");
    } else if (lastMs <= context.atMs) {
      warnings.add(
          "the forecast ends at " + Moment.label(lastMs, context.site.zone()) + ", which is past");
    }
    if (report.gusts() == 0
        && report.stations().stream().anyMatch(station -> station.windReadings() > 0)) {
      warnings.add(
          "the forecast has no gusts; they are estimated from means of up to 6 hours, and may be too low");
    }
    List<Forecast> forecasts = new ArrayList<>();
    byStation.forEach(
        (station, readings) -> {
          if (!bare.stations().containsKey(station)) {
            throw new IllegalArgumentException(
                "the site has no station '"
                    + station
                    + "'; "
                    + Choices.hint(station, context.site.stations().keySet()));
          }
          if (readings.stream().anyMatch(reading -> reading.stampMs() > context.atMs)) {
            forecasts.add(
                context.forecast(
                    station.equals(ANY_STATION) ? null : station,
                    List.of(Forecast.Member.of(readings, context.ahead()))));
          }
        });
    return new ForecastFile(forecasts, warnings);
  }
}
