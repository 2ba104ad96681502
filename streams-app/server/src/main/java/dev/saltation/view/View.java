package dev.saltation.view;

import dev.saltation.caution.Caution;
import dev.saltation.caution.CautionText;
import dev.saltation.fact.Event;
import dev.saltation.inventory.Inventory;
import dev.saltation.inventory.InventoryBasis;
import dev.saltation.inventory.InventoryQuery;
import dev.saltation.inventory.Selection;
import dev.saltation.method.Masses;
import dev.saltation.site.RefusedDefinitionException;
import dev.saltation.site.Site;
import dev.saltation.site.SiteFile;
import dev.saltation.time.Span;
import dev.saltation.wire.NoticeRecords;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.kafka.common.TopicPartition;

/** The server's queries on the SQL view. */
public final class View {
  /**
   * How far a site's results have followed its facts.
   *
   * @param readings from the start of its first reading to the end of its last
   * @param setAside why it is not being calculated, if it is not
   */
  public record Progress(
      String site,
      boolean settled,
      long settledOffset,
      Optional<Span> readings,
      List<String> waiting,
      boolean retired,
      Optional<String> setAside) {
    /** The progress of a site that is in use. */
    public Progress(
        String site,
        boolean settled,
        long settledOffset,
        Optional<Span> readings,
        List<String> waiting) {
      this(site, settled, settledOffset, readings, waiting, false, Optional.empty());
    }

    /** What a reader of the site's figures must know about their state. */
    List<Caution> cautions() {
      List<Caution> cautions =
          new ArrayList<>(retired ? List.of(Caution.of("retired")) : List.of());
      if (!settled) {
        cautions.add(setAside.map(cause -> Caution.of("set-aside", cause)).orElse(UNSETTLED));
      }
      return cautions;
    }
  }

  /** A source as of its latest usable reading, with its emission since its last disturbance. */
  public record SourceState(
      String site,
      String source,
      long stampMs,
      double windMS,
      double potentialGM2,
      Masses gross,
      Masses net) {}

  /** A refused record, without its bytes. */
  public record DeadLetter(String id, long receivedAtMs, String reason) {}

  /** An inventory's last warning while its site is being recalculated. */
  public static final Caution UNSETTLED = Caution.of("unsettled");

  /** The rows of one inventory, all of which are on the heap at once. */
  public static final int MOST_INVENTORY_ROWS = 250_000;

  private final Database database;

  public View(Database database) {
    this.database = database;
  }

  /** Throws {@link RefusedDefinitionException} for a definition that this version refuses. */
  public Optional<Site> site(String site) {
    return database.inTransaction(sql -> site(sql, site));
  }

  /** As {@link #site}, but one that is refused comes with only its text, and UTC as its zone. */
  public Optional<Site> storedSite(String site) {
    return database.inTransaction(sql -> StoredSites.read(sql, site));
  }

  public Optional<Inventory> inventory(String siteId, Selection selection) {
    return inventory(siteId, selection, CautionText.PLAIN);
  }

  /** With its warnings in the reader's words. */
  public Optional<Inventory> inventory(String siteId, Selection selection, CautionText words) {
    return database.inLongTransaction(
        sql -> {
          Optional<Site> site = site(sql, siteId);
          return site.isEmpty()
              ? Optional.empty()
              : Optional.of(inventory(sql, site.get(), selection, words));
        });
  }

  /** What happened at a site in a span, from one state of the view. */
  public ShiftRecord shift(Site site, Span span, long nowMs, CautionText words) {
    return database.inLongTransaction(sql -> ShiftRecord.read(sql, site, span, nowMs, words));
  }

  /** A station's hours in a span, and the exclusions that reach into it. */
  public StationHours station(Site site, String station, Span span) {
    return database.inLongTransaction(sql -> StationHours.read(sql, site, station, span));
  }

  /** The doubtful readings of a span that emissions rest on, the heaviest first. */
  public List<Suspect> suspects(Site site, Span span) {
    return database.inLongTransaction(sql -> Suspect.ranked(sql, site, span));
  }

  static Inventory inventory(Sql sql, Site site, Selection selection, CautionText words)
      throws SQLException {
    Progress progress = progressOrUnsettled(sql, site.id());
    return InventoryQuery.of(basisOf(sql, site, progress), selection, words, MOST_INVENTORY_ROWS)
        .warning(words.of(progress.cautions()));
  }

  static Progress progressOrUnsettled(Sql sql, String site) throws SQLException {
    return progress(sql, site).orElse(new Progress(site, false, -1, Optional.empty(), List.of()));
  }

  static InventoryBasis basisOf(Sql sql, Site site, Progress progress) {
    return new InventoryBasis(
        site,
        new SqlFigures(sql, site.id()),
        new SqlEvidence(sql, site.id()),
        progress.readings(),
        progress.waiting());
  }

  /** The versions that stand of those of the events that have one, by their identities. */
  public Map<String, Event> standingVersionsOf(String site, List<Event> events) {
    return database.inTransaction(
        sql -> {
          SqlEvidence evidence = new SqlEvidence(sql, site);
          Map<String, Event> standing = new HashMap<>();
          for (Event event : events) {
            evidence
                .standingVersionOf(event)
                .ifPresent(version -> standing.put(event.identity(), version));
          }
          return standing;
        });
  }

  /** How many of these events were withdrawn, and would stay so if they were sent as they are. */
  public int countWithdrawn(String site, List<Event> events) {
    Set<String> withdrawn =
        Set.copyOf(
            database.inTransaction(
                sql ->
                    sql.query(
                        "SELECT id FROM logged_events WHERE site = ? AND retracted",
                        row -> row.getString(1),
                        site)));
    return (int)
        events.stream()
            .filter(
                event ->
                    event.cancelled() == null && withdrawn.contains(NoticeRecords.logbookId(event)))
            .count();
  }

  public Optional<Progress> progress(String site) {
    return database.inTransaction(sql -> progress(sql, site));
  }

  /** Why each site that is set aside is, by its id. Retired sites are left out. */
  public SortedMap<String, String> setAside() {
    SortedMap<String, String> causes = new TreeMap<>();
    database
        .inTransaction(
            sql ->
                sql.query(
                    "SELECT site, set_aside FROM site_progress WHERE set_aside IS NOT NULL AND NOT retired",
                    row -> Map.entry(row.getString(1), row.getString(2))))
        .forEach(site -> causes.put(site.getKey(), site.getValue()));
    return causes;
  }

  /** Every site that has any fact, defined or not, and retired or not. */
  public List<Progress> progress() {
    return database.inTransaction(
        sql -> sql.query("SELECT * FROM site_progress ORDER BY site", View::progress));
  }

  public List<SourceState> sourceStates() {
    return database.inTransaction(
        sql ->
            sql.query(
                "SELECT * FROM source_states WHERE NOT retracted ORDER BY site, source",
                row ->
                    new SourceState(
                        row.getString("site"),
                        row.getString("source"),
                        row.getLong("time_ms"),
                        row.getDouble("wind_10m_m_s"),
                        row.getDouble("potential_g_m2"),
                        SqlFigures.masses(row, "gross_"),
                        SqlFigures.masses(row, ""))));
  }

  /** The newest of the refused records that have not been sent again. */
  public List<DeadLetter> deadLetters(int most) {
    return database.inTransaction(
        sql ->
            sql.query(
                "SELECT * FROM dead_letters WHERE resent_at_ms IS NULL ORDER BY received_at_ms DESC, topic, topic_partition, topic_offset DESC LIMIT ?",
                row ->
                    new DeadLetter(
                        row.getString("topic")
                            + "/"
                            + row.getInt("topic_partition")
                            + "/"
                            + row.getLong("topic_offset"),
                        row.getLong("received_at_ms"),
                        row.getString("reason")),
                most));
  }

  public long deadLetterCount() {
    return database.inTransaction(
        sql ->
            sql.query(
                    "SELECT count(*) FROM dead_letters WHERE resent_at_ms IS NULL",
                    row -> row.getLong(1))
                .get(0));
  }

  /** The next offset that the view will read in each partition. */
  public Map<TopicPartition, Long> offsets() {
    return database.inTransaction(ViewOffsets::read);
  }

  static Optional<Site> site(Sql sql, String site) throws SQLException {
    return StoredSites.read(sql, site).map(SiteFile::usable);
  }

  static Optional<Progress> progress(Sql sql, String site) throws SQLException {
    return sql.query("SELECT * FROM site_progress WHERE site = ?", View::progress, site).stream()
        .findFirst();
  }

  private static Progress progress(ResultSet row) throws SQLException {
    Optional<Span> readings =
        row.getObject("first_ms") == null
            ? Optional.empty()
            : Optional.of(new Span(row.getLong("first_ms"), row.getLong("last_ms")));
    return new Progress(
        row.getString("site"),
        row.getBoolean("settled"),
        row.getLong("settled_offset"),
        readings,
        row.getString("waiting").lines().toList(),
        row.getBoolean("retired"),
        Optional.ofNullable(row.getString("set_aside")));
  }
}
