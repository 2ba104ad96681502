package dev.saltation.web;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.fact.DustReading;
import dev.saltation.fact.Event;
import dev.saltation.fact.EventType;
import dev.saltation.fact.RainReading;
import dev.saltation.fact.Reading;
import dev.saltation.fact.ReadingVersion;
import dev.saltation.fact.Sensor;
import dev.saltation.fact.WindReading;
import dev.saltation.fact.Withdrawal;
import dev.saltation.input.Choices;
import dev.saltation.method.Validation;
import dev.saltation.stationfile.cell.IsoTimes;
import dev.saltation.view.EventJson;
import dev.saltation.wire.Topic;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** Readings and events as JSON objects, with the column names of the plain files. */
public final class FactJson {
  /**
   * The allowed fields: those of the input topics, except those set once for the whole request. The
   * holder class loads them only when JSON is read.
   */
  private static final class Fields {
    static final List<String> READING =
        Stream.concat(
                of(Topic.WIND, Topic.RAIN).stream(),
                Stream.of("pm10_ug_m3", "pm25_ug_m3", "validation"))
            .toList();
    static final List<String> EVENT = of(Topic.EVENTS);

    private Fields() {}

    private static List<String> of(Topic<?>... topics) {
      return Stream.of(topics)
          .flatMap(topic -> topic.schema().getFields().stream())
          .map(Schema.Field::name)
          .filter(name -> !List.of("site", "sent_by", "sent_at").contains(name))
          .distinct()
          .toList();
    }
  }

  private FactJson() {}

  public static ObjectNode write(Reading reading) {
    return addValues(reading, identity(reading));
  }

  /**
   * Adds a reading's values to the object of another sensor's reading with the same station, stamp
   * and interval.
   */
  public static ObjectNode addValues(Reading reading, ObjectNode json) {
    switch (reading.sensor()) {
      case WIND -> {
        WindReading wind = (WindReading) reading;
        putMeasured(json, "mean_m_s", wind.meanMS());
        putMeasured(json, "gust_m_s", wind.gustMS());
        putMeasured(json, "direction_deg", wind.directionDeg());
        putMeasured(json, "direction_sd_deg", wind.directionSdDeg());
      }
      case PM10, PM25 -> {
        DustReading dust = (DustReading) reading;
        putMeasured(json, dustField(dust.sensor()), dust.ugM3());
        Validation state =
            json.has("validation")
                ? DustReading.validationOf(json.path("validation").asText()).with(dust.validation())
                : dust.validation();
        if (state != Validation.UNSTATED) {
          json.put("validation", state.label());
        }
      }
      case RAIN -> {
        RainReading rain = (RainReading) reading;
        putMeasured(json, rain.isCounter() ? "rain_counter_mm" : "rain_mm", rain.rainMm());
        if (rain.counterSinceMs() != null) {
          json.put("rain_counter_since", JsonValues.time(rain.counterSinceMs()));
        }
      }
    }
    return json;
  }

  /** The value says which sensor is meant, and is otherwise ignored. */
  public static ObjectNode write(Withdrawal withdrawal) {
    return identity(withdrawal)
        .put(
            switch (withdrawal.sensor()) {
              case WIND -> "gust_m_s";
              case RAIN -> "rain_mm";
              case PM10, PM25 -> dustField(withdrawal.sensor());
            },
            0)
        .put("withdrawn", true);
  }

  private static String dustField(Sensor size) {
    return size.label() + "_ug_m3";
  }

  private static ObjectNode identity(ReadingVersion reading) {
    return JsonNodeFactory.instance
        .objectNode()
        .put("time", JsonValues.time(reading.stampMs()))
        .put("station", reading.station())
        .put("interval_s", reading.intervalS());
  }

  public static ObjectNode write(Event event) {
    return EventJson.of(event);
  }

  /**
   * The readings of one object, one for each sensor that it has a value of, or their withdrawals.
   */
  static List<ReadingVersion> readings(JsonNode json) {
    checkFields(json, Fields.READING);
    long stampMs = required("time", time(json, "time"));
    String station = required("station", text(json, "station"));
    double intervalS = required("interval_s", number(json, "interval_s"));
    if (intervalS != (int) intervalS) {
      throw new IllegalArgumentException("interval_s must be a whole number of seconds");
    }
    List<ReadingVersion> readings = new ArrayList<>();
    if (json.hasNonNull("mean_m_s") || json.hasNonNull("gust_m_s")) {
      readings.add(
          new WindReading(
              station,
              stampMs,
              (int) intervalS,
              measured(json, "mean_m_s"),
              measured(json, "gust_m_s"),
              measured(json, "direction_deg"),
              measured(json, "direction_sd_deg")));
    }
    boolean isCounter = json.hasNonNull("rain_counter_mm");
    if (isCounter && json.hasNonNull("rain_mm")) {
      throw new IllegalArgumentException("give rain_mm or rain_counter_mm, not both");
    }
    if (isCounter || json.hasNonNull("rain_mm")) {
      readings.add(
          new RainReading(
              station,
              stampMs,
              (int) intervalS,
              measured(json, isCounter ? "rain_counter_mm" : "rain_mm"),
              isCounter,
              time(json, "rain_counter_since")));
    }
    for (Sensor size : Sensor.DUST) {
      if (json.hasNonNull(dustField(size))) {
        readings.add(
            new DustReading(
                size,
                station,
                stampMs,
                (int) intervalS,
                measured(json, dustField(size)),
                DustReading.validationOf(text(json, "validation"))));
      }
    }
    JsonNode withdrawn = field(json, "withdrawn", JsonNode::isBoolean, "true or false");
    if (withdrawn != null && withdrawn.asBoolean()) {
      // Values only tell which sensors are meant. With none, all are.
      Stream<Sensor> sensors =
          readings.isEmpty()
              ? Stream.of(Sensor.values())
              : readings.stream().map(ReadingVersion::sensor);
      return sensors
          .<ReadingVersion>map(sensor -> new Withdrawal(sensor, station, stampMs, (int) intervalS))
          .toList();
    }
    if (readings.isEmpty()) {
      throw new IllegalArgumentException(
          "a reading needs mean_m_s, gust_m_s, rain_mm, rain_counter_mm, pm10_ug_m3 or pm25_ug_m3");
    }
    return readings;
  }

  /**
   * As {@link #readings(JsonNode)}, and refuses a reading that is stamped too far after its
   * receipt.
   */
  static List<ReadingVersion> readings(JsonNode json, long receivedAtMs) {
    List<ReadingVersion> readings = readings(json);
    if (readings.get(0) instanceof Reading reading) {
      reading.checkNotAheadOf(receivedAtMs);
    }
    return readings;
  }

  public static Event event(JsonNode json) {
    checkFields(json, Fields.EVENT);
    JsonNode cancelled = field(json, "cancelled", JsonNode::isBoolean, "true or false");
    return new Event(
        text(json, "id"),
        Choices.parse(EventType.class, required("type", text(json, "type"))),
        required("time", time(json, "time")),
        text(json, "source"),
        text(json, "station"),
        text(json, "name"),
        number(json, "fraction"),
        number(json, "quantity"),
        time(json, "until"),
        cancelled == null ? null : cancelled.asBoolean(),
        text(json, "by"),
        text(json, "note"),
        number(json, "efficiency_pct"),
        text(json, "alert"));
  }

  private static void putMeasured(ObjectNode json, String name, double value) {
    if (!Double.isNaN(value)) {
      json.put(name, JsonValues.measured(value));
    }
  }

  private static void checkFields(JsonNode json, List<String> known) {
    if (!json.isObject()) {
      throw new IllegalArgumentException("expected an object");
    }
    for (Map.Entry<String, JsonNode> field : json.properties()) {
      if (!known.contains(field.getKey())) {
        throw new IllegalArgumentException(
            "unknown field '" + field.getKey() + "'; " + Choices.hint(field.getKey(), known));
      }
    }
  }

  private static @Nullable Long time(JsonNode json, String name) {
    String text = text(json, name);
    // Java's own parser would take a third of an upload's request.
    Long usual = text == null ? null : IsoTimes.instantMs(text);
    if (text == null || usual != null) {
      return usual;
    }
    try {
      return OffsetDateTime.parse(text).toInstant().toEpochMilli();
    } catch (DateTimeException | ArithmeticException e) {
      throw new IllegalArgumentException(
          name + " '" + text + "' must be a time with an offset, such as 2024-03-01T08:00-03:00",
          e);
    }
  }

  private static double measured(JsonNode json, String name) {
    return requireNonNullElse(number(json, name), Double.NaN);
  }

  private static @Nullable Double number(JsonNode json, String name) {
    JsonNode value = field(json, name, JsonNode::isNumber, "a number");
    return value == null ? null : value.asDouble();
  }

  private static @Nullable String text(JsonNode json, String name) {
    JsonNode value = field(json, name, JsonNode::isTextual, "text");
    return value == null || value.asText().isBlank() ? null : value.asText();
  }

  private static @Nullable JsonNode field(
      JsonNode json, String name, Predicate<JsonNode> hasType, String type) {
    if (!json.hasNonNull(name)) {
      return null;
    }
    if (!hasType.test(json.path(name))) {
      throw new IllegalArgumentException(name + " must be " + type);
    }
    return json.path(name);
  }

  private static <T> T required(String name, @Nullable T value) {
    if (value == null) {
      throw new IllegalArgumentException(name + " is required");
    }
    return value;
  }
}
