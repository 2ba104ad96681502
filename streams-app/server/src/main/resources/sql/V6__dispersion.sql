-- What a plume needs of an hour's wind, and what the station's monitor measured.
ALTER TABLE weather_hours ADD COLUMN unit_direction_deg DOUBLE PRECISION;
ALTER TABLE weather_hours ADD COLUMN direction_sd_deg DOUBLE PRECISION;
ALTER TABLE weather_hours ADD COLUMN pm10_ug_m3 DOUBLE PRECISION;
ALTER TABLE weather_hours ADD COLUMN pm25_ug_m3 DOUBLE PRECISION;
ALTER TABLE weather_hours ADD COLUMN validation TEXT;
ALTER TABLE weather_hours ADD COLUMN from_long_reading BOOLEAN;

-- The sources that are left out are one a line.
CREATE TABLE concentrations (
  site TEXT NOT NULL,
  receptor TEXT NOT NULL,
  period TEXT NOT NULL,
  kind TEXT NOT NULL,
  start_ms BIGINT NOT NULL,
  end_ms BIGINT NOT NULL,
  state TEXT NOT NULL,
  pm10_ug_m3 DOUBLE PRECISION,
  pm25_ug_m3 DOUBLE PRECISION,
  pm10_ug_m3n DOUBLE PRECISION,
  sources_json TEXT NOT NULL,
  left_out TEXT NOT NULL,
  valid_hours INTEGER NOT NULL,
  calm_hours INTEGER NOT NULL,
  missing_hours INTEGER NOT NULL,
  measured_pm10_ug_m3 DOUBLE PRECISION,
  measured_pm25_ug_m3 DOUBLE PRECISION,
  validation TEXT,
  retracted BOOLEAN NOT NULL,
  generation INTEGER NOT NULL,
  sequence BIGINT NOT NULL,
  PRIMARY KEY (site, receptor, period)
);

CREATE INDEX concentrations_by_time ON concentrations (site, kind, start_ms);

CREATE TABLE dispersion_progress (
  site TEXT NOT NULL,
  settled BOOLEAN NOT NULL,
  settled_sequence BIGINT NOT NULL,
  generation INTEGER NOT NULL,
  sequence BIGINT NOT NULL,
  PRIMARY KEY (site)
);
