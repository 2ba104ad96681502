# An invented site whose places are still in map.kml. 'saltation outline' brings them in.
site: places
name: North Pit
timezone: America/Santiago
crs: EPSG:32719 # UTM zone 19 south
stations:
  - id: mast
    height_m: 10
sources:
  # It takes its area from its outline.
  - id: beach
    name: Tailings beach
    threshold_m_s: 0.54
    disturbed: {every: 1d}
  - id: haul-road
    method: unpaved-road
    silt_pct: 8.5
    fleet_weight_t: 30
receptors:
  - name: town
