# An invented tailings dam. Its weather, samples and quantities are all synthetic.
site: tailings
name: Example tailings dam
timezone: America/Santiago
pm10_cap_t_per_year: {2024: 120}
stations:
  - {id: mast, height_m: 10}
sources:
  # Each deposition in events.csv renews a parcel's crust, and each quarter's silt result is there too.
  - id: parcel-1
    method: silt-wind
    group: [basin, resuspension]
    area_m2: 420000
    silt_pct: 8.5
    basis: {area_m2: Survey of December 2023}
    controls: &crust
      - name: crust
        efficiency_pct: 100
        lasts: 3y
        broken_by_disturbance: true
        basis: Salt crust, as in the method for the Talabre tailings
  - {id: parcel-2, method: silt-wind, group: [basin, resuspension], area_m2: 610000, silt_pct: 8.5, controls: *crust}
  - {id: parcel-3, method: silt-wind, group: [basin, resuspension], area_m2: 380000, silt_pct: 8.5, controls: *crust}

  - id: sand-pile
    group: [wall, resuspension]
    area_m2: 9000
    shape: oval
    facing_deg: 255
    threshold_m_s: 0.76
    disturbed: {every: 14d, from: 2024-01-01}
    controls:
      - {name: fence, efficiency_pct: 30, from: 2024-07-01}
  - {id: wall-fill, method: transfer, group: [wall, resuspension], moisture_pct: 3.2, area_m2: 2500}
  - {id: dozer, method: bulldozing, group: [wall, resuspension], silt_pct: 8.5, moisture_pct: 3.2, area_m2: 2500}
  - {id: borrow-pit, method: topsoil, group: [wall, resuspension], area_m2: 65000}

  - id: haul-road
    method: unpaved-road
    group: [roads, resuspension]
    area_m2: 24000
    silt_pct: 8.5
    fleet_weight_t: 30
    basis: {fleet_weight_t: Mean of loaded and empty trucks}
    controls:
      - {name: bischofite, efficiency_pct: 75}
  - {id: access-road, method: paved-road, group: [roads, resuspension], area_m2: 42000, silt_loading_g_m2: 2.4, fleet_weight_t: 8}

  - id: dozer-engine
    method: machinery
    group: combustion
    power_kw: 150
    age_years: 5
    life_years: 10
    load_factor: 0.8
    transient_factor: 1.23
    base_g_kwh: {pm10: 0.2, pm25: 0.2}
  - {id: generator, method: factor, group: combustion, unit: kWh, kg_per_unit: {pm10: 0.00134, pm25: 0.00134}}
