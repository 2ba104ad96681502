// Each calendar year's net PM10 against the cap of that year.
/** @import { Task } from "./task.js" */
/** @import { Inventory, Site } from "./types.js" */
import { html, nothing } from "../lit/lit-html.js";
import { mass, percent } from "../format.js";
import { answerOf } from "./parts.js";
import { grouped, sumOf } from "./sums.js";
import { words } from "./words.js";

/**
 * @param {Task<Inventory>} years of whole years, by month or year
 * @param {Site} site
 */
export function capBars(years, site) {
  const caps = Object.entries(site.pm10_cap_t_per_year);
  if (!caps.length) {
    return nothing;
  }
  return html`<section id="cap">
    <h2>${words.cap.title}</h2>
    ${answerOf(years, ({ rows, figure }) => {
      const bars = [...grouped(rows, (row) => row.period.slice(0, 4))].flatMap(([year, own]) => {
        const capT = caps.findLast(([from]) => from <= year)?.[1];
        return capT === undefined ? [] : [bar(year, sumOf(own, "pm10_kg"), 1000 * capT)];
      });
      return bars.length
        ? html`${bars}<small
              >${site.figure || figure ? words.figureNames[figure ?? "running"] : words.cap.largerCounts}</small
            >`
        : html`<small>${words.cap.none}</small>`;
    })}
  </section>`;
}

/**
 * @param {string} year
 * @param {import("./types.js").Sum} sum
 * @param {number} capKg
 */
function bar(year, { kg, isPartial, hasGaps }, capKg) {
  const share = kg === null ? null : capKg ? kg / capKg : kg && Infinity;
  const atLeast = kg !== null && isPartial ? "≥\u00a0" : "";
  return html`<p class=${(share ?? 0) > 1 ? "cap-year over" : "cap-year"}>
    <span>${year}</span>
    <progress max="1" value=${Math.min(1, share ?? 0)} aria-label=${year}></progress>
    <b>${atLeast}${percent(share)}${hasGaps ? "*" : ""}</b>
    <span>${words.cap.of(atLeast + mass(kg), mass(capKg))}</span>
  </p>`;
}
