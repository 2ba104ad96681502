# The inventory of a permit filing of 2015, for more storage at an ammonium nitrate plant, stated
# from its raw inputs. It has no weather record. The filing gives no dates, so these are invented.
site: mejillones
name: Ampliación de almacenamiento, planta Mejillones
timezone: America/Santiago
filing:
  owner: Titular de ejemplo
  location: Mejillones, Región de Antofagasta
phases:
  - {name: Construcción, from: 2016-10-01, to: 2017-01-01}
  - {name: Operación, from: 2017-01-01, to: 2018-01-01}

vehicles:
  - {id: tolva, name: Camión pesado, weight_t: 30, capacity_m3: 10}
  - {id: mediano, name: Camión mediano, weight_t: 10}
  - {id: bus, name: Bus, weight_t: 20}
  - {id: camioneta, name: Camioneta, weight_t: 2}
  - {id: camion, name: Camión, tare_t: 16, load_t: 28.6}

routes:
  - id: obra
    name: Acceso a la obra
    phase: Construcción
    one_way_km: 3.795
    rounding: nearest
    trips:
      - {name: relleno, vehicle: tolva, volume_m3: 6624}
      - {vehicle: camioneta, share_pct: 20, of: relleno}
      - {vehicle: mediano, round_trips: 1, times: &jornadas {días: 20, meses: 3}}
      - {vehicle: bus, round_trips: 2, times: *jornadas}
  - id: anfo
    name: Planta ANFO
    phase: Operación
    per: year
    one_way_km: 2.9
    trips:
      - {name: despacho, vehicle: camion, round_trips: 264, load_t: 25}
      - {name: recepción, vehicle: camion, round_trips: 396}
      - {vehicle: camioneta, round_trips: 1056}
  - id: polvorines
    name: Polvorines
    phase: Operación
    per: year
    one_way_km: 3.02
    trips:
      - {name: recepción de explosivos, vehicle: camion, round_trips: 48, load_t: 20}
      - {name: despacho de explosivos, vehicle: camion, round_trips: 264, load_t: 20}
      - {name: recepción de detonadores, vehicle: camion, round_trips: 48, load_t: 10}
      - {name: despacho de detonadores, vehicle: camion, round_trips: 264, load_t: 20}
      - {vehicle: camioneta, round_trips: 528}
  - id: canchas-existentes
    name: Canchas existentes
    phase: Operación
    per: year
    one_way_km: 3.15
    trips: &canchas
      - {name: embarques, vehicle: camion, mass_t: 9000, times: {embarques: 4, del total: 0.5}}
      - {name: despachos, vehicle: camion, round_trips: 10, times: {días: 22, meses: 12, del total: 0.5}}
  - {id: canchas-nuevas, name: Canchas nuevas, phase: Operación, per: year, one_way_km: 3.795, trips: *canchas}

watering:
  form: mejillones
  density_t_m3: 2.1
  solids_density_t_m3: 2.65
  depth_m: 0.025
  hours_per_day: 10
  passes_per_day: 2
  seasons:
    - {name: Enero, evaporation_mm: 218, evaporation_over_h: 744}
  surfaces:
    - {name: Todos los caminos interiores, length_m: 5370, width_m: 5}
    - {name: De la carretera a las canchas nuevas, route: canchas-nuevas, width_m: 5}
    - {name: Solo los caminos nuevos, length_m: 790, width_m: 8}

sources:
  # Construction
  - {id: escarpe, name: Escarpe, phase: Construcción, group: Movimiento de tierra, method: topsoil,
     work: {volume_m3: 5520, depth_m: 0.5}}
  - {id: excavacion, name: Excavación, phase: Construcción, group: Movimiento de tierra, method: bulldozing,
     silt_pct: 8.5, moisture_pct: 6.5, work: {volume_m3: 16718, output_m3_h: 132}}
  - {id: transferencia, name: Carguío y descarga, phase: Construcción, group: Movimiento de tierra, method: transfer,
     moisture_pct: 6.5, wind_m_s: 5, work: {volume_m3: 28862, density_t_m3: 2.7, times: {manipulaciones: 2}}}
  # A slip of the filing, reproduced: it takes TSP's k for PM10, and counts one day of the three months.
  - id: acopio
    name: Acopio de material
    phase: Construcción
    group: Movimiento de tierra
    method: silt-wind
    area_m2: 5280
    silt_pct: 8.5
    wind_frequency_pct: 5
    k: {pm10: 1.9}
    active: {to: 2016-10-02}
    basis:
      area_m2: 22 pretiles de 30 m por 8 m
      k: "Supuesto del expediente, que usa para MP10 el k de PTS y cuenta un solo día"
  - id: obra-livianos
    name: Tránsito liviano, acceso a la obra
    phase: Construcción
    group: Tránsito
    method: unpaved-road-light
    silt_pct: 8.5
    moisture_pct: 6.5
    speed_km_h: 30
    traffic: {routes: obra, vehicles: camioneta}
    controls: &riego
      - {name: riego, natural_moisture_pct: 6.5, watered_moisture_pct: 13, moisture_curve: mejillones}
  - {id: obra-pesados, name: "Tránsito pesado, acceso a la obra", phase: Construcción, group: Tránsito, method: unpaved-road,
     silt_pct: 8.5, reference_weight_t: 3, controls: *riego, traffic: {routes: obra, vehicles: [tolva, mediano, bus]},
     fleet_weight_t: 30, basis: {fleet_weight_t: "Declarado en el expediente para camiones y buses"}}
  - {id: excavadora, name: Excavadora, phase: Construcción, method: machinery, guide: 2012, power_kw: 128, load_factor: 0.5,
     work: &turno {quantity: 8, times: *jornadas}}
  - {id: motoniveladora, name: Motoniveladora, phase: Construcción, method: machinery, guide: 2012, power_kw: 119, load_factor: 0.5,
     work: *turno}
  - {id: cargador, name: Cargador frontal, phase: Construcción, method: machinery, guide: 2012, power_kw: 124, load_factor: 0.5,
     work: *turno}
  - {id: rodillo-obra, name: Rodillo de la obra, phase: Construcción, method: machinery, guide: 2012, power_kw: 100, load_factor: 0.5,
     work: *turno}
  - {id: motor-pesados-obra, name: Camiones pesados de la obra, phase: Construcción, method: vehicle-exhaust,
     vehicle_class: heavy-diesel-truck-3, speed_km_h: 50, traffic: {routes: obra, vehicles: tolva}}
  - {id: motor-medianos, name: Camiones medianos, phase: Construcción, method: vehicle-exhaust,
     vehicle_class: medium-diesel-truck-3, speed_km_h: 50, traffic: {routes: obra, vehicles: mediano}}
  - {id: motor-camionetas-obra, name: Camionetas de la obra, phase: Construcción, method: vehicle-exhaust,
     vehicle_class: catalytic-pickup-2, speed_km_h: 60, traffic: {routes: obra, vehicles: camioneta}}
  # A slip of the filing, reproduced: its formula for the NOx of buses has one constant twice.
  - {id: motor-buses, name: Buses, phase: Construcción, method: vehicle-exhaust,
     vehicle_class: diesel-bus-2-as-printed, speed_km_h: 50, traffic: {routes: obra, vehicles: bus}}

  # Operation
  - {id: anfo-livianos, name: "Tránsito liviano, planta ANFO", phase: Operación, group: Tránsito, method: unpaved-road-light,
     silt_pct: 8.5, moisture_pct: 6.5, speed_km_h: 30, controls: *riego, traffic: {routes: anfo, vehicles: camioneta}}
  - {id: polvorines-livianos, name: "Tránsito liviano, polvorines", phase: Operación, group: Tránsito, method: unpaved-road-light,
     silt_pct: 8.5, moisture_pct: 6.5, speed_km_h: 30, controls: *riego, traffic: {routes: polvorines, vehicles: camioneta}}
  - {id: anfo-pesados, name: "Tránsito pesado, planta ANFO", phase: Operación, group: Tránsito, method: unpaved-road,
     silt_pct: 8.5, reference_weight_t: 3, controls: *riego, traffic: {routes: anfo, vehicles: camion}}
  - {id: polvorines-pesados, name: "Tránsito pesado, polvorines", phase: Operación, group: Tránsito, method: unpaved-road,
     silt_pct: 8.5, reference_weight_t: 3, controls: *riego, traffic: {routes: polvorines, vehicles: camion}}
  - {id: canchas-existentes-pesados, name: "Tránsito pesado, canchas existentes", phase: Operación, group: Tránsito, method: unpaved-road,
     silt_pct: 8.5, reference_weight_t: 3, controls: *riego, traffic: {routes: canchas-existentes, vehicles: camion}}
  - {id: canchas-nuevas-pesados, name: "Tránsito pesado, canchas nuevas", phase: Operación, group: Tránsito, method: unpaved-road,
     silt_pct: 8.5, reference_weight_t: 3, controls: *riego, traffic: {routes: canchas-nuevas, vehicles: camion}}
  - {id: motor-camionetas, name: Camionetas, phase: Operación, method: vehicle-exhaust,
     vehicle_class: catalytic-pickup-2, speed_km_h: 60, traffic: {routes: [anfo, polvorines], vehicles: camioneta}}
  - {id: motor-camiones, name: Camiones, phase: Operación, method: vehicle-exhaust,
     vehicle_class: heavy-diesel-truck-3, speed_km_h: 50, traffic: {vehicles: camion}}
  - {id: rodillo, name: Rodillo, phase: Operación, method: machinery, guide: 2012, power_kw: 100, load_factor: 0.5,
     work: {quantity: 96, per: year}}
  - {id: gruas, name: Grúas horquilla, phase: Operación, method: machinery, guide: 2012, power_kw: 100, load_factor: 0.5,
     work: [{name: polvorines, quantity: 2112, per: year}, {name: canchas, quantity: 288, per: year}]}
  - {id: manipuladores, name: Manipuladores telescópicos, phase: Operación, method: machinery, guide: 2012, power_kw: 83, load_factor: 0.5,
     work: [{name: planta ANFO, quantity: 2112, times: {equipos: 2}, per: year}, {name: canchas, quantity: 288, times: {equipos: 2}, per: year}]}
  # A slip of the filing, reproduced: the labels of the generator's gases look shifted by one.
  - id: generador
    name: Grupo electrógeno
    phase: Operación
    method: machinery
    guide: 2012
    power_kw: 100
    load_factor: 0.5
    base_g_kwh: {pm10: 1.34, co: 4.06, hc: 18.8, nox: 1.25}
    basis: {base_g_kwh: "Supuesto del expediente, cuyos rótulos de gases parecen desplazados"}
    work: {quantity: 3, times: {días: 3, embarques: 4}, per: year}
