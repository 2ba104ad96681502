package dev.saltation.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.saltation.avro.ProgressRecord;
import dev.saltation.avro.Revision;
import dev.saltation.caution.CautionText;
import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.Selection;
import dev.saltation.site.Site;
import dev.saltation.time.Millis;
import dev.saltation.time.Span;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DatabaseTest {
  @TempDir Path folder;

  @Test
  void aRowIsReplacedOnlyByAHigherRevision() {
    try (Database database = migrated()) {
      for (ProgressRecord progress :
          List.of(
              progress(1, 9, 10), progress(2, 1, 20), progress(1, 99, 30), progress(2, 1, 40))) {
        Row row = Rows.of(progress);
        database.inTransaction(sql -> sql.update(row.upsert(), row.values().toArray()));
      }
      assertThat(new View(database).progress("o'site\"; --").orElseThrow().settledOffset())
          .isEqualTo(20);
    }
  }

  @Test
  void nothingIsSummedWhileTheViewIsBeingFilled() {
    try (Database database = migrated()) {
      AtomicBoolean isFilling = new AtomicBoolean(true);
      database.watchFilling(isFilling::get);
      View view = new View(database);
      Site site = Site.undefined("pit", ZoneOffset.UTC);
      Span day = new Span(0, Millis.DAY);
      List<ThrowingCallable> sums =
          List.of(
              () -> view.inventory("pit", Selection.all(Breakdown.TOTAL)),
              () -> view.shift(site, day, Millis.DAY, CautionText.PLAIN),
              () -> new AirView(database).monitors(site, day));

      sums.forEach(sum -> assertThatThrownBy(sum).hasMessageContaining("being filled"));
      assertThat(view.progress()).as("what says how far it has come").isEmpty();

      isFilling.set(false);
      sums.forEach(sum -> assertThatCode(sum).doesNotThrowAnyException());
    }
  }

  @Test
  void refusesTablesThatANewerSaltationMigrated() {
    try (Database database = migrated()) {
      database.inTransaction(
          sql ->
              sql.update(
                  "INSERT INTO flyway_schema_history VALUES (99, '99', 'later', 'SQL', 'V99__later.sql', 1, '', '2030-01-01 00:00:00', 1, 1)"));
      assertThatThrownBy(database::migrate)
          .hasMessageContaining("Migrations have failed validation");
    }
  }

  @Test
  void refusesToFollowAnotherJournal() {
    try (Database database = migrated()) {
      String identity = database.inTransaction(sql -> ViewOffsets.identity(sql, "first"));
      assertThat(database.<String>inTransaction(sql -> ViewOffsets.identity(sql, "first")))
          .isEqualTo(identity);
      assertThatThrownBy(() -> database.inTransaction(sql -> ViewOffsets.identity(sql, "second")))
          .hasMessageContaining("another Kafka cluster");
    }
  }

  @Test
  void findsTheFewDoubtfulHoursByTheirOwnIndexes() {
    try (Database database = migrated()) {
      Map.of(
              SqlEvidence.SUSPECT_GUSTS,
              "emission_hours_with_suspect_gusts",
              SqlEvidence.DOUBTFUL_COUNTER,
              "weather_hours_with_doubtful_counter")
          .forEach(
              (query, index) ->
                  assertThat(
                          database.<List<String>>inTransaction(
                              sql ->
                                  sql.query(
                                      "EXPLAIN QUERY PLAN " + query,
                                      row -> row.getString("detail"),
                                      "s",
                                      "x",
                                      0,
                                      1)))
                      .anyMatch(step -> step.contains(index)));
    }
  }

  private Database migrated() {
    Database database = new Database(Database.sqliteUrl(folder.resolve("view.db")));
    database.migrate();
    return database;
  }

  private static ProgressRecord progress(int generation, long sequence, long offset) {
    return new ProgressRecord(
        "o'site\"; --", true, offset, null, null, List.of(), new Revision(generation, sequence));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 100})
  void aDamagedFileSaysHowToMendIt(int intactBytes, @TempDir Path data) throws IOException {
    Path file = data.resolve("view.db");
    try (Database sound = new Database(Database.sqliteUrl(file))) {
      sound.migrate();
    }
    byte[] bytes = Files.readAllBytes(file);
    Arrays.fill(bytes, intactBytes, bytes.length, (byte) 7);
    Files.write(file, bytes);

    try (Database damaged = new Database(Database.sqliteUrl(file))) {
      assertThatThrownBy(damaged::migrate).hasMessageContaining("delete view.db*");
    }
  }
}
