# An invented site, for the operator's walk-through in docs/live-data.md.
site: quarry
timezone: America/Santiago
stations:
  - {id: mast, height_m: 10}
sources:
  - id: dump
    area_m2: 12000
    threshold_m_s: 0.54
    disturbed: {every: 1d}
    controls:
      - {name: watering, efficiency_pct: 60, lasts: 6h}
