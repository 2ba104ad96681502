// The table of figures: a line for each source or group, and a column for each step of time.
/** @import { Inventory, InventoryRow, Site, Span, Sum } from "./types.js" */
import { html, nothing, svg } from "../lit/lit-html.js";
import { number } from "../format.js";
import { addressOf, asked, here } from "./address.js";
import { written } from "./calendar.js";
import { inAddress, partOf } from "./span.js";
import { LOW_COVERAGE_PCT, grouped, sumOf } from "./sums.js";
import { words } from "./words.js";

/** @typedef {{ key: string, heading: string, span: Span | null }} Column */
/** @typedef {{ name: string, source?: string, rows: InventoryRow[], total: Sum }} Line */

/**
 * A column's span is null where it cannot be looked at alone.
 * @param {Inventory} inventory
 * @param {Span} span
 * @returns {Column[]}
 */
function timeColumns({ rows, by }, span) {
  const keys = [...new Set(rows.map((row) => row.period))];
  const isOneYear = new Set(keys.map((key) => key.slice(0, 4))).size === 1;
  if (by === "phase" || by === "hour") {
    const inOrder = by === "hour" ? keys.toSorted((a, b) => Date.parse(a) - Date.parse(b)) : keys;
    return inOrder.map((key) => ({
      key,
      heading: by === "hour" ? key.slice(11, 16) : key,
      span: null,
    }));
  }
  /** @type {Intl.DateTimeFormatOptions} */
  const style =
    by === "day"
      ? { day: "numeric", month: "short" }
      : { month: "short", year: isOneYear ? undefined : "2-digit" };
  return keys.toSorted().map((key) => ({
    key,
    heading: by === "year" ? key : written(key, style),
    span: partOf(key, span),
  }));
}

/**
 * The largest first.
 * @param {Inventory} inventory
 * @param {Site} site
 * @param {string} field
 * @param {string} kind "group", or else by source
 * @param {string | null} onlyGroup
 * @returns {Line[]}
 */
export function lines({ rows }, site, field, kind, onlyGroup) {
  const bySource = grouped(rows, (row) => row.source);
  const sources = site.sources.filter((each) => bySource.has(each.id));
  const rowsOf = (/** @type {Site["sources"]} */ some) =>
    some.flatMap((each) => bySource.get(each.id) ?? []);
  const inGroup = (/** @type {string} */ group) =>
    sources.filter((each) => each.groups.includes(group));
  const found =
    kind === "group"
      ? [...new Set(sources.flatMap((each) => each.groups))].map((name) => ({
          name,
          rows: rowsOf(inGroup(name)),
        }))
      : (onlyGroup ? inGroup(onlyGroup) : sources).map((each) => ({
          name: each.name,
          source: each.id,
          rows: rowsOf([each]),
        }));
  return found
    .map((line) => ({ ...line, total: sumOf(line.rows, field) }))
    .toSorted((a, b) => (b.total.kg ?? -1) - (a.total.kg ?? -1));
}

/**
 * @param {Inventory} inventory gives the totals
 * @param {Inventory} byStep gives the columns
 * @param {Site} site
 * @param {Span} span
 * @param {string} field
 * @param {ReturnType<typeof import("./sums.js").unitFor>} unit
 */
export function figureTable(inventory, byStep, site, span, field, unit) {
  const columns = timeColumns(byStep, span);
  const isByHour = byStep.by === "hour";
  const isByGroup = asked("rows") === "group";
  const group = isByGroup ? null : asked("group");
  const shown = lines(inventory, site, field, isByGroup ? "group" : "source", group);
  const rows = group ? shown.flatMap((line) => line.rows) : inventory.rows;
  /** @type {Line} */
  const all = { name: group ?? words.figures.wholeSite, rows, total: sumOf(rows, field) };

  /** A source's figure opens its explanation, and a sum opens its parts. */
  const addressFor = (/** @type {Line} */ line, /** @type {Span} */ part) =>
    line.source
      ? addressOf("explain", { source: line.source, ...inAddress(part) })
      : here({ ...inAddress(part), ...(line === all ? {} : { rows: null, group: line.name }) });
  /** @type {(line: Line, sum: Sum, part: Span) => unknown} */
  const cell = (line, sum, part) =>
    html`<td class="n ${sum.kg ? "" : "faint"}">
      <a href=${addressFor(line, part)}>${unit.write(sum)}</a
      ><span class="mark">${sum.hasGaps && sum.kg !== null ? "*" : ""}</span>
    </td>`;
  const sumsOf = (/** @type {Line} */ line) => {
    const sources = new Set(line.rows.map((row) => row.source));
    const byPeriod = grouped(
      byStep.rows.filter((row) => sources.has(row.source)),
      (row) => row.period,
    );
    return columns.map(({ key }) =>
      isByHour && !byPeriod.has(key) ? null : sumOf(byPeriod.get(key) ?? [], field),
    );
  };
  const row = (/** @type {Line} */ line) =>
    html`<tr class=${line === all ? "sum" : ""} data-source=${line.source ?? ""}>
      <th scope="row">${line.name}</th>
      ${cell(line, line.total, span)}
      <td class="n faint">
        ${all.total.kg && line.total.kg !== null ? `${number((100 * line.total.kg) / all.total.kg, 1)}%` : "–"}
      </td>
      ${sumsOf(line).map((sum, at) => (sum ? cell(line, sum, columns[at].span ?? span) : html`<td></td>`))}
    </tr>`;

  const totals = sumsOf(all);
  const mostKg = Math.max(...totals.map((sum) => sum?.kg ?? 0));
  return html`
    ${group ? html`<p><a href=${here({ group: null })}>${words.figures.allSources}</a></p>` : nothing}
    ${isByGroup && site.sources.some((each) => each.groups.length > 1) ? html`<p>${words.figures.groupsOverlap}</p>` : nothing}
    ${isByHour ? html`<p>${words.figures.onlyBookedHours}</p>` : nothing}
    <div class="table" tabindex="0" role="group" aria-label=${words.tabs.figures}>
      <table id="figures">
        <thead>
          <tr>
            <th>${words.figures.rowKinds[isByGroup ? "group" : "source"]}</th>
            <th class="n">${words.figures.total}</th>
            <th class="n">${words.figures.share}</th>
            ${columns.map(
              ({ heading, span: part }, at) =>
                html`<th class="n">
                  ${bar(totals[at] ? totals[at].kg : 0, mostKg)}
                  ${part ? html`<a href=${here(inAddress(part))}>${heading}</a>` : heading}
                </th>`,
            )}
          </tr>
        </thead>
        <tbody>
          ${[all, ...shown].map(row)}
        </tbody>
      </table>
    </div>
    <small> ${words.figures.key(LOW_COVERAGE_PCT)} </small>
  `;
}

/**
 * @param {number | null} kg
 * @param {number} mostKg
 */
function bar(kg, mostKg) {
  const height = kg ? Math.max(1, (100 * kg) / mostKg) : 0;
  return html`<svg class="bar" viewBox="0 0 10 100" preserveAspectRatio="none" aria-hidden="true">
    ${kg === null ? svg`<rect class="unknown" width="10" height="100" />` : svg`<rect width="10" y=${100 - height} height=${height} />`}
  </svg>`;
}
