package dev.saltation.topology;

import dev.saltation.avro.ConcentrationRecord;
import dev.saltation.storage.Codec;
import dev.saltation.storage.Decoder;
import dev.saltation.storage.Encoder;
import dev.saltation.time.Span;
import dev.saltation.wire.ConcentrationRecords;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A fingerprint of each record that stands for one day of a site, so that only changes are
 * published.
 *
 * @param fingerprints for each period in turn, those of its receptors
 */
record PublishedDay(List<String> receptors, List<Part> periods, List<Long> fingerprints) {

  /** The day itself, or one of its hours. */
  record Part(String label, Span span) {}

  static final PublishedDay NONE = new PublishedDay(List.of(), List.of(), List.of());

  static final Codec<PublishedDay> CODEC =
      Codec.of(
          (out, day) ->
              out.list(day.receptors, Encoder::text)
                  .list(day.periods, (entry, part) -> entry.text(part.label).span(part.span))
                  .list(day.fingerprints, Encoder::whole),
          in ->
              new PublishedDay(
                  in.list(Decoder::text),
                  in.list(entry -> new Part(entry.text(), entry.span())),
                  in.list(Decoder::whole)));

  /** Takes records that have no revision yet, in the order of the fingerprints. */
  static PublishedDay of(List<ConcentrationRecord> records) {
    return new PublishedDay(
        records.stream().map(ConcentrationRecord::getReceptor).distinct().toList(),
        records.stream()
            .map(record -> new Part(record.getPeriod(), ConcentrationRecords.spanOf(record)))
            .distinct()
            .toList(),
        records.stream().map(ConcentrationRecords::fingerprint).toList());
  }

  /** The records that turn this day into the next, which is that of the given records. */
  List<ConcentrationRecord> changesTo(
      PublishedDay next, List<ConcentrationRecord> records, String site) {
    Map<List<String>, Integer> standing = new LinkedHashMap<>();
    for (int index = 0; index < fingerprints.size(); index++) {
      standing.put(List.of(receptorAt(index), periodAt(index).label), index);
    }
    List<ConcentrationRecord> changes = new ArrayList<>();
    for (int index = 0; index < records.size(); index++) {
      Integer before = standing.remove(List.of(next.receptorAt(index), next.periodAt(index).label));
      if (before == null || !fingerprints.get(before).equals(next.fingerprints.get(index))) {
        changes.add(records.get(index));
      }
    }
    for (int gone : standing.values()) {
      changes.add(
          ConcentrationRecords.empty(
              site,
              receptorAt(gone),
              periodAt(gone).label,
              periodAt(gone).span,
              ConcentrationRecords.NO_REVISION));
    }
    return changes;
  }

  private String receptorAt(int index) {
    return receptors.get(index % receptors.size());
  }

  private Part periodAt(int index) {
    return periods.get(index / receptors.size());
  }
}
