package dev.saltation.ingest;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import dev.saltation.fact.Reading;
import dev.saltation.input.Decoding;
import dev.saltation.input.yaml.YamlMapping;
import dev.saltation.method.Validation;
import dev.saltation.site.FileSettings;
import dev.saltation.site.FileSettings.RainUnit;
import dev.saltation.site.FileSettings.Role;
import dev.saltation.site.FileSettings.WindUnit;
import dev.saltation.stationfile.cell.Compass;
import dev.saltation.stationfile.cell.Words;
import dev.saltation.stationfile.series.Sample;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns JSON payloads into readings, as the feeds file maps their fields. */
final class PayloadMapping {
  static final int MOST_PAYLOAD_BYTES = 1024 * 1024;

  private static final Logger LOG = LoggerFactory.getLogger(PayloadMapping.class);
  private static final int MOST_FAULTS_LISTED = 20;
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?\\d{1,20}(\\.\\d{1,20})?([eE][-+]?\\d{1,2})?");

  /** What could be used of a payload, and why the rest could not. */
  record Outcome(List<Reading> readings, List<String> faults) {}

  private final @Nullable JsonField rows;
  private final Map<Role, JsonField> fields = new EnumMap<>(Role.class);
  private final PayloadTime time;
  private final int intervalS;
  private final WindUnit windUnit;
  private final RainUnit rainUnit;
  private final Set<String> missingMarkers = new HashSet<>(List.of("", "nan"));
  private final Set<Role> warnedAbsent = EnumSet.noneOf(Role.class);

  private final Set<Role> warnedPosition = EnumSet.noneOf(Role.class);

  private PayloadMapping(YamlMapping keys) {
    YamlMapping named =
        keys.get("fields")
            .strictMapping(Stream.of(Role.values()).map(Role::label).toArray(String[]::new));
    named
        .entries()
        .forEach((role, field) -> fields.put(Role.parse(role), field.as(JsonField::parse)));
    boolean hasWind = fields.containsKey(Role.MEAN) || fields.containsKey(Role.GUST);
    boolean hasRain = fields.containsKey(Role.RAIN) || fields.containsKey(Role.RAIN_COUNTER);
    if (!hasWind && !hasRain && fields.keySet().stream().noneMatch(Role::isDust)) {
      throw named
          .whole()
          .fault("name at least one of mean, gust, rain, rain_counter, pm10 and pm25");
    }
    if (fields.containsKey(Role.RAIN) && fields.containsKey(Role.RAIN_COUNTER)) {
      throw named.whole().fault("give rain or rain_counter, not both");
    }
    rows = keys.orNull("rows", JsonField::parse);
    time =
        new PayloadTime(
            named.get("time").as(JsonField::parse), keys.orNull("clock", FileSettings::parseClock));
    intervalS = keys.get("interval_s").as(WholeNumbers::intervalS);
    windUnit = hasWind ? keys.get("wind_unit").as(WindUnit::parse) : WindUnit.METRES_PER_SECOND;
    rainUnit = hasRain ? keys.get("rain_unit").as(RainUnit::parse) : RainUnit.MM;
    keys.items("missing")
        .forEach(marker -> missingMarkers.add(marker.as(PayloadMapping::canonical)));
  }

  static PayloadMapping read(YamlMapping keys) {
    return new PayloadMapping(keys);
  }

  boolean namesStation() {
    return fields.containsKey(Role.STATION);
  }

  /** Throws {@link IllegalArgumentException} where the payload as a whole makes no sense. */
  Outcome map(byte[] payload, @Nullable String station, long receivedAtMs) {
    List<JsonNode> all = rowsOf(payload);
    Outcome outcome = new Outcome(new ArrayList<>(), new ArrayList<>());
    for (int i = 0; i < all.size(); i++) {
      String place = all.size() > 1 ? "row " + (i + 1) + ": " : "";
      Consumer<String> faults =
          cause -> {
            if (outcome.faults.size() < MOST_FAULTS_LISTED) {
              outcome.faults.add(place + cause);
            }
          };
      try {
        outcome.readings.addAll(readings(all.get(i), station, receivedAtMs, faults));
      } catch (IllegalArgumentException e) {
        faults.accept(String.valueOf(e.getMessage()));
      }
    }
    return outcome;
  }

  private List<JsonNode> rowsOf(byte[] payload) {
    if (payload.length > MOST_PAYLOAD_BYTES) {
      throw new IllegalArgumentException("the payload is larger than the limit of 1 MiB");
    }
    JsonNode found;
    try {
      JsonNode whole = JsonText.MAPPER.readTree(Decoding.text(payload));
      found = rows == null ? whole : rows.in(whole);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("the payload " + JsonText.fault(e), e);
    }
    if (found.isEmpty()) {
      throw new IllegalArgumentException(
          "the payload has no readings"
              + (rows == null ? "" : " under " + rows.written())
              + "; expected an object or a list");
    }
    return found.isArray() && found.get(0).isContainerNode()
        ? found.valueStream().toList()
        : List.of(found);
  }

  private List<Reading> readings(
      JsonNode row, @Nullable String ofTopic, long receivedAtMs, Consumer<String> faults) {
    boolean isCounter = fields.containsKey(Role.RAIN_COUNTER);
    List<Reading> readings = new ArrayList<>();
    new Sample(
            0,
            ofTopic == null ? station(row) : ofTopic,
            time.epochMs(row, receivedAtMs),
            intervalS,
            windUnit.toMetresPerSecond(value(row, Role.MEAN, faults)),
            windUnit.toMetresPerSecond(value(row, Role.GUST, faults)),
            value(row, Role.DIRECTION, faults),
            rainUnit.toMillimetres(value(row, isCounter ? Role.RAIN_COUNTER : Role.RAIN, faults)),
            isCounter,
            Sample.NO_RESTART,
            value(row, Role.DIRECTION_SD, faults),
            Sample.Dust.of(value(row, Role.PM10, faults), Validation.UNSTATED),
            Sample.Dust.of(value(row, Role.PM25, faults), Validation.UNSTATED))
        .toReadings(readings::add);
    if (readings.isEmpty()) {
      throw new IllegalArgumentException(
          "none of the fields for wind speed, rain or dust holds a value");
    }
    readings.get(0).checkNotAheadOf(receivedAtMs);
    return readings;
  }

  private String station(JsonNode row) {
    JsonField field = requireNonNull(fields.get(Role.STATION));
    if (!field.in(row).isTextual() && !field.in(row).isIntegralNumber()) {
      throw new IllegalArgumentException("the station, " + field.written() + ", is missing");
    }
    return field.in(row).asText().strip();
  }

  /** NaN where it is missing, or is no number. */
  private double value(JsonNode row, Role role, Consumer<String> faults) {
    JsonField field = fields.get(role);
    if (field == null) {
      return Double.NaN;
    }
    JsonNode value = field.in(row);
    if (value.isMissingNode() && warnedAbsent.add(role)) {
      // A mistyped gust field would otherwise only show as gusts that are estimated.
      LOG.warn(
          "An MQTT payload has no field '{}', so its {} is missing. This is said once.",
          field.written(),
          role.label());
    }
    if (!warnedPosition.contains(role) && field.picksObjectByPosition(row)) {
      warnedPosition.add(role);
      LOG.warn(
          "The MQTT field '{}' picks a list's item by its position, where another measurement may stand. Pick it by its id, as in items[id=7].value. This is said once.",
          field.written());
    }
    String text = value.asText("").strip();
    if (!value.isContainerNode() && missingMarkers.contains(canonical(text))) {
      return Double.NaN;
    }
    double number =
        value.isNumber() || NUMBER.matcher(text).matches()
            ? Double.parseDouble(text)
            : role == Role.DIRECTION ? Compass.degrees(Words.key(text)) : Double.NaN;
    if (Double.isNaN(number)) {
      faults.accept(field.quote(row) + ", which is no number");
    }
    return number;
  }

  /** So that the marker -9999 also matches -9999.0. */
  private static String canonical(String text) {
    return NUMBER.matcher(text).matches()
        ? Double.valueOf(text).toString()
        : text.toLowerCase(Locale.ROOT);
  }
}
