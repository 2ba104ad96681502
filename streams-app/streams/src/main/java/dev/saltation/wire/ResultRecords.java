package dev.saltation.wire;

import static dev.saltation.wire.FactRecords.orNull;
import static java.util.Objects.requireNonNullElse;

import dev.saltation.avro.AlertRecord;
import dev.saltation.avro.ConcentrationRecord;
import dev.saltation.avro.ControlState;
import dev.saltation.avro.Emission;
import dev.saltation.avro.EmissionRecord;
import dev.saltation.avro.ErosionRecord;
import dev.saltation.avro.InventoryRecord;
import dev.saltation.avro.Kilograms;
import dev.saltation.avro.MonitorHour;
import dev.saltation.avro.RestatementCause;
import dev.saltation.avro.RestatementRecord;
import dev.saltation.avro.Revision;
import dev.saltation.avro.SectorState;
import dev.saltation.avro.StateAfterEvent;
import dev.saltation.avro.SuspectReading;
import dev.saltation.avro.WeatherRecord;
import dev.saltation.method.Masses;
import dev.saltation.method.Pile;
import dev.saltation.method.PileType;
import dev.saltation.result.Advice;
import dev.saltation.result.Figure;
import dev.saltation.result.Flag;
import dev.saltation.result.MeasuredDust;
import dev.saltation.result.Result;
import dev.saltation.result.SourceStatus;
import dev.saltation.result.SuspectGust;
import dev.saltation.result.Weather;
import dev.saltation.time.Moment;
import dev.saltation.time.Period;
import dev.saltation.time.Span;
import java.time.Instant;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** A site's results as the output topics' records. */
public record ResultRecords(String site, ZoneId zone) {

  public Keyed of(Result result, Revision revision, Instant now) {
    if (result instanceof Result.SourceHour hour) {
      return emission(hour, revision);
    }
    if (result instanceof Result.PeriodTotal total) {
      return inventory(total, revision);
    }
    if (result instanceof Result.SourceNow source) {
      return Keyed.of(erosion(source, revision), site, source.source());
    }
    if (result instanceof Result.StationHour hour) {
      return weather(hour, revision);
    }
    return restatement((Result.Restated) result, revision, now);
  }

  public static Revision revisionOf(SpecificRecord result) {
    return (Revision) result.get(result.getSchema().getField("revision").pos());
  }

  /**
   * Returns the record that retracts a weather, erosion, emission, inventory, concentration or
   * alert record, or empty if it is already retracted.
   */
  public static Optional<SpecificRecord> retractionOf(SpecificRecord result, Revision revision) {
    if (Boolean.TRUE.equals(result.get(result.getSchema().getField("retracted").pos()))) {
      return Optional.empty();
    }
    if (result instanceof EmissionRecord hour) {
      return Optional.of(
          EmissionRecord.newBuilder(hour)
              .setEmission(emission(Figure.ZERO))
              .setFlags(List.of())
              .setSuspectGusts(null)
              .setRetracted(true)
              .setRevision(revision)
              .build());
    }
    if (result instanceof InventoryRecord total) {
      return Optional.of(
          InventoryRecord.newBuilder(total)
              .setEmission(emission(Figure.ZERO))
              .setRetracted(true)
              .setRevision(revision)
              .build());
    }
    if (result instanceof WeatherRecord hour) {
      return Optional.of(
          new WeatherRecord(
              hour.getSite(),
              hour.getStation(),
              hour.getStart(),
              hour.getEnd(),
              hour.getPeriod(),
              null,
              null,
              null,
              null,
              List.of(),
              0.0,
              true,
              revision));
    }
    if (result instanceof ConcentrationRecord period) {
      return Optional.of(ConcentrationRecords.retractionOf(period, revision));
    }
    if (result instanceof AlertRecord alert) {
      return Optional.of(
          AlertRecord.newBuilder(alert)
              .setState("closed")
              .setClosedAt(requireNonNullElse(alert.getClosedAt(), alert.getLast()))
              .setRetracted(true)
              .setRevision(revision)
              .build());
    }
    ErosionRecord source = (ErosionRecord) result;
    return Optional.of(retractedErosion(source.getSite(), source.getSource(), revision));
  }

  private Keyed emission(Result.SourceHour result, Revision revision) {
    Span hour = result.hour();
    return Keyed.of(
        new EmissionRecord(
            site,
            result.source(),
            start(hour),
            end(hour),
            Moment.label(hour.afterMs(), zone),
            emission(requireNonNullElse(result.figure(), Figure.ZERO)),
            Flag.names(result.flags()),
            result.figure() == null,
            revision,
            suspectReadings(result.suspectGusts())),
        site,
        result.source(),
        start(hour).toString());
  }

  private static @Nullable List<SuspectReading> suspectReadings(List<SuspectGust> gusts) {
    return gusts.isEmpty()
        ? null
        : gusts.stream()
            .map(
                gust ->
                    new SuspectReading(
                        gust.station(),
                        Instant.ofEpochMilli(gust.stampMs()),
                        gust.intervalS(),
                        gust.meanMS(),
                        gust.gustMS(),
                        gust.grossPm10Kg(),
                        gust.netPm10Kg()))
            .toList();
  }

  private Keyed inventory(Result.PeriodTotal total, Revision revision) {
    Period period = total.period();
    return RecordKeys.keyed(
        new InventoryRecord(
            site,
            total.source(),
            period.kind().label(),
            period.label(),
            start(total.span()),
            end(total.span()),
            emission(requireNonNullElse(total.figure(), Figure.ZERO)),
            total.figure() == null,
            revision));
  }

  private Keyed weather(Result.StationHour result, Revision revision) {
    Span hour = result.hour();
    Weather weather =
        requireNonNullElse(
            result.weather(), new Weather(Double.NaN, Double.NaN, Double.NaN, Double.NaN, 0, 0));
    MeasuredDust dust = weather.dust();
    return Keyed.of(
        new WeatherRecord(
            site,
            result.station(),
            start(hour),
            end(hour),
            Moment.label(hour.afterMs(), zone),
            orNull(weather.mean10MS()),
            orNull(weather.gust10MS()),
            orNull(weather.directionDeg()),
            orNull(weather.rainMm()),
            Flag.names(weather.flags()),
            Math.min(100, 100.0 * weather.coveredMs() / hour.lengthMs()),
            result.weather() == null,
            revision,
            orNull(weather.unitDirectionDeg()),
            orNull(weather.directionSdDeg()),
            dust == null
                ? null
                : new MonitorHour(
                    orNull(dust.pm10UgM3()),
                    orNull(dust.pm25UgM3()),
                    dust.validation().label(),
                    dust.isFromLongReading())),
        site,
        result.station(),
        start(hour).toString());
  }

  private ErosionRecord erosion(Result.SourceNow now, Revision revision) {
    SourceStatus status = now.status();
    if (status == null) {
      return retractedErosion(site, now.source(), revision);
    }
    Pile pile = status.pile();
    Advice advice = status.advice();
    double windMS = status.drivingWindMS();
    PileType type = pile.type(status.directionDeg());
    List<SectorState> sectors =
        type.sectors().stream()
            .map(
                sector ->
                    new SectorState(
                        sector.exposure(),
                        sector.share(),
                        pile.frictionVelocityMS(sector, windMS),
                        pile.sectorPotentialGM2(sector, windMS)))
            .toList();
    return new ErosionRecord(
        site,
        now.source(),
        Instant.ofEpochMilli(status.stampMs()),
        status.station(),
        windMS,
        orNull(status.directionDeg()),
        type.name(),
        pile.thresholdMS(),
        sectors,
        pile.potentialGM2(windMS, status.directionDeg()),
        status.areaM2(),
        status.wet(),
        status.remaining(),
        FactRecords.instant(status.disturbedAtMs()),
        kilograms(status.grossSince()),
        kilograms(status.netSince()),
        advice.onsetMS(),
        orNull(advice.nextLossMS()),
        advice.peakMS(),
        advice.disturbingCost().pm10Kg(),
        controls(advice),
        Flag.names(status.flags()),
        false,
        revision,
        status.afterEvents().isEmpty()
            ? null
            : status.afterEvents().stream().map(ResultRecords::afterEvent).toList());
  }

  private static StateAfterEvent afterEvent(SourceStatus.AfterEvent after) {
    return new StateAfterEvent(
        Instant.ofEpochMilli(after.timeMs()),
        FactRecords.instant(after.disturbedAtMs()),
        after.grossSince().pm10Kg(),
        after.netSince().pm10Kg(),
        orNull(after.advice().nextLossMS()),
        after.advice().disturbingCost().pm10Kg(),
        controls(after.advice()));
  }

  private static List<ControlState> controls(Advice advice) {
    return advice.controls().stream()
        .map(
            on ->
                new ControlState(
                    on.name(), 100 * on.efficiency(), FactRecords.instant(on.endsAtMs())))
        .toList();
  }

  private static ErosionRecord retractedErosion(String site, String source, Revision revision) {
    return ErosionRecord.newBuilder()
        .setSite(site)
        .setSource(source)
        .setRetracted(true)
        .setRevision(revision)
        .build();
  }

  private Keyed restatement(Result.Restated restated, Revision revision, Instant now) {
    Figure before = restated.before();
    Figure after = restated.after();
    List<RestatementCause> causes =
        restated.causes().stream()
            .map(
                cause ->
                    new RestatementCause(
                        cause.subject(),
                        cause.sentBy(),
                        Instant.ofEpochMilli(cause.receivedAtMs())))
            .toList();
    String day = restated.day().toString();
    return RecordKeys.keyed(
        new RestatementRecord(
            site,
            restated.source(),
            day,
            before == null ? null : emission(before),
            after == null ? null : emission(after),
            now,
            causes,
            revision));
  }

  private static Emission emission(Figure figure) {
    return new Emission(
        kilograms(figure.gross()),
        kilograms(figure.net()),
        figure.coveredMs(),
        figure.lengthMs(),
        figure.coveragePct());
  }

  static Kilograms kilograms(Masses masses) {
    Kilograms record =
        new Kilograms(orNull(masses.tspKg()), orNull(masses.pm10Kg()), orNull(masses.pm25Kg()));
    if (!masses.otherKg().isEmpty()) {
      Map<String, @Nullable Double> byId = new LinkedHashMap<>();
      masses.otherKg().forEach((pollutant, kg) -> byId.put(pollutant.id(), orNull(kg)));
      record.setOtherKg(byId);
    }
    return record;
  }

  private static Instant start(Span span) {
    return Instant.ofEpochMilli(span.afterMs());
  }

  private static Instant end(Span span) {
    return Instant.ofEpochMilli(span.untilMs());
  }
}
