# An invented mine beside a town. Its wind, its forecast and its monitor's dust are invented too.
site: town
name: North pit
timezone: America/Santiago
crs: EPSG:32719
elevation_m: 2300
stations:
  - {id: mast, name: Mast, height_m: 10, at: [507169, 7531574]}
  - {id: town-monitor, name: Town monitor, height_m: 3, at: [509900, 7529000]}
sources:
  - id: beach
    name: Tailings beach
    station: mast
    outline: [[507000, 7531000], [507600, 7531000], [507600, 7531400], [507000, 7531400]]
    threshold_m_s: 0.54
    disturbed: {every: 1d}
    controls: [{name: watering, efficiency_pct: 60, lasts: 6h}]
  - {id: dump, name: Waste dump, station: mast, at: [508300, 7531500], area_m2: 40000,
     material: overburden, disturbed: {every: 7d}}
  - id: haul-road
    name: Haul road
    method: unpaved-road
    station: mast
    silt_pct: 8.5
    fleet_weight_t: 30
    route: [[507600, 7531000], [508300, 7530900], [508900, 7530200]]
    width_m: 12
    work: {quantity: 9000, from: 2024-06-01, to: 2024-07-01}
  - id: generator
    name: Generator
    method: factor
    station: mast
    at: [508950, 7530150]
    kg_per_unit: {tsp: 0.4, pm10: 0.4, pm25: 0.4, nox: 5.6}
    work: {quantity: 720, from: 2024-06-01, to: 2024-07-01}
receptors:
  - {name: Town, at: [509900, 7529000], monitor: town-monitor}
  - {name: Camp, at: [506200, 7530900]}
