// How far a change would move each source's total, as a dry run tells it.
/** @import { Site, Trial } from "./types.js" */
import { html, nothing } from "../lit/lit-html.js";
import { number } from "../format.js";
import { serverWarnings, table } from "./parts.js";
import { unitFor } from "./sums.js";
import { nameIn, words } from "./words.js";

/**
 * @param {Pick<Trial, "totals" | "waiting">} trial
 * @param {Site} site
 */
export function moves({ totals, waiting }, site) {
  /** @type {(some: Trial["totals"], side: "before" | "after") => number | null} */
  const sumKg = (some, side) =>
    some.some((each) => each[side].pm10_kg !== null)
      ? some.reduce((sum, each) => sum + (each[side].pm10_kg ?? 0), 0)
      : null;
  const changeKg = (/** @type {Trial["totals"]} */ some) =>
    (sumKg(some, "after") ?? 0) - (sumKg(some, "before") ?? 0);
  const moved = totals
    .filter((each) => fieldsMoved(each).length)
    .toSorted((a, b) => Math.abs(changeKg([b])) - Math.abs(changeKg([a])));
  const unit = unitFor(Math.max(sumKg(totals, "before") ?? 0, sumKg(totals, "after") ?? 0));
  const write = (/** @type {number | null} */ kg) => unit.write({ kg, isPartial: false });
  /** @type {(name: string, some: Trial["totals"], kind: string) => unknown} */
  const row = (name, some, kind) => {
    const beforeKg = sumKg(some, "before");
    const kg = changeKg(some);
    const sign = kg > 0 ? "+" : kg < 0 ? "−" : "";
    const others = kg
      ? []
      : [...new Set(some.flatMap(fieldsMoved).map((field) => field.replace(/^gross_|_kg$/g, "")))];
    return html`<tr class=${kind}>
      <th scope="row">
        ${name}
        ${others.length ? html`<small>${words.moves.others(others.map((each) => nameIn(words.pollutants, each)).join(", "))}</small>` : nothing}
      </th>
      <td class="n">${write(beforeKg)}</td>
      <td class="n">${write(sumKg(some, "after"))}</td>
      <td class="n">${sign}${write(Math.abs(kg))}</td>
      <td class="n">${beforeKg ? `${sign}${number((100 * Math.abs(kg)) / beforeKg, 1)}%` : "–"}</td>
    </tr>`;
  };
  const nameOf = (/** @type {string} */ id) =>
    site.sources.find((each) => each.id === id)?.name ?? id;
  return html`<div id="moves">
    ${
      moved.length
        ? html`<h3>${words.moves.title(unit.symbol)}</h3>
            ${table(
              words.moves.title(unit.symbol),
              [
                words.source,
                `#${words.moves.before}`,
                `#${words.moves.after}`,
                `#${words.moves.change}`,
                "#%",
              ],
              [
                row(words.figures.wholeSite, totals, "sum"),
                ...moved.map((each) => row(nameOf(each.source), [each], "")),
              ],
            )}`
        : html`<p>${words.moves.none}</p>`
    }
    ${serverWarnings(words.moves.waiting, waiting)}
  </div>`;
}

/** @param {Trial["totals"][0]} move */
const fieldsMoved = ({ before, after }) =>
  Object.keys({ ...before, ...after }).filter(
    (field) => (before[field] ?? null) !== (after[field] ?? null),
  );
