// The sources by their kilograms.
/** @import { Ranked, RankedBy, Source, Status } from "./types.js" */
import { html, nothing } from "./lit/lit-html.js";
import { repeat } from "./lit/directives/repeat.js";
import { mass, percent } from "./format.js";
import { whyNoData } from "./incidents.js";
import { words } from "./language.js";
import { state, update } from "./state.js";

/** The many that make less stay a plain line each, so that the few that matter stand out. */
const BAR_FROM_SHARE = 0.01;

/**
 * The most dust first. Sources with the same keep the server's order, which is by risk.
 * @param {Status} status
 * @param {RankedBy} by
 * @returns {Ranked[]}
 */
export function rank(status, by) {
  const fromMs = Date.parse(
    by === "day" ? status.hours[0] : by === "shift" ? status.shift_start : status.day_start,
  );
  const first = Math.max(
    0,
    status.hours.findIndex((start) => Date.parse(start) >= fromMs),
  );
  const sums = status.sources.map((source) => sum(source, first));
  const totalKg = sums.reduce((total, each) => total + (each.kg ?? 0), 0);
  return sums
    .map((each) => ({ ...each, share: totalKg ? (each.kg ?? 0) / totalKg : 0 }))
    .toSorted((a, b) => (b.kg ?? 0) - (a.kg ?? 0));
}

/**
 * @param {Source} source
 * @param {number} firstHour
 */
function sum(source, firstHour) {
  const hours = source.hourly_pm10_kg.slice(firstHour);
  const known = hours.filter((kg) => kg !== null);
  return {
    source,
    kg: known.length ? known.reduce((total, kg) => total + kg) : null,
    // The running hour may have had no reading yet.
    hasGaps:
      !source.is_activity &&
      known.length > 0 &&
      (hours.slice(0, -1).includes(null) || source.why_no_data === "silent"),
  };
}

/**
 * @param {Status} status
 * @param {Ranked[]} ranked
 */
export function rankingPanel(status, ranked) {
  const wanted = plain(state.search).split(/\s+/);
  const shown = ranked.filter(({ source }) =>
    wanted.every((word) =>
      plain(`${source.name} ${source.source} ${words.conditions[source.condition]}`).includes(word),
    ),
  );
  const valueOf = (/** @type {Event} */ event) =>
    /** @type {HTMLInputElement} */ (event.target).value;
  return html`
    <section id="ranking" class="panel" aria-labelledby="ranking-title">
      <div class="panel-head">
        <h2 id="ranking-title">${words.ranking}</h2>
        <select
          aria-label=${words.rankedOver}
          @change=${(/** @type {Event} */ event) => update({ rankedBy: /** @type {RankedBy} */ (valueOf(event)) })}
        >
          ${Object.entries(words.rankedBy).map(([by, name]) => html`<option value=${by} ?selected=${by === state.rankedBy}>${name}</option>`)}
        </select>
      </div>
      <div class="panel-head">
        <input
          type="search"
          aria-label=${words.search}
          placeholder=${words.search}
          @input=${(/** @type {Event} */ event) => update({ search: valueOf(event) })}
        />
        <button id="all-cards" @click=${() => update({ sheet: "cards" })}>${words.allCards}</button>
      </div>
      <ol class="scrolls">
        ${repeat(
          shown,
          (each) => each.source.source,
          (each) => row(each, status),
        )}
        ${shown.length === 0 && ranked.length > 0 ? html`<li class="empty">${words.noMatch}</li>` : nothing}
      </ol>
    </section>
  `;
}

/**
 * @param {Ranked} ranked
 * @param {Status} status
 */
function row({ source, kg, hasGaps, share }, status) {
  const { condition } = source;
  const why = source.is_activity && kg === null ? words.noWork : whyNoData(source, status);
  return html`
    <li data-ranked=${source.source}>
      <button
        class="${condition} ${kg ? "" : "idle"}"
        @click=${() => update({ sheet: { source: source.source } })}
      >
        <i
          role="img"
          aria-label=${words.conditions[condition]}
          title=${words.conditions[condition]}
        ></i>
        <span class="name">${source.name}</span>
        <b>${hasGaps ? "≥\u00a0" : ""}${mass(kg)}</b>
        ${why && source.why_no_data !== "not-live" ? html`<small>${why}</small>` : nothing}
        ${
          share < BAR_FROM_SHARE
            ? nothing
            : html`<svg aria-hidden="true"><rect width="${100 * share}%" height="100%" /></svg>
                <small class="share">${percent(share)}</small>`
        }
      </button>
    </li>
  `;
}

/**
 * Without capitals and accents.
 * @param {string} text
 */
const plain = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
