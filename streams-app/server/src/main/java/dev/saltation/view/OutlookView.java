package dev.saltation.view;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.avro.OutlookRecord;
import dev.saltation.avro.Revision;
import dev.saltation.forecastfile.ForecastFile;
import dev.saltation.ledger.Ledger;
import dev.saltation.outlook.Forecasts;
import dev.saltation.outlook.Outlook;
import dev.saltation.outlook.SiteFork;
import dev.saltation.site.Site;
import dev.saltation.wire.OutlookRecords;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The latest outlooks in the view, and the JSON that an outlook has wherever it comes from. */
public record OutlookView(Database database) {

  /** Those with an outlook that is not retracted. The site's own is the empty one. */
  public List<String> sources(String site) {
    return database.inTransaction(
        sql ->
            sql.query(
                "SELECT source FROM outlooks WHERE site = ? AND NOT retracted",
                row -> row.getString(1),
                site));
  }

  public Optional<ObjectNode> latest(Site site) {
    List<ObjectNode> records =
        database.inTransaction(
            sql ->
                sql.query(
                    "SELECT outlook_json FROM outlooks WHERE site = ? AND NOT retracted",
                    row -> parse(row.getString(1)),
                    site.id()));
    return join(records, site);
  }

  /** Works one out at once, with no forecast but this. The ledger need not be calculated yet. */
  public static ObjectNode ofLedger(Ledger ledger, @Nullable ForecastFile file, long atMs) {
    Outlook outlook =
        Outlook.of(
            SiteFork.ofReadings(ledger, atMs),
            file == null ? Forecasts.NONE : new Forecasts(file.forecasts(), null),
            atMs);
    ObjectNode json =
        join(
                OutlookRecords.of(outlook, new Revision(0, 0L)).stream()
                    .map(record -> parse(record.toString()))
                    .toList(),
                outlook.site())
            .orElseThrow();
    ArrayNode warnings = json.putArray("warnings");
    ledger.waiting().forEach(facts -> warnings.add("waiting, and not counted: " + facts));
    if (file != null) {
      file.warnings().forEach(warnings::add);
      json.put("understood", file.describe(outlook.site().zone()));
    }
    return json;
  }

  static Row row(OutlookRecord record) {
    return new Row("outlooks")
        .key("site", record.getSite())
        .key("source", requireNonNullElse(record.getSource(), ""))
        .set("issued_ms", record.getIssued())
        .set("outlook_json", record.toString())
        .set("retracted", record.getRetracted())
        .revision(record.getRevision());
  }

  /** The site's record, with the sources' in it, the most dust first. */
  private static Optional<ObjectNode> join(List<ObjectNode> records, Site site) {
    records.forEach(record -> record.remove(List.of("retracted", "revision")));
    Optional<ObjectNode> whole =
        records.stream().filter(record -> !record.hasNonNull("source")).findFirst();
    whole.ifPresent(
        json ->
            json.put("timezone", site.zone().getId())
                .putArray("sources")
                .addAll(
                    records.stream()
                        .filter(record -> record.hasNonNull("source"))
                        .sorted(
                            Comparator.comparingDouble(
                                    (ObjectNode record) -> -record.path("pm10_kg").asDouble())
                                .thenComparing(record -> record.path("source").asText()))
                        .toList()));
    return whole;
  }

  /** Avro prints a record as JSON. */
  private static ObjectNode parse(String record) {
    try {
      return (ObjectNode) RowJson.JSON.readTree(record);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
