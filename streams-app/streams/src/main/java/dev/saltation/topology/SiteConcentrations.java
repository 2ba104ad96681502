package dev.saltation.topology;

import static java.util.Objects.requireNonNullElse;

import dev.saltation.avro.ConcentrationRecord;
import dev.saltation.avro.DefinitionRecord;
import dev.saltation.avro.DispersionProgressRecord;
import dev.saltation.avro.EmissionRecord;
import dev.saltation.avro.Revision;
import dev.saltation.avro.WeatherRecord;
import dev.saltation.dispersion.Averaging;
import dev.saltation.dispersion.ModelledHour;
import dev.saltation.dispersion.ReceptorHour;
import dev.saltation.dispersion.ReceptorMean;
import dev.saltation.dispersion.SiteModel;
import dev.saltation.site.Site;
import dev.saltation.site.SiteFile;
import dev.saltation.storage.ByteStore;
import dev.saltation.storage.Codec;
import dev.saltation.storage.Decoder;
import dev.saltation.storage.Encoder;
import dev.saltation.storage.Kind;
import dev.saltation.storage.Shelf;
import dev.saltation.storage.SiteStorage;
import dev.saltation.time.LocalDay;
import dev.saltation.time.Moment;
import dev.saltation.time.SiteCalendar;
import dev.saltation.time.Span;
import dev.saltation.wire.ConcentrationRecords;
import dev.saltation.wire.Keyed;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one site's published concentrations in step with its results. A day is modelled whole from
 * the stored inputs, so the order in which those came makes no difference.
 */
final class SiteConcentrations {

  private static final Codec<String> TEXT = Codec.of(Encoder::text, Decoder::text);

  private final String id;
  private final ByteStore store;
  private final int generation;
  private final Consumer<Keyed> outputs;
  private final SiteStorage storage;
  private final HourInputStore inputs;
  private final Shelf<PublishedDay> publishedByEpochDay;
  private final DispersionBookmark mark;

  private SiteCalendar calendar = new SiteCalendar(ZoneOffset.UTC);

  /**
   * Null unless the site has a definition that can be modelled. Its hours are stored all the same.
   */
  private @Nullable SiteModel model;

  SiteConcentrations(String id, ByteStore store, int generation, Consumer<Keyed> outputs) {
    this.id = id;
    this.store = store;
    this.generation = generation;
    this.outputs = outputs;
    storage = new SiteStorage(store, id);
    inputs = new HourInputStore(storage);
    publishedByEpochDay = storage.shelf(Kind.DISPERSION_DAY, "", PublishedDay.CODEC, 2);
    mark = DispersionBookmark.load(store, id);
    storage.get(Kind.DEFINITION, "", TEXT).ifPresent(this::define);
  }

  /** Takes a record of a definition, of weather or of an emission. */
  void receive(SpecificRecord result) {
    if (result instanceof DefinitionRecord site) {
      boolean wasModelled = model != null;
      storage.put(Kind.DEFINITION, "", TEXT, site.getDefinition());
      define(site.getDefinition());
      markIf(wasModelled || model != null, Span.ALWAYS);
    } else if (result instanceof WeatherRecord hour) {
      long startMs = hour.getStart().toEpochMilli();
      markHourIf(
          inputs.putWeather(
              startMs,
              hour.getStation(),
              hour.getRetracted() ? null : ConcentrationRecords.weatherOf(hour)),
          startMs);
    } else if (result instanceof EmissionRecord hour) {
      long startMs = hour.getStart().toEpochMilli();
      markHourIf(
          inputs.putEmission(
              startMs,
              hour.getSource(),
              hour.getRetracted() ? null : ConcentrationRecords.netOf(hour)),
          startMs);
    }
    storage.save();
  }

  boolean hasWork() {
    return !mark.dirty.isEmpty();
  }

  /** Models the dirty days from the latest back, and at least one. */
  void model(BooleanSupplier hasTime) {
    do {
      List<Span> dirty = mark.dirty.spans();
      Span last = dirty.get(dirty.size() - 1);
      LocalDay day = lastDayWithAnything(last.untilMs()).orElse(null);
      if (day != null && day.span().untilMs() > last.afterMs()) {
        publish(day);
        mark.dirty.remove(Span.after(day.span().afterMs()));
      } else {
        mark.dirty.remove(last);
      }
    } while (hasWork() && hasTime.getAsBoolean());
    if (!hasWork()) {
      mark.settledSequence = mark.sequence + 1;
      publishProgress();
    }
    storage.save();
    mark.save(store, id);
  }

  private void define(String text) {
    Site site = SiteFile.parseStored(text, id);
    calendar = new SiteCalendar(site.zone());
    model = SiteModel.of(site).orElse(null);
  }

  private void markHourIf(boolean hasChanged, long startMs) {
    markIf(hasChanged && model != null, calendar.dayOf(startMs + 1).span());
  }

  private void markIf(boolean isDirty, Span span) {
    if (isDirty && mark.dirty.overlapMs(span) < span.lengthMs()) {
      boolean wasSettled = !hasWork();
      mark.dirty.add(span);
      // In the input's own transaction, so that no reader sees it consumed while the site looks
      // settled.
      if (wasSettled) {
        publishProgress();
      }
      mark.save(store, id);
    }
  }

  /** The latest day up to a stamp that has weather, or has published records. */
  private Optional<LocalDay> lastDayWithAnything(long stampMs) {
    return Stream.concat(
            inputs.lastWithWeatherMs(stampMs).stream(),
            publishedByEpochDay
                .atOrBelow(calendar.dayOf(stampMs).date().toEpochDay())
                .map(day -> calendar.startMs(LocalDate.ofEpochDay(day.getKey())))
                .stream())
        .max(Long::compare)
        .map(startMs -> calendar.dayOf(startMs + 1));
  }

  private void publish(LocalDay day) {
    long epochDay = day.date().toEpochDay();
    List<ConcentrationRecord> records = model == null ? List.of() : recordsOf(day, model);
    PublishedDay next = PublishedDay.of(records);
    for (ConcentrationRecord change :
        requireNonNullElse(publishedByEpochDay.get(epochDay), PublishedDay.NONE)
            .changesTo(next, records, id)) {
      change.setRevision(nextRevision());
      outputs.accept(ConcentrationRecords.keyed(change));
    }
    publishedByEpochDay.replace(epochDay, records.isEmpty() ? null : next);
  }

  /**
   * An hour has records if any of the site's stations has a reading in it, and a day if any of its
   * hours has.
   */
  private List<ConcentrationRecord> recordsOf(LocalDay day, SiteModel site) {
    ConcentrationRecords convert = new ConcentrationRecords(site);
    List<ConcentrationRecord> records = new ArrayList<>();
    Map<String, ReceptorMean> wholeDay = new TreeMap<>();
    for (Span hour : day.hours()) {
      ModelledHour modelled = site.model(inputs.during(hour));
      for (String receptor : site.receptors().keySet()) {
        ReceptorHour there = site.at(receptor, modelled);
        wholeDay.computeIfAbsent(receptor, unused -> new ReceptorMean(Averaging.DAY)).add(there);
        if (!modelled.inputs().stations().isEmpty()) {
          records.add(
              convert.of(
                  receptor,
                  Moment.label(hour.afterMs(), calendar.zone()),
                  hour,
                  ReceptorMean.of(Averaging.VALID_HOURS, List.of(there))));
        }
      }
    }
    if (!records.isEmpty()) {
      wholeDay.forEach(
          (receptor, mean) ->
              records.add(convert.of(receptor, day.date().toString(), day.span(), mean)));
    }
    return records;
  }

  private void publishProgress() {
    outputs.accept(
        Keyed.of(
            new DispersionProgressRecord(id, !hasWork(), mark.settledSequence, nextRevision()),
            id));
  }

  private Revision nextRevision() {
    return new Revision(generation, ++mark.sequence);
  }
}
