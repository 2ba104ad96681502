# A tailings dam under the method that was filed for Talabre in 2024. The parcels, their areas, the
# filling plan and the roads' lengths are that filing's. It prints no weather, samples, traffic,
# machines or cap, so everything marked "invented" here is, and so are all the quantities in
# activity.csv and the silt results in events.csv. The wind is that of ../tailings, which is synthetic.
site: talabre
name: Tranque de relaves (ejemplo basado en Talabre)
timezone: America/Santiago
pm10_cap_t_per_year: {2024: 4500}  # invented
filing:
  figure: guide
  rain: yearly
  owner: Titular de ejemplo
  location: Calama, Región de Antofagasta
stations:
  - {id: tranque, name: Tranque, height_m: 10, basis: {height_m: "Supuesto: valor inventado para el ejemplo"}}

vehicles:  # invented
  - {id: camion, name: Camión tolva, tare_t: 12, load_t: 20, capacity_m3: 14}
  - {id: camioneta, name: Camioneta, weight_t: 2.5}
routes:  # The trips are invented.
  - id: acceso
    name: Acceso
    one_way_km: 3.7
    from: 2024-01-01
    to: 2025-01-01
    trips:
      - {vehicle: camioneta, round_trips: 10, per: day}
  - id: coronamiento
    name: Coronamiento
    one_way_km: 21.6
    from: 2024-01-01
    to: 2025-01-01
    trips:
      - {vehicle: camioneta, round_trips: 4, per: day}
  - id: interior
    name: Caminos interiores
    one_way_km: 86.6
    from: 2024-01-01
    to: 2025-01-01
    trips:
      - {vehicle: camioneta, round_trips: 1, per: day}
  - id: acceso-norte
    name: Acceso norte
    one_way_km: 11.8
    from: 2024-01-01
    to: 2025-01-01
    trips:
      - {vehicle: camioneta, round_trips: 2, per: day}
      - {name: relleno, vehicle: camion, volume_m3: 10000, bulking_pct: 20, density_t_m3: 1.8}
  - id: muro-norte
    name: Muro norte
    one_way_km: 2.7
    from: 2024-01-01
    to: 2025-01-01
    trips:
      - {vehicle: camioneta, round_trips: 1, per: day}
  - id: muro-oeste
    name: Muro oeste
    one_way_km: 13.2
    from: 2024-01-01
    to: 2025-01-01
    trips:
      - {vehicle: camioneta, round_trips: 2, per: day}
      - {name: relleno, vehicle: camion, volume_m3: 24000, bulking_pct: 20, density_t_m3: 1.8}
  - id: muro-sur
    name: Muro sur
    one_way_km: 0.3
    from: 2024-01-01
    to: 2025-01-01
    trips:
      - {vehicle: camioneta, round_trips: 1, per: day}
  - id: pozos
    name: Pozos de la barrera
    one_way_km: 3.9
    from: 2024-01-01
    to: 2025-01-01
    trips:
      - {vehicle: camioneta, round_trips: 2, per: day}

watering:  # invented
  form: el-turco
  density_t_m3: 1.8
  depth_m: 0.02
  hours_per_day: 10
  seasons:
    - {name: Verano, evaporation_mm: 1900, evaporation_over_h: 4368, passes_per_day: 4}
    - {name: Invierno, evaporation_mm: 1200, evaporation_over_h: 4416, passes_per_day: 2}
  surfaces:
    - {route: acceso, width_m: 8}
    - {route: acceso-norte, width_m: 8}
    - {route: muro-oeste, width_m: 8}

sources:
  # Each deposition in events.csv renews a parcel's crust. Eight parcels are in no row of the plan,
  # so the age of their crust is unknown, and they count as bare.
  - {id: parcela-1, name: Parcela 1, area_m2: 2700000, group: Cubeta, method: silt-wind, silt_pct: 8.5,
     basis: &finos {silt_pct: "Supuesto: valor inventado para el ejemplo"},
     controls: &costra [{name: costra salina, efficiency_pct: 100, lasts: 3y, broken_by_disturbance: true}]}
  - {id: parcela-2a-oeste, name: Parcela 2A-Oeste, area_m2: 100000, group: Cubeta, method: silt-wind, silt_pct: 8.5, basis: *finos, controls: *costra}
  - {id: parcela-2a-este, name: Parcela 2A-Este, area_m2: 1500000, group: Cubeta, method: silt-wind, silt_pct: 8.5, basis: *finos, controls: *costra}
  - {id: parcela-2b, name: Parcela 2B, area_m2: 3500000, group: Cubeta, method: silt-wind, silt_pct: 8.5, basis: *finos, controls: *costra}
  - {id: parcela-2c, name: Parcela 2C, area_m2: 1700000, group: Cubeta, method: silt-wind, silt_pct: 8.5, basis: *finos, controls: *costra}
  - {id: parcela-2d-norte, name: Parcela 2D-Norte, area_m2: 200000, group: Cubeta, method: silt-wind, silt_pct: 8.5, basis: *finos, controls: *costra}
  - {id: parcela-2d-sur, name: Parcela 2D-Sur, area_m2: 500000, group: Cubeta, method: silt-wind, silt_pct: 8.5, basis: *finos, controls: *costra}
  - {id: parcela-3a, name: Parcela 3A, area_m2: 3400000, group: Cubeta, method: silt-wind, silt_pct: 8.5, basis: *finos, controls: *costra}
  - {id: parcela-3b, name: Parcela 3B, area_m2: 3200000, group: Cubeta, method: silt-wind, silt_pct: 8.5, basis: *finos, controls: *costra}
  - {id: parcela-3c, name: Parcela 3C, area_m2: 900000, group: Cubeta, method: silt-wind, silt_pct: 8.5, basis: *finos, controls: *costra}
  - {id: parcela-4a, name: Parcela 4A, area_m2: 4400000, group: Cubeta, method: silt-wind, silt_pct: 8.5, basis: *finos, controls: *costra}
  - {id: parcela-4b-norte, name: Parcela 4B-Norte, area_m2: 2300000, group: Cubeta, method: silt-wind, silt_pct: 8.5, basis: *finos, controls: *costra}
  - {id: parcela-4b-sur, name: Parcela 4B-Sur, area_m2: 200000, group: Cubeta, method: silt-wind, silt_pct: 8.5, basis: *finos, controls: *costra}
  - {id: parcela-5, name: Parcela 5, area_m2: 3800000, group: Cubeta, method: silt-wind, silt_pct: 8.5, basis: *finos, controls: *costra}
  - {id: parcela-6c, name: Parcela 6C, area_m2: 2200000, group: Cubeta, method: silt-wind, silt_pct: 8.5, basis: *finos, controls: *costra}
  - {id: parcela-6i, name: Parcela 6I, area_m2: 2300000, group: Cubeta, method: silt-wind, silt_pct: 8.5, basis: *finos, controls: *costra}
  - {id: parcela-6p, name: Parcela 6P, area_m2: 4000000, group: Cubeta, method: silt-wind, silt_pct: 8.5, basis: *finos, controls: *costra}
  - {id: parcela-7a-prima, name: Parcela 7A′, area_m2: 1400000, group: Cubeta, method: silt-wind, silt_pct: 8.5, basis: *finos, controls: *costra}
  - {id: parcela-7a, name: Parcela 7A, area_m2: 1500000, group: Cubeta, method: silt-wind, silt_pct: 8.5, basis: *finos, controls: *costra}
  - {id: parcela-7b, name: Parcela 7B, area_m2: 3400000, group: Cubeta, method: silt-wind, silt_pct: 8.5, basis: *finos, controls: *costra}
  - {id: parcela-7c, name: Parcela 7C, area_m2: 4600000, group: Cubeta, method: silt-wind, silt_pct: 8.5, basis: *finos, controls: *costra}
  - {id: parcela-7d, name: Parcela 7D, area_m2: 3500000, group: Cubeta, method: silt-wind, silt_pct: 8.5, basis: *finos, controls: *costra}
  - {id: parcela-8a, name: Parcela 8A, area_m2: 4100000, group: Cubeta, method: silt-wind, silt_pct: 8.5, basis: *finos, controls: *costra}
  - {id: parcela-8b, name: Parcela 8B, area_m2: 7200000, group: Cubeta, method: silt-wind, silt_pct: 8.5, basis: *finos, controls: *costra}
  - {id: parcela-8c, name: Parcela 8C, area_m2: 2600000, group: Cubeta, method: silt-wind, silt_pct: 8.5, basis: *finos, controls: *costra}

  - {id: camino-acceso, name: "Tránsito, acceso", group: Caminos, method: unpaved-road, traffic: {routes: acceso}, silt_pct: 8.5, basis: *finos,
     controls: &riego [{name: riego, natural_moisture_pct: 2, watered_moisture_pct: 4, moisture_curve: el-turco, basis: Humedades inventadas}]}
  - {id: camino-coronamiento, name: "Tránsito, coronamiento", group: Caminos, method: unpaved-road, traffic: {routes: coronamiento}, silt_pct: 8.5, basis: *finos, controls: *riego}
  - {id: camino-interior, name: "Tránsito, caminos interiores", group: Caminos, method: unpaved-road, traffic: {routes: interior}, silt_pct: 8.5, basis: *finos, controls: *riego}
  - {id: camino-acceso-norte, name: "Tránsito, acceso norte", group: Caminos, method: unpaved-road, traffic: {routes: acceso-norte}, silt_pct: 8.5, basis: *finos, controls: *riego}
  - {id: camino-muro-norte, name: "Tránsito, muro norte", group: Caminos, method: unpaved-road, traffic: {routes: muro-norte}, silt_pct: 8.5, basis: *finos, controls: *riego}
  - {id: camino-muro-oeste, name: "Tránsito, muro oeste", group: Caminos, method: unpaved-road, traffic: {routes: muro-oeste}, silt_pct: 8.5, basis: *finos, controls: *riego}
  - {id: camino-muro-sur, name: "Tránsito, muro sur", group: Caminos, method: unpaved-road, traffic: {routes: muro-sur}, silt_pct: 8.5, basis: *finos, controls: *riego}
  - {id: camino-pozos, name: "Tránsito, pozos de la barrera", group: Caminos, method: unpaved-road, traffic: {routes: pozos}, silt_pct: 8.5, basis: *finos, controls: *riego}

  # The parameters of these are invented.
  - {id: excavacion, name: Excavación de empréstitos, group: Movimiento de tierra, method: bulldozing, silt_pct: 8.5, moisture_pct: 4,
     basis: *finos,
     work: {volume_m3: 34000, bulking_pct: 20, output_m3_h: 54.27, from: 2024-01-01, to: 2025-01-01}}
  - {id: carguio, name: Carguío y descarga, group: Movimiento de tierra, method: transfer, moisture_pct: 4, quantity_factor: 2}
  - {id: excavadoras, name: Excavadoras (9), method: machinery, power_kw: 150, stage: IIIA, age_years: 6, fuel_l_h: 22}
  - {id: bulldozers, name: Bulldozers (3), method: machinery, power_kw: 240, stage: IIIA, age_years: 8, fuel_l_h: 38}
  - {id: cargadores, name: Cargadores (2), method: machinery, power_kw: 190, stage: IIIA, age_years: 4, fuel_l_h: 25}
  - {id: retroexcavadora, name: Retroexcavadora, method: machinery, power_kw: 70, stage: Tier 2, age_years: 9, fuel_l_h: 9}
  - {id: rodillo, name: Rodillo, method: machinery, power_kw: 98, stage: IIIB, age_years: 3, fuel_l_h: 12}
  - {id: motoniveladora, name: Motoniveladora, method: machinery, power_kw: 145, stage: IIIA, age_years: 5, fuel_l_h: 17}
  - {id: motor-camiones, name: Camiones tolva, method: vehicle-exhaust, vehicle_class: truck-over-32t-euro-2, fuel_l_km: 0.45, traffic: {vehicles: camion}}
  - {id: motor-camionetas, name: Camionetas, method: vehicle-exhaust, vehicle_class: light-diesel-conventional, fuel_l_km: 0.11, traffic: {vehicles: camioneta}}
  - {id: generador-66, name: Generador de 66 kVA, method: generator, engine: diesel, power_kw: 53, fuel_l_h: 11, fuel_density_kg_l: 0.84}
  - {id: generador-100, name: Generador de 100 kVA, method: generator, engine: diesel, power_kw: 80, fuel_l_h: 16, fuel_density_kg_l: 0.84}
