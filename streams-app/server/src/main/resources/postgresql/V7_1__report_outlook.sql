-- The source is null in the rows of the whole site.
CREATE VIEW report_outlook_hours AS
SELECT site, nullif(source, '') AS source, instant(issued_ms) AS issued_at, ahead.period,
  ahead.start AS starts_at, ahead."end" AS ends_at,
  ahead.erosion_chance_pct, ahead.pm10_kg, ahead.pm10_low_kg, ahead.pm10_high_kg
FROM outlooks, json_to_recordset(outlook_json::json->'hours') AS ahead (
  period TEXT, start TIMESTAMPTZ, "end" TIMESTAMPTZ, erosion_chance_pct DOUBLE PRECISION,
  pm10_kg DOUBLE PRECISION, pm10_low_kg DOUBLE PRECISION, pm10_high_kg DOUBLE PRECISION)
WHERE NOT retracted;

-- The control is the one that saves most.
CREATE VIEW report_outlook AS
SELECT site, nullif(source, '') AS source, instant(issued_ms) AS issued_at, whole.starts AS starts_at,
  whole.erosion_chance_pct, whole.pm10_kg, whole.pm10_low_kg, whole.pm10_high_kg,
  (SELECT string_agg(DISTINCT wind->>'basis', ', ') FROM json_array_elements(whole.winds) wind) AS basis,
  whole.forecast_trouble, best.control, best.at AS apply_at, best.saves_pm10_kg
FROM outlooks
CROSS JOIN json_to_record(outlook_json::json) AS whole (
  starts TIMESTAMPTZ, erosion_chance_pct DOUBLE PRECISION, pm10_kg DOUBLE PRECISION,
  pm10_low_kg DOUBLE PRECISION, pm10_high_kg DOUBLE PRECISION, winds JSON, controls JSON,
  forecast_trouble TEXT)
LEFT JOIN LATERAL (
  SELECT * FROM json_to_recordset(whole.controls)
    AS advice (control TEXT, at TIMESTAMPTZ, saves_pm10_kg DOUBLE PRECISION)
  ORDER BY saves_pm10_kg DESC LIMIT 1) best ON true
WHERE NOT retracted;

DO $$
BEGIN
  IF to_regrole('saltation_reader') IS NOT NULL THEN
    GRANT SELECT ON report_outlook_hours, report_outlook TO saltation_reader;
  END IF;
END $$;
