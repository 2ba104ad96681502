CREATE VIEW report_concentrations AS
SELECT site, receptor, kind, period, instant(start_ms) AS starts_at, instant(end_ms) AS ends_at, state,
  pm10_ug_m3, pm25_ug_m3, pm10_ug_m3n, sources_json::json->0->>'source' AS main_source,
  replace(left_out, E'\n', ', ') AS left_out, valid_hours, calm_hours, missing_hours,
  measured_pm10_ug_m3, measured_pm25_ug_m3, validation
FROM concentrations WHERE NOT retracted;

CREATE OR REPLACE VIEW report_weather AS
SELECT site, station, instant(start_ms) AS starts_at, instant(end_ms) AS ends_at,
  mean_10m_m_s, gust_10m_m_s, direction_deg, rain_mm, coverage_pct, flags,
  unit_direction_deg, pm10_ug_m3, pm25_ug_m3, validation, from_long_reading
FROM weather_hours WHERE NOT retracted;

DO $$
BEGIN
  IF to_regrole('saltation_reader') IS NOT NULL THEN
    GRANT SELECT ON report_concentrations TO saltation_reader;
  END IF;
END $$;
