// One source: its wind, what it has lost, and what to do about it.
/** @import { Condition, Pile, Reading, Source, Status } from "./types.js" */
import { html, nothing } from "./lit/lit-html.js";
import { hourCharts } from "./charts.js";
import { ago, flagNames, mass, speed, when, windFrom } from "./format.js";
import { askToLog } from "./forms.js";
import { whyNoData } from "./incidents.js";
import { words } from "./language.js";
import { sourceOutlook } from "./outlook.js";
import { pileDrawing } from "./pile.js";
import { mayWrite } from "./state.js";

/**
 * @param {Condition} condition
 * @param {number} [count]
 */
export const badge = (condition, count) =>
  html`<span class="badge ${condition}">${count} ${words.conditions[condition]}</span>`;

/**
 * @param {Source} source
 * @param {Status} status
 */
export function sourceCard(source, status) {
  const pile =
    source.reading && source.condition !== "inactive" ? /** @type {Pile} */ (source) : null;
  return html`
    <article class=${source.condition} data-source=${source.source}>
      <h3><span>${source.name}</span> ${badge(source.condition)}</h3>
      ${source.why_no_data ? html`<p class="why">${whyNoData(source, status)}</p>` : nothing}
      ${
        pile
          ? html`<div class="present">${wind(pile)} ${pileDrawing(pile)}</div>
              ${advice(pile.reading)} ${hourCharts(pile, status)}`
          : nothing
      }
      <p class="today">${words.today} <b>${mass(source.today_pm10_kg)}</b></p>
      ${sourceOutlook(source.source, status)}
      <div class="buttons">
        ${source.condition === "inactive" ? nothing : logButtons(source, status)}
      </div>
    </article>
  `;
}

/** @param {Reading} reading */
export const controlsOn = (reading) =>
  reading.controls
    .map(
      ({ name, efficiency_pct, ends_at }) =>
        `${name} ${Math.round(efficiency_pct)}%${ends_at ? ` ${words.until(when(ends_at))}` : ""}`,
    )
    .join(", ") || words.none;

/** @param {Pile} pile */
function wind({ condition, reading, downwind }) {
  const isMeasured = condition !== "no-data";
  const notes = isMeasured
    ? [
        windFrom(reading.direction_deg),
        ago(reading.time),
        reading.wet && words.wet,
        downwind.length > 0 && words.downwindNow(downwind.join(", ")),
      ]
    : [words.lastReading(speed(reading.wind_10m_m_s), when(reading.time))];
  return html`
    <p class="wind">
      <small>${words.gustNow}</small>
      <strong>${speed(isMeasured ? reading.wind_10m_m_s : null)}</strong>
      <small>${[...notes, ...flagNames(reading.flags)].filter(Boolean).join(" · ")}</small>
    </p>
  `;
}

/** @param {Reading} reading */
function advice(reading) {
  /**
   * @param {string} term
   * @param {string} value
   */
  const entry = (term, value, aside = "") => html`
    <div>
      <dt>${term}</dt>
      <dd><small>${aside}</small> ${value}</dd>
    </div>
  `;
  const peak = reading.peak_24h_10m_m_s;
  return html`
    <dl>
      ${entry(words.erodesAbove, speed(reading.onset_10m_m_s))}
      ${entry(
        words.losesMoreAbove,
        reading.next_loss_10m_m_s === null ? words.nothingLifts : speed(reading.next_loss_10m_m_s),
      )}
      ${entry(
        reading.disturbed_at ? words.lostSince(when(reading.disturbed_at)) : words.lostEver,
        mass(reading.pm10_kg),
        reading.gross_pm10_kg === reading.pm10_kg ? "" : words.gross(mass(reading.gross_pm10_kg)),
      )}
      ${entry(
        words.disturbingCosts,
        mass(reading.disturbing_cost_pm10_kg),
        peak === null ? "" : words.ifPeakReturns(speed(peak)),
      )}
      ${entry(words.controlsOn, controlsOn(reading))}
    </dl>
  `;
}

/**
 * @param {Source} source
 * @param {Status} status
 */
export function logButtons(source, status) {
  /** @param {string | null} control */
  const button = (control) => html`
    <button @click=${() => askToLog(status, source, control)}>
      ${words.log(control ?? words.aDisturbance)}
    </button>
  `;
  return mayWrite()
    ? [...source.logged_controls, ...(source.is_pile ? [null] : [])].map(button)
    : nothing;
}
