-- Each record of the outlook topic, whole. The site's own has an empty source.
CREATE TABLE outlooks (
  site TEXT NOT NULL,
  source TEXT NOT NULL,
  issued_ms BIGINT NOT NULL,
  outlook_json TEXT NOT NULL,
  retracted BOOLEAN NOT NULL,
  generation INTEGER NOT NULL,
  sequence BIGINT NOT NULL,
  PRIMARY KEY (site, source)
);
