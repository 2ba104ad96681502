// A pile from above, north up. The sectors' areas are to scale; where they lie is schematic.
/** @import { Pile } from "./types.js" */
import { html, nothing, svg } from "./lit/lit-html.js";
import { number, percent } from "./format.js";
import { words } from "./language.js";

const OUTLINES = {
  flat: () => svg`<rect x="-27" y="-27" width="54" height="54" rx="7" />`,
  cone: () => svg`<circle r="33" />`,
  oval: (/** @type {number} */ facingDeg) =>
    svg`<ellipse rx="37" ry="24" transform="rotate(${facingDeg})" />`,
};

/** How far upwind of the centre the most exposed sector lies. It is inside every outline. */
const CREST_OFFSET = 15;

/**
 * @param {number} ratio
 * @param {number} watchShare
 */
const level = (ratio, watchShare) =>
  ratio > 1.5 ? "far-over" : ratio > 1 ? "over" : ratio >= watchShare ? "near" : "under";

/** @param {Pile} pile */
export function pileDrawing({ condition, reading, facing_deg, watch_share }) {
  const isMeasured = condition !== "no-data";
  const sectors = reading.sectors.map(({ share, friction_velocity_m_s }) => {
    const ratio = isMeasured ? friction_velocity_m_s / reading.threshold_m_s : null;
    return { share, ratio, level: ratio === null ? "unknown" : level(ratio, watch_share) };
  });
  const windDeg = isMeasured ? reading.direction_deg : null;
  const shape = reading.pile_type === "FLAT" ? "flat" : reading.pile_type === "A" ? "cone" : "oval";
  const outline = OUTLINES[shape](facing_deg ?? 0);
  return html`
    <svg class="pile" viewBox="-54 -54 108 108" role="img" aria-label=${words.pile}>
      <circle class="horizon" r="44" />
      <text y="-46">N</text>
      ${sectors.map((sector, index) => zone(outline, sector, sectors.slice(index), windDeg))}
      ${
        windDeg === null
          ? nothing
          : svg`<path class="arrow" d="M-6-53 0-36 6-53 0-49z" transform="rotate(${windDeg})" />`
      }
    </svg>
    <table>
      <tr>
        <th>${words.ofSurface}</th>
        <th>u*/u*t</th>
      </tr>
      ${sectors.toReversed().map(
        (sector) => html`
          <tr>
            <td>${percent(sector.share)} <i class=${sector.level}></i></td>
            <td>${number(sector.ratio, 2)}</td>
          </tr>
        `,
      )}
    </table>
  `;
}

/**
 * Each sector is drawn over the more sheltered ones, shrunk towards the windward crest.
 * @param {unknown} outline
 * @param {{ level: string }} sector
 * @param {{ share: number }[]} itAndMoreExposed
 * @param {number | null} windDeg
 */
function zone(outline, sector, itAndMoreExposed, windDeg) {
  const scale = Math.sqrt(itAndMoreExposed.reduce((sum, each) => sum + each.share, 0));
  const shift = windDeg === null ? 0 : CREST_OFFSET * (1 - scale);
  const angle = ((windDeg ?? 0) * Math.PI) / 180;
  const place = `translate(${shift * Math.sin(angle)} ${-shift * Math.cos(angle)}) scale(${scale})`;
  return svg`<g class="sector ${sector.level}" transform=${place}>${outline}</g>`;
}
