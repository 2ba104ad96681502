package dev.saltation.wire;

import dev.saltation.avro.ConcentrationRecord;
import dev.saltation.avro.Contribution;
import dev.saltation.avro.EmissionRecord;
import dev.saltation.avro.Kilograms;
import dev.saltation.avro.MonitorHour;
import dev.saltation.avro.Revision;
import dev.saltation.avro.WeatherRecord;
import dev.saltation.dispersion.Concentrations;
import dev.saltation.dispersion.ModelledHour;
import dev.saltation.dispersion.ReceptorMean;
import dev.saltation.dispersion.SiteModel;
import dev.saltation.fact.DustReading;
import dev.saltation.input.Choices;
import dev.saltation.method.Masses;
import dev.saltation.method.Pollutant;
import dev.saltation.method.Validation;
import dev.saltation.result.MeasuredDust;
import dev.saltation.result.Weather;
import dev.saltation.time.Span;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.codec.digest.MurmurHash3;

/** A site's modelled concentrations as records, and the records that they are modelled from. */
public record ConcentrationRecords(SiteModel model) {

  private static final int MOST_SOURCES = 10;
  private static final RecordWriter BYTES =
      new RecordWriter(ConcentrationRecord.getClassSchema(), new byte[0]);

  /** The revision of a record that has yet to be published. */
  public static final Revision NO_REVISION = new Revision(0, 0L);

  /** The period's label is a date for a day, and a time for an hour. */
  public ConcentrationRecord of(String receptor, String period, Span span, ReceptorMean mean) {
    Concentrations modelled = mean.modelled();
    Map<String, Double> others = new LinkedHashMap<>();
    model.estimated().stream()
        .filter(
            pollutant ->
                pollutant != Pollutant.PM10
                    && pollutant != Pollutant.PM25
                    && mean.state().hasFigure())
        .forEach(pollutant -> others.put(pollutant.id(), modelled.ugM3(pollutant)));
    ConcentrationRecord record = empty(model.site().id(), receptor, period, span, NO_REVISION);
    record.setState(Choices.spelling(mean.state()));
    record.setPm10UgM3(FactRecords.orNull(modelled.ugM3(Pollutant.PM10)));
    record.setPm25UgM3(FactRecords.orNull(modelled.ugM3(Pollutant.PM25)));
    record.setPm10UgM3n(FactRecords.orNull(modelled.ugM3(Pollutant.PM10) * model.toNormalM3()));
    record.setOtherUgM3(others);
    record.setSources(
        mean.bySource().stream()
            .limit(MOST_SOURCES)
            .map(
                source ->
                    new Contribution(
                        source.getKey(),
                        FactRecords.orNull(source.getValue().ugM3(Pollutant.PM10)),
                        FactRecords.orNull(source.getValue().ugM3(Pollutant.PM25))))
            .toList());
    record.setLeftOut(mean.leftOut());
    record.setValidHours(mean.validHours());
    record.setCalmHours(mean.hours(ModelledHour.State.CALM));
    record.setMissingHours(mean.hours(ModelledHour.State.MISSING));
    record.setCalmPm10Kg(mean.calmPm10Kg());
    record.setMissingPm10Kg(mean.missingPm10Kg());
    record.setMeasuredPm10UgM3(FactRecords.orNull(mean.measuredUgM3(Pollutant.PM10)));
    record.setMeasuredPm25UgM3(FactRecords.orNull(mean.measuredUgM3(Pollutant.PM25)));
    record.setValidation(mean.validation().map(Validation::label).orElse(null));
    record.setRetracted(false);
    return record;
  }

  /** A retracted record, which has no figure. */
  public static ConcentrationRecord empty(
      String site, String receptor, String period, Span span, Revision revision) {
    return new ConcentrationRecord(
        site,
        receptor,
        period.contains("T") ? "hour" : "day",
        period,
        Instant.ofEpochMilli(span.afterMs()),
        Instant.ofEpochMilli(span.untilMs()),
        Choices.spelling(ModelledHour.State.MISSING),
        null,
        null,
        null,
        Map.of(),
        List.of(),
        List.of(),
        0,
        0,
        0,
        0.0,
        0.0,
        null,
        null,
        null,
        true,
        revision);
  }

  static ConcentrationRecord retractionOf(ConcentrationRecord record, Revision revision) {
    return empty(
        record.getSite(), record.getReceptor(), record.getPeriod(), spanOf(record), revision);
  }

  /** Differs for records that differ, but for a chance of one in 2⁶⁴. */
  public static long fingerprint(ConcentrationRecord record) {
    return MurmurHash3.hash128x64(BYTES.write(record))[0];
  }

  public static Span spanOf(ConcentrationRecord record) {
    return new Span(record.getStart().toEpochMilli(), record.getEnd().toEpochMilli());
  }

  public static Keyed keyed(ConcentrationRecord record) {
    return Keyed.of(record, record.getSite(), record.getReceptor(), record.getPeriod());
  }

  /**
   * What a plume needs of an hour's weather. The rest is left out, so that a change in it is no
   * change.
   */
  public static Weather weatherOf(WeatherRecord hour) {
    MonitorHour dust = hour.getDust();
    return new Weather(
        FactRecords.orNaN(hour.getMean10mMS()),
        Double.NaN,
        Double.NaN,
        Double.NaN,
        0,
        0,
        FactRecords.orNaN(hour.getUnitDirectionDeg()),
        FactRecords.orNaN(hour.getDirectionSdDeg()),
        dust == null
            ? null
            : new MeasuredDust(
                FactRecords.orNaN(dust.getPm10UgM3()),
                FactRecords.orNaN(dust.getPm25UgM3()),
                DustReading.validationOf(dust.getValidation()),
                dust.getFromLongReading()));
  }

  public static Masses netOf(EmissionRecord hour) {
    Kilograms net = hour.getEmission().getNet();
    Map<Pollutant, Double> otherKg = new HashMap<>();
    if (net.getOtherKg() != null) {
      net.getOtherKg()
          .forEach((id, kg) -> otherKg.put(Pollutant.withId(id), FactRecords.orNaN(kg)));
    }
    return new Masses(
        FactRecords.orNaN(net.getTspKg()),
        FactRecords.orNaN(net.getPm10Kg()),
        FactRecords.orNaN(net.getPm25Kg()),
        otherKg);
  }
}
