package dev.saltation.wire;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.saltation.avro.DustRecord;
import dev.saltation.avro.EventRecord;
import dev.saltation.avro.FactRecord;
import dev.saltation.avro.Origin;
import dev.saltation.avro.RainRecord;
import dev.saltation.avro.SiteRecord;
import dev.saltation.avro.WindRecord;
import dev.saltation.fact.Definition;
import dev.saltation.fact.Event;
import dev.saltation.fact.EventType;
import dev.saltation.fact.Fact;
import dev.saltation.fact.Provenance;
import dev.saltation.fact.RainReading;
import dev.saltation.fact.Reading;
import dev.saltation.fact.Retirement;
import dev.saltation.fact.Sensor;
import dev.saltation.fact.SiteFact;
import dev.saltation.fact.WindReading;
import dev.saltation.fact.Withdrawal;
import dev.saltation.input.BadInputException;
import dev.saltation.input.Choices;
import dev.saltation.input.Names;
import dev.saltation.site.Site;
import dev.saltation.site.SiteFile;
import java.time.Duration;
import java.time.Instant;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Facts to and from the input topics' records and the journal's. */
public final class FactRecords {
  private static final String UNKNOWN_SENDER = "unknown";

  private FactRecords() {}

  /** The input record of a fact. The broker's time of receipt will be its version. */
  public static SpecificRecord toInput(String site, Fact fact, String sentBy) {
    if (fact instanceof Reading reading) {
      return switch (reading.sensor()) {
        case WIND -> windRecord(site, (WindReading) reading, sentBy);
        case RAIN -> rainRecord(site, (RainReading) reading, sentBy);
        case PM10, PM25 -> DustRecords.of(site, reading, sentBy);
      };
    }
    if (fact instanceof Withdrawal withdrawal) {
      return withdrawalRecord(site, withdrawal, sentBy);
    }
    if (fact instanceof Retirement) {
      return new SiteRecord(site, "", sentBy, null, true);
    }
    if (fact instanceof Event event) {
      return new EventRecord(
          site,
          event.id(),
          Choices.spelling(event.type()),
          Instant.ofEpochMilli(event.timeMs()),
          event.source(),
          event.station(),
          event.name(),
          event.fraction(),
          event.quantity(),
          instant(event.untilMs()),
          event.cancelled(),
          event.by(),
          event.note(),
          sentBy,
          null,
          event.efficiencyPct(),
          event.alert());
    }
    return new SiteRecord(site, ((Definition) fact).site().text(), sentBy, null);
  }

  /** As {@link #toInput(String, Fact, String)}, with a version of the sender's own, or null. */
  public static SpecificRecord toInput(
      String site, Fact fact, String sentBy, @Nullable Instant sentAt) {
    SpecificRecord input = toInput(site, fact, sentBy);
    input.put(input.getSchema().getField("sent_at").pos(), sentAt);
    return input;
  }

  private static SpecificRecord withdrawalRecord(
      String site, Withdrawal withdrawal, String sentBy) {
    Instant stamp = Instant.ofEpochMilli(withdrawal.stampMs());
    return switch (withdrawal.sensor()) {
      case WIND ->
          new WindRecord(
              site,
              withdrawal.station(),
              stamp,
              withdrawal.intervalS(),
              null,
              null,
              null,
              sentBy,
              null,
              true,
              null);
      case PM10, PM25 -> DustRecords.of(site, withdrawal, sentBy);
      case RAIN ->
          new RainRecord(
              site,
              withdrawal.station(),
              stamp,
              withdrawal.intervalS(),
              null,
              null,
              sentBy,
              null,
              null,
              true);
    };
  }

  /**
   * The journal's record of an input, or {@link IllegalArgumentException} where it makes no sense.
   *
   * @param sentAt the version of an input that states none
   */
  public static FactRecord admit(
      SpecificRecord input, Instant sentAt, Instant receivedAt, Origin origin) {
    String sentBy = blankToNull((String) field(input, "sent_by"));
    DustRecord dust = input instanceof DustRecord reading ? reading : null;
    FactRecord admitted =
        new FactRecord(
            dust == null ? input : DustRecords.standInFor(dust),
            sentBy == null ? UNKNOWN_SENDER : Names.id("sent_by", sentBy),
            requireNonNullElse((Instant) field(input, "sent_at"), sentAt),
            receivedAt,
            origin,
            dust);
    if (admitted.getSentAt().isAfter(receivedAt.plus(Duration.ofHours(1)))
        || admitted.getSentAt().isBefore(Instant.EPOCH)) {
      // No correction could replace a version from the future.
      throw new IllegalArgumentException(
          "sent_at is "
              + admitted.getSentAt()
              + ", but it was received at "
              + receivedAt
              + "; the likely cause is a wrong clock or zone at the sender");
    }
    Names.siteId(siteOf(admitted));
    if (fact(input) instanceof Reading reading) {
      reading.checkNotAheadOf(receivedAt.toEpochMilli());
    }
    return admitted;
  }

  public static String siteOf(FactRecord journalled) {
    return (String) requireNonNull(field((SpecificRecord) journalled.getFact(), "site"));
  }

  /**
   * A definition in the journal was accepted once, so it is never passed over, even if it would be
   * refused now.
   */
  public static SiteFact fromJournal(FactRecord journalled) {
    return new SiteFact(
        Names.siteId(siteOf(journalled)),
        journalled.getFact() instanceof SiteRecord site && !isTrue(site.getRetired())
            ? new Definition(SiteFile.parseStored(site.getDefinition(), site.getSite()))
            : fact(requireNonNullElse(journalled.getDust(), journalled.getFact())),
        new Provenance(
            journalled.getSentBy(),
            journalled.getSentAt().toEpochMilli(),
            journalled.getReceivedAt().toEpochMilli()));
  }

  /** The fact in a record of an input topic. */
  public static Fact fact(Object input) {
    if (input instanceof WindRecord wind) {
      if (isTrue(wind.getWithdrawn())) {
        return new Withdrawal(
            Sensor.WIND, wind.getStation(), wind.getTime().toEpochMilli(), wind.getIntervalS());
      }
      return new WindReading(
          wind.getStation(),
          wind.getTime().toEpochMilli(),
          wind.getIntervalS(),
          orNaN(wind.getMeanMS()),
          orNaN(wind.getGustMS()),
          orNaN(wind.getDirectionDeg()),
          orNaN(wind.getDirectionSdDeg()));
    }
    if (input instanceof DustRecord dust) {
      return DustRecords.fact(dust);
    }
    if (input instanceof RainRecord rain) {
      if (isTrue(rain.getWithdrawn())) {
        return new Withdrawal(
            Sensor.RAIN, rain.getStation(), rain.getTime().toEpochMilli(), rain.getIntervalS());
      }
      double amountMm = orNaN(rain.getRainMm());
      double counterMm = orNaN(rain.getRainCounterMm());
      boolean isCounter = !Double.isNaN(counterMm);
      if (isCounter && !Double.isNaN(amountMm)) {
        throw new IllegalArgumentException("give rain_mm or rain_counter_mm, not both");
      }
      return new RainReading(
          rain.getStation(),
          rain.getTime().toEpochMilli(),
          rain.getIntervalS(),
          isCounter ? counterMm : amountMm,
          isCounter,
          rain.getRainCounterSince() == null ? null : rain.getRainCounterSince().toEpochMilli());
    }
    if (input instanceof EventRecord event) {
      return new Event(
          blankToNull(event.getId()),
          Choices.parse(EventType.class, event.getType()),
          event.getTime().toEpochMilli(),
          blankToNull(event.getSource()),
          blankToNull(event.getStation()),
          blankToNull(event.getName()),
          event.getFraction(),
          event.getQuantity(),
          event.getUntil() == null ? null : event.getUntil().toEpochMilli(),
          event.getCancelled(),
          blankToNull(event.getBy()),
          blankToNull(event.getNote()),
          event.getEfficiencyPct(),
          blankToNull(event.getAlert()));
    }
    if (input instanceof SiteRecord site) {
      return isTrue(site.getRetired()) ? new Retirement() : definition(site);
    }
    throw new IllegalStateException("no fact is read from " + input.getClass().getSimpleName());
  }

  private static WindRecord windRecord(String site, WindReading wind, String sentBy) {
    return new WindRecord(
        site,
        wind.station(),
        Instant.ofEpochMilli(wind.stampMs()),
        wind.intervalS(),
        orNull(wind.meanMS()),
        orNull(wind.gustMS()),
        orNull(wind.directionDeg()),
        sentBy,
        null,
        null,
        orNull(wind.directionSdDeg()));
  }

  private static RainRecord rainRecord(String site, RainReading rain, String sentBy) {
    Double rainMm = rain.rainMm();
    return new RainRecord(
        site,
        rain.station(),
        Instant.ofEpochMilli(rain.stampMs()),
        rain.intervalS(),
        rain.isCounter() ? null : rainMm,
        rain.isCounter() ? rainMm : null,
        sentBy,
        null,
        instant(rain.counterSinceMs()),
        null);
  }

  private static Definition definition(SiteRecord record) {
    Site site;
    try {
      site = SiteFile.parse(record.getDefinition(), "definition");
    } catch (BadInputException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
    if (!site.id().equals(record.getSite())) {
      throw new IllegalArgumentException(
          "the record is for site '"
              + record.getSite()
              + "', but its definition is of '"
              + site.id()
              + "'");
    }
    return new Definition(site);
  }

  /** A field that every input has. */
  private static @Nullable Object field(SpecificRecord input, String name) {
    return input.get(input.getSchema().getField(name).pos());
  }

  static @Nullable Double orNull(double value) {
    return Double.isNaN(value) ? null : value;
  }

  static double orNaN(@Nullable Double value) {
    return value == null ? Double.NaN : value;
  }

  static @Nullable Instant instant(@Nullable Long epochMs) {
    return epochMs == null ? null : Instant.ofEpochMilli(epochMs);
  }

  private static boolean isTrue(@Nullable Boolean flag) {
    return flag != null && flag;
  }

  private static @Nullable String blankToNull(@Nullable String text) {
    return text == null || text.isBlank() ? null : text;
  }
}
