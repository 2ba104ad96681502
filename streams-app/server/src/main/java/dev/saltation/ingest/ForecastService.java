package dev.saltation.ingest;

import static java.util.Objects.requireNonNullElse;

import dev.saltation.forecastfile.OpenMeteoAnswer;
import dev.saltation.input.Names;
import dev.saltation.input.SmallFile;
import dev.saltation.input.yaml.YamlMapping;
import dev.saltation.input.yaml.YamlValue;
import dev.saltation.place.Position;
import dev.saltation.time.Millis;
import dev.saltation.time.Step;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * An Open-Meteo server, and what to ask it for one site. The key is here alone, and never in a name
 * or a message.
 *
 * @param station null for every station of the site
 * @param ensemble the ensemble's model, or null for a single forecast
 * @param place null for the station's, or else the middle of the site's places
 */
record ForecastService(
    String site,
    @Nullable String station,
    String url,
    @Nullable String key,
    @Nullable String ensemble,
    @Nullable Position place,
    long everyMs) {

  private static final long LEAST_EVERY_MS = 10 * Millis.MINUTE;
  private static final long MOST_EVERY_MS = 6 * Millis.HOUR;

  static ForecastService read(YamlValue setting) {
    YamlMapping keys =
        setting.strictMapping(
            "site",
            "station",
            "open_meteo",
            "api_key_file",
            "ensemble",
            "latitude",
            "longitude",
            "every");
    return new ForecastService(
        keys.get("site").as(Names::siteId),
        keys.orNull("station", id -> Names.id("it", id)),
        keys.get("open_meteo").as(ForecastService::url),
        keys.find("api_key_file").map(ForecastService::key).orElse(null),
        keys.orNull("ensemble", ForecastService::model),
        keys.has("latitude") || keys.has("longitude")
            ? new Position(
                keys.get("longitude").as(text -> degrees(text, 180)),
                keys.get("latitude").as(text -> degrees(text, 90)))
            : null,
        requireNonNullElse(keys.orNull("every", ForecastService::everyMs), Millis.HOUR));
  }

  String name() {
    return url + " for " + site + (station == null ? "" : "/" + station);
  }

  /** In UTC, since one offset covers a whole answer even across a clock change. */
  URI request(Position at) {
    return URI.create(
        String.format(
                Locale.ROOT,
                "%s/v1/%s?latitude=%.4f&longitude=%.4f&wind_speed_unit=ms&timeformat=unixtime&forecast_hours=49&hourly=%s",
                url,
                ensemble == null ? "forecast" : "ensemble",
                at.latitudeDeg(),
                at.longitudeDeg(),
                OpenMeteoAnswer.VARIABLES)
            + (ensemble == null ? "" : "&models=" + ensemble)
            + (key == null ? "" : "&apikey=" + key));
  }

  /** A service's own words may repeat the request. */
  String withoutKey(String text) {
    return key == null ? text : text.replace(key, "[key]");
  }

  @Override
  public String toString() {
    return name();
  }

  /** The message does not quote the text, which may hold a key. */
  private static String url(String text) {
    String expected =
        "write the server's address alone, as https://HOST, with any key in api_key_file";
    try {
      if (text.matches("https?://[^@?#]+")
          && new URI(text).parseServerAuthority().getPort() <= 65_535) {
        return text.replaceFirst("(/v1(/forecast|/ensemble)?)?/*$", "");
      }
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException(expected, e);
    }
    throw new IllegalArgumentException(expected);
  }

  private static String key(YamlValue file) {
    String key = SmallFile.text(file.path()).strip();
    if (!key.matches("[\\w.~-]{1,200}")) {
      throw file.fault(
          "the file must hold only the key: up to 200 letters, digits, dots, dashes and underscores");
    }
    return key;
  }

  private static String model(String text) {
    if (!text.matches("[a-z0-9_]{1,60}")) {
      throw new IllegalArgumentException("name one model, such as ecmwf_ifs025_ensemble");
    }
    return text;
  }

  private static double degrees(String text, int most) {
    if (!text.matches("[-+]?\\d{1,3}(\\.\\d+)?") || Math.abs(Double.parseDouble(text)) > most) {
      throw new IllegalArgumentException("must be decimal degrees, from -" + most + " to " + most);
    }
    return Double.parseDouble(text);
  }

  private static long everyMs(String text) {
    long everyMs = Step.parse(text).typicalMs();
    if (everyMs < LEAST_EVERY_MS || everyMs > MOST_EVERY_MS) {
      throw new IllegalArgumentException("must be from 10min to 6h");
    }
    return everyMs;
  }
}
