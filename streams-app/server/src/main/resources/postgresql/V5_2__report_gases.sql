-- Each gas is one more 'size' of a source that has gases. A null mass is not estimated.

CREATE FUNCTION gas_name(pollutant TEXT) RETURNS TEXT
LANGUAGE sql IMMUTABLE PARALLEL SAFE
AS $$ SELECT replace(upper(pollutant), 'NOX', 'NOx') $$;

CREATE OR REPLACE VIEW report_hours AS
SELECT site, source, period, instant(start_ms) AS starts_at, instant(end_ms) AS ends_at,
  size, gross_kg, net_kg, coverage_pct, flags
FROM emission_hours, LATERAL (VALUES
  ('TSP', gross_tsp_kg, tsp_kg),
  ('PM10', gross_pm10_kg, pm10_kg),
  ('PM2.5', gross_pm25_kg, pm25_kg)) sizes(size, gross_kg, net_kg)
WHERE NOT retracted
UNION ALL
SELECT site, source, period, instant(start_ms), instant(end_ms),
  gas_name(pollutant), gross_kg, net_kg, coverage_pct, flags
FROM emission_hours JOIN other_pollutants USING (site, source, start_ms, generation, sequence)
WHERE kind = 'hour' AND NOT retracted;

CREATE OR REPLACE VIEW report_inventory AS
SELECT site, source, kind, period, instant(start_ms) AS starts_at, instant(end_ms) AS ends_at,
  size, gross_kg, net_kg,
  CASE WHEN coverage_pct IS NOT NULL THEN least(100, 100.0 * covered_ms
    / greatest(1, least(length_ms, 1000 * extract(epoch FROM now()) - start_ms)))::float8
  END AS coverage_pct
FROM inventory_periods, LATERAL (VALUES
  ('TSP', gross_tsp_kg, tsp_kg),
  ('PM10', gross_pm10_kg, pm10_kg),
  ('PM2.5', gross_pm25_kg, pm25_kg)) sizes(size, gross_kg, net_kg)
WHERE source <> '' AND NOT retracted
UNION ALL
SELECT site, source, kind, period, instant(start_ms), instant(end_ms),
  gas_name(pollutant), gross_kg, net_kg, NULL
FROM inventory_periods JOIN other_pollutants USING (site, source, kind, start_ms, generation, sequence)
WHERE source <> '' AND NOT retracted;
