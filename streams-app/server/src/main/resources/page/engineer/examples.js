// Pieces of a site file to copy from, for an engineer who has no manual at hand.
import { html } from "../lit/lit-html.js";
import { words } from "./words.js";

/** Each is indented as it stands in a drafted file. */
export const EXAMPLES = {
  pile: `  - id: dump
    name: Botadero norte
    group: Botaderos
    area_m2: 12000
    height_m: 25
    threshold_m_s: 0.58
    disturbed: {every: 7d}`,
  controls: `    controls:
      - {name: fence, efficiency_pct: 30}
      - {name: watering, efficiency_pct: 50, lasts: 6h}`,
  changes: `    changes:
      - {from: 2025-03-01, area_m2: 14000}`,
  tailings: `  - id: beach
    method: silt-wind
    area_m2: 420000
    silt_pct: 8.5`,
  road: `  - id: haul-road
    method: unpaved-road
    silt_pct: 8.5
    fleet_weight_t: 30`,
  station: `  - id: second-mast
    height_m: 10`,
  cap: "pm10_cap_t_per_year: {2024: 120}",
};

export const examples = () =>
  html`<details id="examples">
    <summary><b>${words.editor.examples}</b></summary>
    ${Object.entries(EXAMPLES).map(
      ([name, text]) =>
        html`<div>
          <small>${words.editor.exampleTitles[/** @type {keyof typeof EXAMPLES} */ (name)]}</small>
          <pre>${text}</pre>
        </div>`,
    )}
  </details>`;
