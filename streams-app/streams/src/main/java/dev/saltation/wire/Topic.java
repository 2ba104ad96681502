package dev.saltation.wire;

import dev.saltation.avro.AlertRecord;
import dev.saltation.avro.ConcentrationRecord;
import dev.saltation.avro.DeadLetterRecord;
import dev.saltation.avro.DefinitionRecord;
import dev.saltation.avro.DispersionProgressRecord;
import dev.saltation.avro.DustRecord;
import dev.saltation.avro.EmissionRecord;
import dev.saltation.avro.ErosionRecord;
import dev.saltation.avro.EventRecord;
import dev.saltation.avro.FactRecord;
import dev.saltation.avro.ForecastRecord;
import dev.saltation.avro.GenerationRecord;
import dev.saltation.avro.InventoryRecord;
import dev.saltation.avro.LogbookRecord;
import dev.saltation.avro.OutlookRecord;
import dev.saltation.avro.ProgressRecord;
import dev.saltation.avro.RainRecord;
import dev.saltation.avro.RestatementRecord;
import dev.saltation.avro.SiteRecord;
import dev.saltation.avro.StationRecord;
import dev.saltation.avro.WeatherRecord;
import dev.saltation.avro.WindRecord;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;

/** One of Saltation's topics, without the prefix, and the record that it holds. */
public record Topic<T extends SpecificRecord>(
    String suffix, Class<T> type, Schema schema, Role role) {
  /** What a topic is for, which decides how it is kept. */
  public enum Role {
    /** Written by anyone, stamped by the broker, and kept without limit. */
    INPUT,
    /** Every accepted fact, keyed by site, and kept without limit. */
    JOURNAL,
    /** The latest value of each key. */
    LATEST,
    /** Every record, kept without limit. */
    LOG
  }

  public static final Topic<WindRecord> WIND =
      new Topic<>("wind", WindRecord.class, WindRecord.getClassSchema(), Role.INPUT);
  public static final Topic<RainRecord> RAIN =
      new Topic<>("rain", RainRecord.class, RainRecord.getClassSchema(), Role.INPUT);
  public static final Topic<DustRecord> DUST =
      new Topic<>("dust", DustRecord.class, DustRecord.getClassSchema(), Role.INPUT);
  public static final Topic<EventRecord> EVENTS =
      new Topic<>("events", EventRecord.class, EventRecord.getClassSchema(), Role.INPUT);
  public static final Topic<SiteRecord> SITES =
      new Topic<>("sites", SiteRecord.class, SiteRecord.getClassSchema(), Role.INPUT);
  public static final Topic<FactRecord> FACTS =
      new Topic<>("facts", FactRecord.class, FactRecord.getClassSchema(), Role.JOURNAL);
  public static final Topic<WeatherRecord> WEATHER =
      new Topic<>("weather", WeatherRecord.class, WeatherRecord.getClassSchema(), Role.LATEST);
  public static final Topic<ErosionRecord> EROSION =
      new Topic<>("erosion", ErosionRecord.class, ErosionRecord.getClassSchema(), Role.LATEST);
  public static final Topic<EmissionRecord> EMISSIONS =
      new Topic<>("emissions", EmissionRecord.class, EmissionRecord.getClassSchema(), Role.LATEST);
  public static final Topic<InventoryRecord> INVENTORY =
      new Topic<>(
          "inventory", InventoryRecord.class, InventoryRecord.getClassSchema(), Role.LATEST);
  public static final Topic<AlertRecord> ALERTS =
      new Topic<>("alerts", AlertRecord.class, AlertRecord.getClassSchema(), Role.LATEST);
  public static final Topic<StationRecord> STATIONS =
      new Topic<>("stations", StationRecord.class, StationRecord.getClassSchema(), Role.LATEST);
  public static final Topic<LogbookRecord> LOGBOOK =
      new Topic<>("logbook", LogbookRecord.class, LogbookRecord.getClassSchema(), Role.LATEST);
  public static final Topic<DefinitionRecord> DEFINITIONS =
      new Topic<>(
          "definitions", DefinitionRecord.class, DefinitionRecord.getClassSchema(), Role.LATEST);
  public static final Topic<ProgressRecord> PROGRESS =
      new Topic<>("progress", ProgressRecord.class, ProgressRecord.getClassSchema(), Role.LATEST);
  public static final Topic<ConcentrationRecord> CONCENTRATIONS =
      new Topic<>(
          "concentrations",
          ConcentrationRecord.class,
          ConcentrationRecord.getClassSchema(),
          Role.LATEST);
  public static final Topic<DispersionProgressRecord> DISPERSION_PROGRESS =
      new Topic<>(
          "dispersion-progress",
          DispersionProgressRecord.class,
          DispersionProgressRecord.getClassSchema(),
          Role.LATEST);
  public static final Topic<OutlookRecord> OUTLOOK =
      new Topic<>("outlook", OutlookRecord.class, OutlookRecord.getClassSchema(), Role.LATEST);
  public static final Topic<ForecastRecord> FORECASTS =
      new Topic<>("forecasts", ForecastRecord.class, ForecastRecord.getClassSchema(), Role.LATEST);
  public static final Topic<RestatementRecord> RESTATEMENTS =
      new Topic<>(
          "restatements", RestatementRecord.class, RestatementRecord.getClassSchema(), Role.LOG);
  public static final Topic<DeadLetterRecord> DEAD_LETTERS =
      new Topic<>(
          "dead-letters", DeadLetterRecord.class, DeadLetterRecord.getClassSchema(), Role.LOG);
  public static final Topic<GenerationRecord> GENERATIONS =
      new Topic<>(
          "generations", GenerationRecord.class, GenerationRecord.getClassSchema(), Role.LOG);

  public static final List<Topic<?>> INPUTS = List.of(WIND, RAIN, EVENTS, SITES, DUST);

  /** What the ledger writes. */
  public static final List<Topic<?>> LEDGER_OUTPUTS =
      List.of(
          WEATHER,
          EROSION,
          EMISSIONS,
          INVENTORY,
          ALERTS,
          STATIONS,
          LOGBOOK,
          DEFINITIONS,
          PROGRESS,
          RESTATEMENTS,
          DEAD_LETTERS);

  public static final List<Topic<?>> DISPERSION_INPUTS = List.of(DEFINITIONS, WEATHER, EMISSIONS);

  public static final List<Topic<?>> DISPERSION_OUTPUTS =
      List.of(CONCENTRATIONS, DISPERSION_PROGRESS);

  /** What the SQL view reads. */
  public static final List<Topic<?>> OUTPUTS =
      Stream.of(LEDGER_OUTPUTS, DISPERSION_OUTPUTS, List.<Topic<?>>of(OUTLOOK))
          .flatMap(List::stream)
          .toList();

  public static final List<Topic<?>> ALL =
      Stream.of(
              INPUTS, List.<Topic<?>>of(FACTS, GENERATIONS), OUTPUTS, List.<Topic<?>>of(FORECASTS))
          .flatMap(List::stream)
          .toList();

  private static final Map<Class<?>, Topic<?>> BY_TYPE =
      ALL.stream().collect(Collectors.toMap(Topic::type, topic -> topic));

  /** The topic that holds records of this one's type. */
  public static Topic<?> of(SpecificRecord record) {
    Topic<?> topic = BY_TYPE.get(record.getClass());
    if (topic == null) {
      throw new IllegalArgumentException("no topic holds " + record.getSchema().getName());
    }
    return topic;
  }
}
