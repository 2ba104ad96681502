# The Cala Cala terraces over the project's 22 years, for 'saltation project'. The study counts its
# years from the project's start, so 2024 is invented.
site: cala-cala-vida
name: Botadero Cala Cala, vida útil
timezone: America/Santiago
filing:
  owner: Titular de ejemplo
  location: Pozo Almonte, Región de Tarapacá
stations:
  - {id: cala-cala, name: Cala Cala, height_m: 1.5}
sources:
  - {id: terrace-1, name: Terraza 1, area_m2: 378000, height_m: 15, threshold_m_s: 0.43,
     disturbed: {every: 1d}, active: {from: 2024-01-01, to: 2034-05-19}}
  - {id: terrace-2, name: Terraza 2, area_m2: 244000, height_m: 30, threshold_m_s: 0.43,
     disturbed: {every: 1d}, active: {from: 2034-05-19, to: 2041-11-10}}
  - {id: terrace-3a, name: Terraza 3-A, area_m2: 11235, height_m: 45, facing_deg: 301, prevailing_wind_deg: 337.5, threshold_m_s: 0.43,
     disturbed: {every: 1d}, active: {from: 2041-11-10, to: 2044-12-20}}
  - {id: terrace-3b, name: Terraza 3-B, area_m2: 101115, height_m: 45, facing_deg: 310, prevailing_wind_deg: 337.5, threshold_m_s: 0.43,
     disturbed: {every: 1d}, active: {from: 2041-11-10, to: 2044-12-20}}
  - {id: terrace-4, name: Terraza 4, area_m2: 39200, height_m: 60, facing_deg: 310, prevailing_wind_deg: 337.5, threshold_m_s: 0.43,
     disturbed: {every: 1d}, active: {from: 2044-12-20, to: 2045-12-13}}
  - {id: consolidated-dump, name: Botadero consolidado, area_m2: 378000, height_m: 60, threshold_m_s: 0.43,
     disturbed: {every: 1y}, active: {from: 2045-12-13}}
