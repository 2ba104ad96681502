package dev.saltation.wire;

import dev.saltation.avro.DustRecord;
import dev.saltation.avro.EventRecord;
import dev.saltation.fact.DustReading;
import dev.saltation.fact.ReadingVersion;
import dev.saltation.fact.Sensor;
import dev.saltation.fact.Withdrawal;
import dev.saltation.input.Choices;
import dev.saltation.method.Validation;
import java.time.Instant;

/** Monitors' readings to and from the records of their topic. */
final class DustRecords {

  private DustRecords() {}

  static DustRecord of(String site, ReadingVersion version, String sentBy) {
    DustReading reading = version instanceof DustReading dust ? dust : null;
    return new DustRecord(
        site,
        version.station(),
        Instant.ofEpochMilli(version.stampMs()),
        version.intervalS(),
        version.sensor().label(),
        reading == null ? null : reading.ugM3(),
        reading == null || reading.validation() == Validation.UNSTATED
            ? null
            : reading.validation().label(),
        sentBy,
        null,
        reading == null ? true : null);
  }

  static ReadingVersion fact(DustRecord dust) {
    Sensor size = Choices.parse(Sensor.DUST, Sensor::label, dust.getSize());
    long stampMs = dust.getTime().toEpochMilli();
    return Boolean.TRUE.equals(dust.getWithdrawn())
        ? new Withdrawal(size, dust.getStation(), stampMs, dust.getIntervalS())
        : new DustReading(
            size,
            dust.getStation(),
            stampMs,
            dust.getIntervalS(),
            FactRecords.orNaN(dust.getConcentrationUgM3()),
            DustReading.validationOf(dust.getValidation()));
  }

  /**
   * What the journal's union holds in its place. A new branch would stop the readers of release
   * 0.1.0, and a registry that guards them would refuse the schema.
   */
  static EventRecord standInFor(DustRecord dust) {
    return EventRecord.newBuilder()
        .setSite(dust.getSite())
        .setType("dust")
        .setTime(dust.getTime())
        .setStation(dust.getStation())
        .build();
  }
}
