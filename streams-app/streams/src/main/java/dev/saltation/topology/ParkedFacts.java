package dev.saltation.topology;

import dev.saltation.storage.ByteStore;
import dev.saltation.storage.Codec;
import dev.saltation.storage.Kind;
import dev.saltation.storage.Shelf;
import dev.saltation.storage.SiteStorage;
import dev.saltation.wire.RawRecord;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.TopicPartition;

/**
 * The journal's records of a site that is set aside, which wait in the state store until it is
 * brought back.
 */
final class ParkedFacts {
  private static final Codec<StoredRecord> CODEC =
      Codec.of(StoredRecord::write, StoredRecord::read);

  private final String site;
  private final TopicPartition journal;
  private final SiteStorage storage;
  private final Shelf<StoredRecord> byOffset;

  ParkedFacts(String site, ByteStore store, TopicPartition journal) {
    this.site = site;
    this.journal = journal;
    storage = new SiteStorage(store, site);
    byOffset = storage.shelf(Kind.PARKED_FACT, "", CODEC, 1);
  }

  void add(RawRecord record) {
    byOffset.put(record.offset(), StoredRecord.of(record));
  }

  /** The first records, in the journal's order. */
  List<RawRecord> first(int most) {
    List<RawRecord> records = new ArrayList<>();
    byOffset.walkUp(
        0,
        Long.MAX_VALUE,
        (offset, entry) -> {
          records.add(entry.asRecordOf(site, journal));
          return records.size() < most;
        });
    return records;
  }

  void remove(RawRecord record) {
    byOffset.remove(record.offset());
  }

  void save() {
    storage.save();
  }
}
