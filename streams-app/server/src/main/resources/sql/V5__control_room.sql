-- The reading that stands for a station's present, and when the next is overdue.
ALTER TABLE station_states ADD COLUMN present_ms BIGINT;
ALTER TABLE station_states ADD COLUMN overdue_ms BIGINT;
ALTER TABLE station_states ADD COLUMN wind_10m_m_s DOUBLE PRECISION;
ALTER TABLE station_states ADD COLUMN direction_deg DOUBLE PRECISION;

-- The source after each event that is logged since its reading, as in the erosion topic.
ALTER TABLE source_states ADD COLUMN after_events_json TEXT;

-- The alert that an acknowledgement or an action answers, and who sent an event's last version.
ALTER TABLE logged_events ADD COLUMN alert TEXT;
ALTER TABLE logged_events ADD COLUMN sent_by TEXT;
ALTER TABLE logged_events ADD COLUMN sent_at_ms BIGINT;

-- A level's owner, and its actions one a line.
ALTER TABLE alerts ADD COLUMN owner TEXT;
ALTER TABLE alerts ADD COLUMN actions TEXT;

-- Each poll of a page looks for these few events among years of others.
CREATE INDEX logged_responses ON logged_events (site, alert) WHERE alert IS NOT NULL;
CREATE INDEX logged_exclusions ON logged_events (site) WHERE type = 'exclusion';

-- The sources, stations and receptors that have a place. A source is at its middle.
CREATE TABLE site_places (
  site TEXT NOT NULL,
  kind TEXT NOT NULL,
  id TEXT NOT NULL,
  name TEXT NOT NULL,
  longitude_deg DOUBLE PRECISION NOT NULL,
  latitude_deg DOUBLE PRECISION NOT NULL,
  PRIMARY KEY (site, kind, id)
);
