CREATE VIEW report_places AS
SELECT site, kind, id, name, longitude_deg, latitude_deg FROM site_places;

CREATE OR REPLACE VIEW report_events AS
SELECT site, id, type, source, station, name, instant(time_ms) AS starts_at,
  instant(coalesce(until_ms, time_ms)) AS ends_at, fraction, quantity, done_by, note, efficiency_pct,
  alert, sent_by
FROM logged_events WHERE NOT retracted;

CREATE OR REPLACE VIEW report_alerts AS
SELECT site, id, kind, source, station, state, pages, without_data,
  instant(start_ms) AS starts_at, instant(last_ms) AS last_at, instant(closed_ms) AS closed_at,
  peak_wind_10m_m_s, peak_direction_deg, sectors, gross_pm10_kg, pm10_kg,
  replace(controls, E'\n', ', ') AS controls, replace(receptors, E'\n', ', ') AS receptors, summary,
  detail, acknowledged_at, acknowledged_by
FROM alerts LEFT JOIN LATERAL (
  SELECT instant(time_ms) AS acknowledged_at, done_by AS acknowledged_by FROM logged_events seen
  WHERE seen.site = alerts.site AND seen.alert = alerts.id AND type = 'acknowledgement'
    AND NOT seen.retracted
  ORDER BY time_ms LIMIT 1) earliest ON true
WHERE NOT retracted;

-- The advice follows the last event that has been logged since the reading.
CREATE OR REPLACE VIEW report_sources AS
SELECT site, source, instant(time_ms) AS reading_at, station, wind_10m_m_s, direction_deg,
  threshold_m_s, onset_10m_m_s,
  CASE WHEN later IS NULL THEN next_loss_10m_m_s ELSE (later->>'next_loss_10m_m_s')::float8 END
    AS next_loss_10m_m_s,
  wet, coalesce((later->>'disturbed_at')::timestamptz, instant(disturbed_at_ms)) AS disturbed_at,
  coalesce((later->>'gross_pm10_kg')::float8, gross_pm10_kg) AS gross_pm10_since_disturbed_kg,
  coalesce((later->>'pm10_kg')::float8, pm10_kg) AS pm10_since_disturbed_kg,
  coalesce((later->>'disturbing_cost_pm10_kg')::float8, disturbing_cost_pm10_kg)
    AS disturbing_cost_pm10_kg,
  controls, next_control_ends_at
FROM (SELECT * FROM source_states WHERE NOT retracted) states
FULL JOIN (
  SELECT DISTINCT site, source FROM inventory_periods
  WHERE kind = 'year' AND source <> '' AND NOT retracted) booked USING (site, source)
LEFT JOIN LATERAL (
  SELECT later FROM json_array_elements(after_events_json::json) later
  WHERE (later->>'time')::timestamptz <= now()
  ORDER BY (later->>'time')::timestamptz DESC LIMIT 1) since_reading ON true
LEFT JOIN LATERAL (
  SELECT string_agg(name || ' ' || round(efficiency_pct) || '%', ', ') AS controls,
    min(ends_at) AS next_control_ends_at
  FROM json_to_recordset(coalesce(later->'controls', controls_json::json))
    AS control(name TEXT, efficiency_pct NUMERIC, ends_at TIMESTAMPTZ)) controls_on ON true;

CREATE OR REPLACE VIEW report_stations AS
SELECT site, station, instant(last_ms) AS reading_at,
  silent OR coalesce(instant(overdue_ms) <= now(), false) AS silent, wind_10m_m_s, direction_deg
FROM station_states WHERE NOT retracted;

DO $$
BEGIN
  IF to_regrole('saltation_reader') IS NOT NULL THEN
    GRANT SELECT ON report_places TO saltation_reader;
  END IF;
END $$;
