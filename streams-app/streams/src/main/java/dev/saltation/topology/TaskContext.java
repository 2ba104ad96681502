package dev.saltation.topology;

import dev.saltation.avro.GenerationRecord;
import dev.saltation.fact.SiteFact;
import dev.saltation.storage.ByteStore;
import dev.saltation.wire.RawRecord;
import java.util.Map;
import java.util.function.Function;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * What the sites of one stream task share.
 *
 * @param decoder throws {@link IllegalArgumentException} for a record that holds no fact
 * @param failures why each site is set aside, for the whole process. It outlasts a task, so a site
 *     whose step aborted the transaction is not tried again and again
 * @param outlooks null where none are wanted, as in a rebuild
 */
record TaskContext(
    ByteStore store,
    BeforeCommit beforeCommit,
    RecordForwarder forwarder,
    TopicPartition journal,
    Function<RawRecord, SiteFact> decoder,
    GenerationRecord generation,
    StepClocks clocks,
    Map<String, Failure> failures,
    @Nullable OutlookDesk outlooks) {
  long nowMs() {
    return forwarder.context().currentSystemTimeMs();
  }

  /**
   * @param sequence that of the site's last record before it, which tells whether another instance
   *     has run it since
   */
  record Failure(String cause, long sequence) {}
}
