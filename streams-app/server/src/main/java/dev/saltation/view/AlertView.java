package dev.saltation.view;

import static java.util.Objects.requireNonNullElse;

import dev.saltation.alert.Alert;
import dev.saltation.site.ResponsePlan;
import dev.saltation.site.Site;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the alerts in the SQL view, and records which have been delivered to Alertmanager. */
public record AlertView(Database database) {
  private static final String FIRING = "firing";
  private static final String ENDED = "ended";

  /** One alert. What does not apply to its kind is null, NaN or empty. */
  public record Entry(
      String site,
      String id,
      String kind,
      @Nullable String source,
      @Nullable String station,
      boolean pages,
      boolean withoutData,
      long startMs,
      long lastMs,
      @Nullable Long closedMs,
      double peakWindMS,
      double peakDirectionDeg,
      List<Double> sectors,
      double grossPm10Kg,
      double pm10Kg,
      List<String> controls,
      List<String> receptors,
      String detail,
      String summary,
      Alert.@Nullable Duty duty) {
    /** One that is no level of the response plan. */
    public Entry(
        String site,
        String id,
        String kind,
        @Nullable String source,
        @Nullable String station,
        boolean pages,
        boolean withoutData,
        long startMs,
        long lastMs,
        @Nullable Long closedMs,
        double peakWindMS,
        double peakDirectionDeg,
        List<Double> sectors,
        double grossPm10Kg,
        double pm10Kg,
        List<String> controls,
        List<String> receptors,
        String detail,
        String summary) {
      this(
          site,
          id,
          kind,
          source,
          station,
          pages,
          withoutData,
          startMs,
          lastMs,
          closedMs,
          peakWindMS,
          peakDirectionDeg,
          sectors,
          grossPm10Kg,
          pm10Kg,
          controls,
          receptors,
          detail,
          summary,
          null);
    }

    public boolean isOpen() {
      return closedMs == null;
    }

    public boolean isStorm() {
      return kind.equals("watch") || kind.equals("erosion");
    }
  }

  /** An alert that pages, and whether Alertmanager has ever had it. */
  public record Due(Entry alert, boolean wasTold) {}

  /** The site's newest alerts in a state, or with null in either. */
  public List<Entry> alerts(String site, @Nullable String state, int most) {
    return database.inTransaction(
        sql ->
            sql.query(
                "SELECT * FROM alerts WHERE site = ? AND state IN (?, ?) AND NOT retracted ORDER BY start_ms DESC, id LIMIT ?",
                AlertView::entry,
                site,
                requireNonNullElse(state, "open"),
                requireNonNullElse(state, "closed"),
                most));
  }

  /**
   * Returns the paging alerts that are open, or that closed after the instant and whose closing is
   * not yet delivered.
   */
  public List<Due> due(long closedAfterMs) {
    return database.inTransaction(
        sql ->
            sql.query(
                """
        SELECT alerts.*, told FROM alerts LEFT JOIN alert_deliveries USING (site, id)
        WHERE pages AND (state = 'open' OR (state = 'closed' AND closed_ms > ? AND coalesce(told, '') <> ?))
          AND (state = 'closed' OR site NOT IN (SELECT site FROM site_progress WHERE retired))
                ORDER BY site, id""",
                row -> new Due(entry(row), row.getString("told") != null),
                closedAfterMs,
                ENDED));
  }

  /** The site's definition, as far as this version can read it. */
  public Optional<Site> site(String id) {
    return database.inTransaction(sql -> StoredSites.read(sql, id));
  }

  /** The site's open incidents whose time to be acknowledged has run out. */
  public List<Incident> escalated(Site site, long nowMs) {
    ResponsePlan plan = site.alerting().plan();
    if (plan.levels().isEmpty() && plan.escalateAfterMs() == null) {
      return List.of();
    }
    return database.inTransaction(sql -> Incident.ofLastDay(sql, site.id(), nowMs)).stream()
        .filter(incident -> incident.escalatesAtMs(plan).filter(atMs -> atMs <= nowMs).isPresent())
        .toList();
  }

  public void markTold(List<Due> told) {
    database.inTransaction(
        sql -> {
          sql.batch(
              "INSERT INTO alert_deliveries VALUES (?, ?, ?) ON CONFLICT (site, id) DO UPDATE SET told = excluded.told",
              told.stream()
                  .map(Due::alert)
                  .<Collection<@Nullable Object>>map(
                      alert -> List.of(alert.site, alert.id, alert.isOpen() ? FIRING : ENDED))
                  .toList());
          return told.size();
        });
  }

  static Entry entry(ResultSet row) throws SQLException {
    return new Entry(
        row.getString("site"),
        row.getString("id"),
        row.getString("kind"),
        row.getString("source"),
        row.getString("station"),
        row.getBoolean("pages"),
        row.getBoolean("without_data"),
        row.getLong("start_ms"),
        row.getLong("last_ms"),
        Sql.whole(row, "closed_ms"),
        Sql.real(row, "peak_wind_10m_m_s"),
        Sql.real(row, "peak_direction_deg"),
        row.getString("sectors").replace(' ', '\n').lines().map(Double::valueOf).toList(),
        Sql.real(row, "gross_pm10_kg"),
        Sql.real(row, "pm10_kg"),
        row.getString("controls").lines().toList(),
        row.getString("receptors").lines().toList(),
        row.getString("detail"),
        row.getString("summary"),
        row.getString("owner") == null
            ? null
            : new Alert.Duty(row.getString("owner"), row.getString("actions").lines().toList()));
  }
}
