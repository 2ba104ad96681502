package dev.saltation.forecastfile;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.saltation.fact.RainReading;
import dev.saltation.fact.Reading;
import dev.saltation.fact.WindReading;
import dev.saltation.input.Names;
import dev.saltation.method.LogLaw;
import dev.saltation.outlook.Forecast;
import dev.saltation.site.FileSettings;
import dev.saltation.stationfile.table.Row;
import dev.saltation.time.Millis;
import dev.saltation.time.Span;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * The JSON of Open-Meteo's forecast and ensemble services. A gust and the rain are those of the
 * hour before their time. The speed and the direction are of that instant, and stand for the hour.
 */
public final class OpenMeteoAnswer {

  /** Its licence, CC BY 4.0, asks for this wherever its data are shown. */
  public static final String CREDIT = "Open-Meteo.com (CC BY 4.0)";

  private static final String GUST = "wind_gusts_10m";
  private static final String SPEED = "wind_speed_10m";
  private static final String DIRECTION = "wind_direction_10m";
  private static final String RAIN = "precipitation";

  /** What to ask for as {@code hourly}. */
  public static final String VARIABLES = String.join(",", GUST, SPEED, DIRECTION, RAIN);

  private static final int HOUR_S = 3600;
  private static final int LONGEST_REASON = 200;
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private final JsonNode hourly;
  private final JsonNode units;
  private final long[] stampsMs;
  private final Set<String> warnings = new TreeSet<>();

  private OpenMeteoAnswer(JsonNode answer) {
    hourly = answer.path("hourly");
    units = answer.path("hourly_units");
    if (!hourly.path("time").isArray()) {
      throw new IllegalArgumentException(
          "the answer has no hourly times; only Open-Meteo's JSON can be read");
    }
    stampsMs =
        hourly
            .path("time")
            .valueStream()
            .mapToLong(time -> stampMs(time, answer.path("utc_offset_seconds")))
            .toArray();
  }

  /** Throws an {@link IllegalArgumentException} that says what is wrong with the answer. */
  public static ForecastFile read(byte[] content, ForecastFile.Context context) {
    JsonNode json = parse(content);
    if (json.path("error").asBoolean()) {
      throw new IllegalArgumentException("the service refused: " + reasonIn(content));
    }
    OpenMeteoAnswer answer = new OpenMeteoAnswer(json);
    List<String> suffixes =
        answer
            .hourly
            .propertyStream()
            .map(Map.Entry::getKey)
            .filter(name -> name.matches("(" + GUST + "|" + SPEED + ")(_member\\d+)?"))
            .map(name -> name.replaceFirst(GUST + "|" + SPEED, ""))
            .distinct()
            .toList();
    if (suffixes.isEmpty()) {
      throw new IllegalArgumentException("the answer has neither " + GUST + " nor " + SPEED);
    }
    List<Forecast.Member> members =
        suffixes.stream()
            .map(suffix -> answer.member(suffix, context.ahead()))
            .filter(member -> !member.winds().isEmpty())
            .toList();
    return new ForecastFile(
        members.isEmpty()
            ? List.of()
            : List.of(
                new Forecast(
                    context.station(), CREDIT, context.atMs(), LogLaw.REFERENCE_HEIGHT_M, members)),
        List.copyOf(answer.warnings));
  }

  /** The reason that an error's answer gives, as one short line; empty if it gives none. */
  public static String reasonIn(byte[] content) {
    try {
      return Names.shortened(
          parse(content).path("reason").asText().replaceAll("\\p{Cc}+", " "), LONGEST_REASON);
    } catch (IllegalArgumentException noJson) {
      return "";
    }
  }

  private static JsonNode parse(byte[] content) {
    try {
      return JSON.readTree(content);
    } catch (IOException e) {
      throw new IllegalArgumentException("the answer is cut short, or is no JSON", e);
    }
  }

  private Forecast.Member member(String suffix, Span ahead) {
    double[] gustsMS = values(GUST + suffix, OpenMeteoAnswer::toMS);
    double[] speedsMS = values(SPEED + suffix, OpenMeteoAnswer::toMS);
    double[] directionsDeg = values(DIRECTION + suffix, unit -> unit.equals("°") ? 1 : Double.NaN);
    double[] rainMm =
        values(
            RAIN + suffix,
            unit ->
                unit.equals("mm")
                    ? 1
                    : unit.equals("inch") ? FileSettings.RainUnit.IN.toMillimetres(1) : Double.NaN);
    List<Reading> readings = new ArrayList<>();
    for (int hour = 0; hour < stampsMs.length; hour++) {
      if (!ahead.holds(stampsMs[hour])) {
        continue;
      }
      if (Double.isNaN(gustsMS[hour]) && Double.isNaN(speedsMS[hour])) {
        warnings.add("some hours have only nulls for the wind, and so no outlook");
      } else {
        if (Double.isNaN(gustsMS[hour])) {
          warnings.add("some hours have no gust, so it is estimated from the speed");
        }
        readings.add(
            new WindReading(
                "model",
                stampsMs[hour],
                HOUR_S,
                speedsMS[hour],
                gustsMS[hour],
                directionsDeg[hour]));
      }
      if (rainMm[hour] > 0) {
        readings.add(new RainReading("model", stampsMs[hour], HOUR_S, rainMm[hour], false));
      }
    }
    return Forecast.Member.of(readings, ahead);
  }

  /**
   * @param factorOf gives NaN for a unit that it does not know
   */
  private double[] values(String name, ToDoubleFunction<String> factorOf) {
    JsonNode values = hourly.path(name);
    // A variable that the model lacks comes as nulls, with the unit "undefined".
    if (values.isMissingNode()
        || (values.isArray() && values.valueStream().allMatch(JsonNode::isNull))) {
      return DoubleStream.generate(() -> Double.NaN).limit(stampsMs.length).toArray();
    }
    if (!values.isArray()
        || values.size() != stampsMs.length
        || !values.valueStream().allMatch(value -> value.isNumber() || value.isNull())) {
      throw new IllegalArgumentException(
          name + " must have a number or null for each of the " + stampsMs.length + " times");
    }
    String unit = units.path(name).asText();
    double factor = factorOf.applyAsDouble(unit);
    if (Double.isNaN(factor)) {
      throw new IllegalArgumentException(name + " has the unknown unit " + Row.quote(unit));
    }
    if (factor != 1) {
      warnings.add("values in " + unit + " are converted");
    }
    return values
        .valueStream()
        .mapToDouble(value -> value.isNull() ? Double.NaN : factor * value.asDouble())
        .toArray();
  }

  private static double toMS(String unit) {
    return switch (unit) {
      case "m/s", "km/h", "kn" -> FileSettings.WindUnit.parse(unit).toMetresPerSecond(1);
      case "mp/h" -> FileSettings.WindUnit.MILES_PER_HOUR.toMetresPerSecond(1);
      default -> Double.NaN;
    };
  }

  /** One offset covers the whole answer, even across a clock change. */
  private static long stampMs(JsonNode time, JsonNode offsetS) {
    try {
      return time.isIntegralNumber()
          ? Math.multiplyExact(time.asLong(), Millis.SECOND)
          : LocalDateTime.parse(time.asText())
              .toInstant(ZoneOffset.ofTotalSeconds(Integer.parseInt(offsetS.asText())))
              .toEpochMilli();
    } catch (DateTimeException | ArithmeticException | NumberFormatException e) {
      throw new IllegalArgumentException(
          Row.quote(time.asText())
              + " is neither a Unix time nor a local time with utc_offset_seconds",
          e);
    }
  }
}
