package dev.saltation.server;

import static java.util.Objects.requireNonNullElse;

import dev.saltation.avro.OutlookRecord;
import dev.saltation.avro.OutlookWind;
import dev.saltation.avro.Revision;
import dev.saltation.view.OutlookView;
import dev.saltation.wire.Keyed;
import dev.saltation.wire.OutlookRecords;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What stands on the outlook's topic for one site. Only the outlook's thread uses it. */
final class PublishedOutlook {
  private final String site;
  private final Services services;

  /**
   * The site's own record is the empty one. Null until the view has said what earlier runs left.
   */
  private @Nullable Set<String> sources;

  private @Nullable Reasons lastReasons;

  /** Why a site has no source with an outlook. */
  private record Reasons(
      List<OutlookWind> winds, List<String> withoutWind, @Nullable String trouble) {
    static @Nullable Reasons of(List<OutlookRecord> records) {
      if (records.size() != 1) {
        return null;
      }
      OutlookRecord whole = records.get(0);
      return new Reasons(whole.getWinds(), whole.getWithoutWind(), whole.getForecastTrouble());
    }
  }

  PublishedOutlook(String site, Services services) {
    this.site = site;
    this.services = services;
  }

  /**
   * Retracts what these records leave out. A site without sources is silent until its reasons
   * change.
   */
  void replaceWith(List<OutlookRecord> records, long nowMs, Revision revision) {
    Reasons reasons = Reasons.of(records);
    if (reasons != null && reasons.equals(lastReasons)) {
      return;
    }
    if (sources == null) {
      sources = new TreeSet<>(new OutlookView(services.database()).sources(site));
    }
    List<String> present =
        records.stream().map(record -> requireNonNullElse(record.getSource(), "")).toList();
    Stream<OutlookRecord> retractions =
        sources.stream()
            .filter(source -> !present.contains(source))
            .map(
                source ->
                    OutlookRecords.retraction(
                        site, source.isEmpty() ? null : source, nowMs, revision));
    List<Keyed> keyed =
        Stream.concat(records.stream(), retractions).map(OutlookRecords::keyed).toList();
    // A send that fails may have left some of its records there.
    sources.addAll(present);
    services.publisher().publish(keyed);
    sources.retainAll(present);
    lastReasons = reasons;
  }
}
