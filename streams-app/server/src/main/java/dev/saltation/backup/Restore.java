package dev.saltation.backup;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.saltation.avro.AlertRecord;
import dev.saltation.avro.DeadLetterRecord;
import dev.saltation.avro.FactRecord;
import dev.saltation.avro.GenerationRecord;
import dev.saltation.avro.InventoryRecord;
import dev.saltation.avro.RestatementRecord;
import dev.saltation.input.UnavailableException;
import dev.saltation.kafka.Generations;
import dev.saltation.kafka.Journal;
import dev.saltation.kafka.Patience;
import dev.saltation.kafka.ResumableWriter;
import dev.saltation.server.Installation;
import dev.saltation.server.OldResults;
import dev.saltation.server.RestatedSources;
import dev.saltation.server.Services;
import dev.saltation.view.AlertView;
import dev.saltation.wire.RawRecord;
import dev.saltation.wire.RecordKeys;
import dev.saltation.wire.Topic;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.time.Instant;
import java.util.Collection;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * Restores a backup into an empty installation, and recalculates the results as a new generation.
 * No server can start there until it has finished, and each step is safe to repeat.
 */
public record Restore(
    BackupFile backup, Services services, Patience patience, Consumer<String> progress) {
  /**
   * Runs the restore, and returns how many finished daily totals of sources differ from those in
   * the backup.
   */
  public int run(int journalPartitions, Clock clock) {
    Optional<Generations.Newest> found =
        new RestoreTarget(services, patience).check(backup.manifest().id());
    Installation installation =
        Installation.prepare(
            services,
            journalPartitions,
            patience,
            journal -> begin(found, journal, clock.instant()));
    try {
      progress.accept("Writing the facts.");
      writeTopics();
      writeFollowed(installation.journal());
    } catch (IOException e) {
      throw new UnavailableException("The restore stopped, and can be run again", e);
    }
    progress.accept("Working the results out.");
    Collection<RestatementRecord> restated =
        installation.catchUp(
            patience, () -> oldResults().restateInto(installation, "restore").values());
    RestatedSources.describe(restated).forEach(progress);
    markClosedAlertsDelivered();
    services.generations().start(installation.generation());
    return restated.size();
  }

  /**
   * Begins or resumes a generation whose revisions exceed all that consumers have seen, and in
   * which no restored fact counts as late.
   */
  private GenerationRecord begin(Optional<Generations.Newest> found, Journal journal, Instant now) {
    if (found.flatMap(Generations.Newest::restoring).isPresent()) {
      progress.accept("Going on with the restore that was interrupted.");
      return found.orElseThrow().generation();
    }
    Manifest manifest = backup.manifest();
    int before =
        Math.max(
            manifest.generation(),
            found.map(newest -> newest.generation().getGeneration()).orElse(0));
    Instant afterLastFact = Instant.parse(manifest.lastReceivedAt()).plusMillis(1);
    return services
        .generations()
        .beginRestore(
            manifest.id(),
            new GenerationRecord(
                before + 1,
                now.isAfter(afterLastFact) ? now : afterLastFact,
                journal.partitions()));
  }

  private void writeTopics() throws IOException {
    SortedMap<String, String> schemas;
    try (InputStream in = backup.bytes(Part.SCHEMAS)) {
      schemas = Manifest.JSON.readValue(in, new TypeReference<SortedMap<String, String>>() {});
    }
    UnaryOperator<DeadLetterRecord> withNewId = new DeadLetterSchemas(services, schemas).register();
    try (ResumableWriter writer =
        new ResumableWriter(services.cluster(), services.wire(), "restore")) {
      writer.fill(
          Topic.FACTS,
          out ->
              backup.forEach(
                  Part.FACTS, FactRecord.class, fact -> out.accept(RecordKeys.keyed(fact))));
      writer.fill(
          Topic.DEAD_LETTERS,
          out ->
              backup.forEach(
                  Part.DEAD_LETTERS,
                  DeadLetterRecord.class,
                  letter -> out.accept(RawRecord.keyed(withNewId.apply(letter)))));
      writer.fill(
          Topic.RESTATEMENTS,
          out ->
              backup.forEach(
                  Part.RESTATEMENTS,
                  RestatementRecord.class,
                  day -> out.accept(RecordKeys.keyed(day))));
    }
  }

  private void writeFollowed(Journal journal) throws IOException {
    Path draft = services.folder().scratchFile();
    try (InputStream in = backup.bytes(Part.FOLLOWED);
        FileChannel out = FileChannel.open(draft, StandardOpenOption.WRITE)) {
      in.transferTo(Channels.newOutputStream(out));
      out.force(true);
    }
    if (Files.size(draft) > 0) {
      Path followed = services.folder().followed(journal);
      Files.createDirectories(requireNonNull(followed.getParent()));
      Files.move(draft, followed, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  private OldResults oldResults() {
    OldResults old =
        new OldResults(
            new TreeMap<>(), new TreeMap<>(), Instant.parse(backup.manifest().takenAt()));
    backup.forEach(
        Part.DAYS, InventoryRecord.class, day -> old.days().put(RecordKeys.keyed(day).key(), day));
    backup.forEach(
        Part.ALERTS,
        AlertRecord.class,
        alert -> old.alerts().put(RecordKeys.keyed(alert).key(), alert));
    return old;
  }

  /**
   * Marks closed alerts as delivered, or those of the last day would be sent to Alertmanager again.
   */
  private void markClosedAlertsDelivered() {
    AlertView alerts = new AlertView(services.database());
    patience.untilRun(
        () ->
            alerts.markTold(
                alerts.due(Long.MIN_VALUE).stream().filter(due -> !due.alert().isOpen()).toList()));
  }
}
