site: example
timezone: America/Santiago
stations:
  - {id: mast, height_m: 1.5}
sources:
  - id: cone
    area_m2: 1000
    shape: cone
    threshold_m_s: 0.58
    disturbed: {every: 1d}
    controls:
      - {name: fence, efficiency_pct: 30}
