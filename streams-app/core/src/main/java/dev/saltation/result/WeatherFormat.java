package dev.saltation.result;

import dev.saltation.method.Validation;
import dev.saltation.storage.Decoder;
import dev.saltation.storage.Encoder;

/** The stored form of a station's hour. */
public final class WeatherFormat {

  private WeatherFormat() {}

  public static void write(Encoder out, Weather hour) {
    out.real(hour.mean10MS())
        .real(hour.gust10MS())
        .real(hour.directionDeg())
        .real(hour.rainMm())
        .whole(hour.flags())
        .whole(hour.coveredMs())
        .real(hour.unitDirectionDeg())
        .real(hour.directionSdDeg())
        .optional(
            hour.dust(),
            (entry, dust) ->
                entry
                    .real(dust.pm10UgM3())
                    .real(dust.pm25UgM3())
                    .text(dust.validation().name())
                    .flag(dust.isFromLongReading()));
  }

  public static Weather read(Decoder in) {
    return new Weather(
        in.real(),
        in.real(),
        in.real(),
        in.real(),
        in.integer(),
        in.whole(),
        in.real(),
        in.real(),
        in.optional(
            entry ->
                new MeasuredDust(
                    entry.real(), entry.real(), Validation.valueOf(entry.text()), entry.flag())));
  }

  /** Format 1 ended after the covered time. */
  public static Weather readFormat1(Decoder in) {
    return new Weather(in.real(), in.real(), in.real(), in.real(), in.integer(), in.whole());
  }
}
