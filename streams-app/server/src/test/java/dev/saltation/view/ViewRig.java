package dev.saltation.view;

import com.fasterxml.jackson.databind.JsonNode;
import dev.saltation.avro.Revision;
import dev.saltation.fact.Definition;
import dev.saltation.fact.Event;
import dev.saltation.fact.Fact;
import dev.saltation.fact.Provenance;
import dev.saltation.fact.WindReading;
import dev.saltation.ledger.Scope;
import dev.saltation.pipeline.SitePipeline;
import dev.saltation.pipeline.TimeSlice;
import dev.saltation.site.Site;
import dev.saltation.site.SiteFile;
import dev.saltation.storage.MemoryByteStore;
import dev.saltation.time.Millis;
import dev.saltation.wire.AvroSettings;
import dev.saltation.wire.Keyed;
import dev.saltation.wire.NoticeRecords;
import dev.saltation.wire.ResultRecords;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** A site's pipeline that writes straight into a view, on a clock that the test sets. */
public final class ViewRig implements AutoCloseable {
  /** 08:00 in Santiago, when the day shift starts. */
  private static final long START_MS = Instant.parse("2024-03-01T11:00:00Z").toEpochMilli();

  public final Database database;
  public final Site site;
  private final SitePipeline pipeline;
  private final NoticeRecords notices;
  private long sequence;

  public ViewRig(Path folder, String definition) {
    AvroSettings.apply();
    database = new Database(Database.sqliteUrl(folder.resolve("view.db")));
    database.migrate();
    site = SiteFile.parse(definition, "rig");
    pipeline = new SitePipeline(new MemoryByteStore(), site.id());
    notices = new NoticeRecords(site.id());
    write(List.of(notices.of(site, next())));
    take(0, new Definition(site));
  }

  public static long at(int minutes) {
    return START_MS + minutes * Millis.MINUTE;
  }

  public static WindReading gust(int minutes, double gustMS) {
    return new WindReading("mast", at(minutes), 600, Double.NaN, gustMS, 270);
  }

  /** Each ten-minute reading arrives at its own stamp. */
  public void live(int firstMinutes, double... gustsMS) {
    for (int i = 0; i < gustsMS.length; i++) {
      take(firstMinutes + 10 * i, gust(firstMinutes + 10 * i, gustsMS[i]));
    }
  }

  public void take(int nowMinutes, Fact... facts) {
    List<Keyed> records = new ArrayList<>();
    Provenance sent = new Provenance("gateway", at(nowMinutes), at(nowMinutes));
    for (Fact fact : facts) {
      pipeline.receive(fact, sent);
      if (fact instanceof Event event) {
        records.add(notices.of(event, !event.withdraws(), sent, next()));
      }
    }
    ResultRecords results = new ResultRecords(site.id(), site.zone());
    pipeline.run(
        Scope.ALL,
        result -> records.add(results.of(result, next(), Instant.ofEpochMilli(at(nowMinutes)))),
        notice -> records.add(notices.of(notice, next())),
        TimeSlice.UNLIMITED,
        at(nowMinutes));
    write(records);
  }

  public JsonNode status(int nowMinutes) {
    return new SiteStatus(database).describe(site.id(), at(nowMinutes)).orElseThrow();
  }

  private void write(List<Keyed> records) {
    database.inTransaction(
        sql -> {
          Rows.write(sql, records.stream().map(Keyed::value).toList());
          return records.size();
        });
  }

  private Revision next() {
    return new Revision(1, ++sequence);
  }

  @Override
  public void close() {
    database.close();
  }
}
