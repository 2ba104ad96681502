# The filing's worst day: a third of a shipment and the day's dispatches, all on the longest route.
# It is a scenario of its own, so it is no phase of site.yaml. Its date is invented.
site: mejillones-peor-dia
name: Peor día de operación, planta Mejillones
timezone: America/Santiago
vehicles:
  - {id: camion, name: Camión, tare_t: 16, load_t: 28.6}
routes:
  - id: canchas-nuevas
    name: Canchas nuevas
    one_way_km: 3.795
    trips:
      - {name: embarque, vehicle: camion, mass_t: 3000}
      - {name: despachos, vehicle: camion, round_trips: 10}
sources:
  - id: peor-dia
    name: Tránsito pesado, canchas nuevas
    method: unpaved-road
    active: {from: 2017-01-16, to: 2017-01-17}
    silt_pct: 8.5
    reference_weight_t: 3
    traffic: {routes: canchas-nuevas}
    controls:
      - {name: riego, natural_moisture_pct: 6.5, watered_moisture_pct: 13, moisture_curve: mejillones}
