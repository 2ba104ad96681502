package dev.saltation.wire;

import static java.util.Objects.requireNonNullElse;

import dev.saltation.avro.ControlAdvice;
import dev.saltation.avro.DisturbanceAdvice;
import dev.saltation.avro.OutlookHour;
import dev.saltation.avro.OutlookRecord;
import dev.saltation.avro.OutlookWind;
import dev.saltation.avro.Revision;
import dev.saltation.input.Choices;
import dev.saltation.outlook.BestTimes;
import dev.saltation.outlook.Estimate;
import dev.saltation.outlook.Forecast;
import dev.saltation.outlook.Outlook;
import dev.saltation.outlook.Prospect;
import dev.saltation.outlook.WindBasis;
import dev.saltation.time.Moment;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An outlook as records. They are also its JSON, from files and from a server alike. */
public final class OutlookRecords {

  private OutlookRecords() {}

  /** The site's record, and then each source's. */
  public static List<OutlookRecord> of(Outlook outlook, Revision revision) {
    OutlookRecord whole = record(outlook, null, outlook.whole(), revision);
    whole.setWinds(outlook.winds().stream().map(OutlookRecords::wind).toList());
    whole.setWithoutWind(outlook.withoutWind());
    List<OutlookRecord> records = new ArrayList<>(List.of(whole));
    for (Outlook.OfSource source : outlook.sources()) {
      OutlookRecord record = record(outlook, source.source(), source.prospect(), revision);
      record.setWinds(List.of(wind(source.wind())));
      record.setControls(
          source.controls().stream()
              .map(
                  best ->
                      new ControlAdvice(
                          best.control(),
                          Instant.ofEpochMilli(best.atMs()),
                          best.savesKg(),
                          best.isLasting()))
              .toList());
      BestTimes.ToDisturb best = source.disturbance();
      if (best != null) {
        record.setDisturbance(
            new DisturbanceAdvice(
                Instant.ofEpochMilli(best.atMs()),
                best.costsKg(),
                Instant.ofEpochMilli(best.otherMs()),
                best.otherCostsKg(),
                best.isPlanned()));
      }
      records.add(record);
    }
    return records;
  }

  public static OutlookRecord retraction(
      String site, @Nullable String source, long atMs, Revision revision) {
    return new OutlookRecord(
        site,
        source,
        Instant.ofEpochMilli(atMs),
        List.of(),
        null,
        null,
        null,
        null,
        null,
        Map.of(),
        List.of(),
        null,
        List.of(),
        List.of(),
        null,
        true,
        revision);
  }

  public static Keyed keyed(OutlookRecord record) {
    return Keyed.of(record, record.getSite(), requireNonNullElse(record.getSource(), ""));
  }

  private static OutlookRecord record(
      Outlook outlook, @Nullable String source, Prospect prospect, Revision revision) {
    OutlookRecord record = retraction(outlook.site().id(), source, outlook.atMs(), revision);
    record.setRetracted(false);
    record.setHours(
        prospect.hours().stream().map(hour -> hour(hour, outlook.site().zone())).toList());
    record.setErosionChancePct(FactRecords.orNull(prospect.total().chancePct()));
    record.setPm10Kg(FactRecords.orNull(prospect.total().pm10Kg()));
    record.setPm10LowKg(FactRecords.orNull(prospect.total().lowKg()));
    record.setPm10HighKg(FactRecords.orNull(prospect.total().highKg()));
    record.setStarts(FactRecords.instant(prospect.startsMs()));
    record.setDownwindChancePct(prospect.downwindPct());
    record.setForecastTrouble(outlook.trouble());
    return record;
  }

  private static OutlookHour hour(Prospect.Hour hour, ZoneId zone) {
    Estimate estimate = hour.estimate();
    return new OutlookHour(
        Moment.label(hour.span().afterMs(), zone),
        Instant.ofEpochMilli(hour.span().afterMs()),
        Instant.ofEpochMilli(hour.span().untilMs()),
        FactRecords.orNull(estimate.chancePct()),
        FactRecords.orNull(estimate.pm10Kg()),
        FactRecords.orNull(estimate.lowKg()),
        FactRecords.orNull(estimate.highKg()),
        hour.downwind());
  }

  private static OutlookWind wind(WindBasis basis) {
    Forecast forecast = basis.forecast();
    return new OutlookWind(
        basis.station(),
        Choices.spelling(basis.kind()),
        basis.members(),
        forecast == null ? null : forecast.origin(),
        forecast == null ? null : Instant.ofEpochMilli(forecast.receivedAtMs()),
        FactRecords.orNull(basis.ratio()),
        basis.pairs(),
        forecast == null ? null : forecast.heightM(),
        FactRecords.orNull(basis.peakMS()),
        FactRecords.orNull(basis.score().pastPeakMS()),
        basis.isUnlikely(),
        basis.hasDirection(),
        FactRecords.instant(basis.lastReadingMs()),
        basis.isSilent(),
        basis.pastDays(),
        FactRecords.orNull(basis.score().ownPast().get(0).value()),
        FactRecords.orNull(basis.score().ownPast().get(1).value()),
        FactRecords.orNull(basis.score().forecasts().get(0).value()),
        FactRecords.orNull(basis.score().forecasts().get(1).value()));
  }
}
