package dev.saltation.wire;

import static java.util.Objects.requireNonNullElse;

import dev.saltation.avro.ForecastMember;
import dev.saltation.avro.ForecastRecord;
import dev.saltation.fact.WindReading;
import dev.saltation.method.LogLaw;
import dev.saltation.outlook.Forecast;
import dev.saltation.time.Millis;
import dev.saltation.weather.CheckedRain;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Forecasts as records. A station's key comes round again after 29 days, and the last forecast of
 * six hours replaces the others, so the compacted topic keeps what the score needs and never grows.
 */
public final class ForecastRecords {

  private static final long SLOT_MS = 6 * Millis.HOUR;
  private static final long ROUND_MS = 29 * Millis.DAY;

  private ForecastRecords() {}

  public static Keyed keyed(String site, Forecast forecast) {
    return Keyed.of(
        new ForecastRecord(
            site,
            forecast.station(),
            forecast.origin(),
            Instant.ofEpochMilli(forecast.receivedAtMs()),
            forecast.heightM(),
            forecast.members().stream().map(ForecastRecords::member).toList(),
            null),
        site,
        requireNonNullElse(forecast.station(), ""),
        Long.toString(Math.floorMod(forecast.receivedAtMs(), ROUND_MS) / SLOT_MS));
  }

  public static Keyed ofTrouble(String site, String origin, long atMs, String cause) {
    return Keyed.of(
        new ForecastRecord(
            site,
            null,
            origin,
            Instant.ofEpochMilli(atMs),
            LogLaw.REFERENCE_HEIGHT_M,
            List.of(),
            cause),
        site,
        "",
        "trouble");
  }

  public static Forecast forecastOf(ForecastRecord record) {
    return new Forecast(
        record.getStation(),
        record.getOrigin(),
        record.getReceived().toEpochMilli(),
        record.getHeightM(),
        record.getMembers().stream().map(ForecastRecords::memberOf).toList());
  }

  private static ForecastMember member(Forecast.Member member) {
    List<WindReading> winds = member.winds();
    List<CheckedRain> rain = member.rain();
    return new ForecastMember(
        winds.stream().map(WindReading::stampMs).toList(),
        winds.stream().map(WindReading::intervalS).toList(),
        winds.stream().map(WindReading::meanMS).toList(),
        winds.stream().map(WindReading::gustMS).toList(),
        winds.stream().map(WindReading::directionDeg).toList(),
        rain.stream().map(CheckedRain::stampMs).toList(),
        rain.stream().map(CheckedRain::intervalS).toList(),
        rain.stream().map(CheckedRain::rainMm).toList());
  }

  private static Forecast.Member memberOf(ForecastMember member) {
    return new Forecast.Member(
        IntStream.range(0, member.getStamps().size())
            .mapToObj(
                i ->
                    new WindReading(
                        "forecast",
                        member.getStamps().get(i),
                        member.getIntervalsS().get(i),
                        member.getMeansMS().get(i),
                        member.getGustsMS().get(i),
                        member.getDirectionsDeg().get(i)))
            .toList(),
        IntStream.range(0, member.getRainStamps().size())
            .mapToObj(
                i ->
                    new CheckedRain(
                        member.getRainStamps().get(i),
                        member.getRainIntervalsS().get(i),
                        member.getRainMm().get(i),
                        true,
                        0))
            .toList());
  }
}
