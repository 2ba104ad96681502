package dev.saltation.fact;

import dev.saltation.input.Choices;
import dev.saltation.method.Validation;
import org.jspecify.annotations.Nullable;

/**
 * A monitor's mean concentration, before quality control. PM10 and PM2.5 are separate readings,
 * since networks publish and validate them separately.
 *
 * @param sensor {@link Sensor#PM10} or {@link Sensor#PM25}
 */
public record DustReading(
    Sensor sensor, String station, long stampMs, int intervalS, double ugM3, Validation validation)
    implements Reading {

  public DustReading {
    Reading.checkIdentity(station, stampMs, intervalS);
    if (!Sensor.DUST.contains(sensor)) {
      throw new IllegalArgumentException("a dust reading is of pm10 or pm25");
    }
    if (Double.isNaN(ugM3)) {
      throw new IllegalArgumentException("a dust reading needs its concentration");
    }
  }

  /** Reads a state of validation as users write it. Null and blank text state none. */
  public static Validation validationOf(@Nullable String text) {
    return text == null || text.isBlank()
        ? Validation.UNSTATED
        : Choices.parse(Validation.class, text);
  }

  @Override
  public String subject() {
    return sensor.label() + " readings of " + station;
  }
}
