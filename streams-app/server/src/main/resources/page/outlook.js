// The hours ahead: a strip for the site and for each source, the advice, and where the wind came from.
/** @import { OutlookHour, OutlookWind, Prospect, Status } from "./types.js" */
import { html, nothing, svg } from "./lit/lit-html.js";
import { clock, mass, number, percent, speed, when } from "./format.js";
import { sourceName, stationName } from "./incidents.js";
import { words } from "./language.js";
import { state, update } from "./state.js";

const HOURS_SHOWN = 48;
const LABEL_EVERY_HOURS = 6;
const MOST_RECEPTORS = 3;
const MOST_ADVISED = 3;
const PROBABLE_PCT = 50;
const POSSIBLE_PCT = 20;
const LEAST_ADVISED_KG = 0.05;
/** The server renews an outlook at least four times an hour. */
const OLD_AFTER_MS = 45 * 60_000;

/**
 * Null while the page is not live, or the outlook is too old to pass for the present.
 * @param {Status} status
 */
function current({ ready, now }) {
  const { outlook } = state;
  return outlook && ready && Date.parse(now) - Date.parse(outlook.issued) < OLD_AFTER_MS
    ? outlook
    : null;
}

/** @param {Status} status */
export function outlookLine(status) {
  const outlook = current(status);
  if (!state.outlook?.winds.length) {
    return nothing;
  }
  const hasHours = outlook !== null && outlook.hours.length > 0;
  const brief = outlook
    ? [
        ...new Set(outlook.winds.map((wind) => words.outlook.bases[wind.basis])),
        outlook.forecast_trouble && words.outlook.serviceFails,
        outlook.winds.some((wind) => wind.unlikely) && words.outlook.checkUnit,
        outlook.winds.some(lacksDirection) && words.outlook.noDirection,
        outlook.winds.some(isStale) && words.outlook.staleInBrief,
        hasHours &&
          outlook.without_wind.length > 0 &&
          words.outlook.lacks(outlook.without_wind.length),
      ]
    : [];
  return html`
    <button id="outlook" ?disabled=${!outlook} @click=${() => update({ sheet: "outlook" })}>
      <span>
        <b>${words.outlook.title}:</b>
        ${outlook ? (hasHours ? sentence(outlook) : words.outlook.none) : words.outlook.outOfDate}
        <small>${brief.filter(Boolean).join(" · ")}</small>
      </span>
      ${hasHours ? strip(outlook, status) : nothing}
    </button>
  `;
}

/** @param {Status} status */
export function outlookCards(status) {
  const outlook = current(status);
  if (!outlook) {
    return words.outlook.outOfDate;
  }
  const without = outlook.without_wind.map((id) => sourceName(id, status)).join(", ");
  return html`
    <article data-outlook="">
      <h3>${words.outlook.wholeSite}</h3>
      ${outlook.hours.length ? prospect(outlook, status) : nothing}
      <ul class="limits">
        <li>${words.outlook.key(clock(outlook.issued))}</li>
        ${outlook.forecast_trouble ? html`<li>${words.outlook.serviceFails}: <span lang="en">${outlook.forecast_trouble}</span></li>` : nothing}
        ${outlook.winds.map((wind) => html`<li>${basis(wind, status)}</li>`)}
        ${without ? html`<li>${words.outlook.leftOut(without)}</li>` : nothing}
      </ul>
    </article>
    ${outlook.sources.map(
      (each) =>
        html`<article data-outlook=${each.source}>
          <h3>${sourceName(each.source, status)}</h3>
          ${prospect(each, status)}
        </article>`,
    )}
  `;
}

/**
 * For a source's own card.
 * @param {string} source
 * @param {Status} status
 */
export function sourceOutlook(source, status) {
  const own = current(status)?.sources.find((each) => each.source === source);
  return own
    ? html`<small>${words.outlook.title} · ${words.outlook.bases[own.winds[0].basis]}</small>
        ${prospect(own, status)}`
    : nothing;
}

/**
 * The applications that save most, for a level that the outlook has raised.
 * @param {Status} status
 */
export const bestApplications = (status) =>
  (current(status)?.sources ?? [])
    .flatMap(({ source, controls }) => controls.map((each) => ({ source, ...each })))
    .filter((each) => each.saves_pm10_kg >= LEAST_ADVISED_KG)
    .toSorted((a, b) => b.saves_pm10_kg - a.saves_pm10_kg)
    .slice(0, MOST_ADVISED)
    .map(
      ({ source, control, at, saves_pm10_kg }) =>
        html`<p class="advised">
          ${sourceName(source, status)}:
          ${words.outlook.apply(control, when(at), mass(saves_pm10_kg))}
        </p>`,
    );

/**
 * @param {Prospect} ahead
 * @param {Status} status
 */
function prospect(ahead, status) {
  const best = ahead.disturbance;
  const advice = [
    ...ahead.controls
      .filter((each) => each.saves_pm10_kg >= LEAST_ADVISED_KG)
      .map(
        ({ control, at, saves_pm10_kg, lasting }) =>
          words.outlook.apply(control, when(at), mass(saves_pm10_kg)) +
          (lasting ? "" : ` ${words.outlook.mayLeave}`),
      ),
    best &&
      best.other_costs_pm10_kg - best.costs_pm10_kg >= LEAST_ADVISED_KG &&
      `${words.outlook.disturb(when(best.at), mass(best.costs_pm10_kg))} ${(best.planned ? words.outlook.asPlanned : words.outlook.atWorst)(when(best.other_at), mass(best.other_costs_pm10_kg))}`,
  ];
  return html`<div class="prospect">
    <p>${sentence(ahead)}</p>
    ${strip(ahead, status)}
    ${advice.filter(Boolean).map((line) => html`<p class="advised">${line}</p>`)}
  </div>`;
}

/** @param {Prospect} ahead */
function sentence(ahead) {
  const chancePct = ahead.erosion_chance_pct ?? 0;
  if (ahead.starts === null) {
    return words.outlook.noErosion(when(ahead.hours[ahead.hours.length - 1].end));
  }
  const downwind = Object.entries(ahead.downwind_chance_pct)
    .filter(([, pct]) => 2 * pct >= chancePct)
    .toSorted(([a, aPct], [b, bPct]) => bPct - aPct || a.localeCompare(b))
    .map(([name]) => name);
  const more = downwind.splice(MOST_RECEPTORS).length;
  const likelihood =
    chancePct >= PROBABLE_PCT ? "probable" : chancePct >= POSSIBLE_PCT ? "possible" : "unlikely";
  return [
    words.outlook[likelihood](percent(chancePct / 100), when(ahead.starts)),
    range(ahead),
    downwind.length > 0 && `${words.downwind}: ${downwind.join(", ")}${more ? ` +${more}` : ""}`,
  ]
    .filter(Boolean)
    .join(" · ");
}

/**
 * Where few members erode, the whole range is nothing and only the mean tells.
 * @param {Prospect | OutlookHour} estimate
 */
const range = ({ pm10_kg, pm10_low_kg, pm10_high_kg }) =>
  pm10_low_kg === pm10_high_kg
    ? words.outlook.about(mass(pm10_kg))
    : words.outlook.between(mass(pm10_low_kg), mass(pm10_high_kg));

/**
 * A bar is as high as its hour's mean PM10, and its colour is the chance. A tick marks the top of the range.
 * @param {Prospect} ahead
 * @param {Status} status
 */
function strip(ahead, { now }) {
  const hours = ahead.hours
    .filter((hour) => Date.parse(hour.end) > Date.parse(now))
    .slice(0, HOURS_SHOWN);
  const topKg = Math.max(...hours.flatMap((hour) => [hour.pm10_kg ?? 0, hour.pm10_high_kg ?? 0]));
  const stepPct = 100 / HOURS_SHOWN;
  const heightPct = (/** @type {number} */ kg) => (topKg > 0 ? Math.max(3, (62 * kg) / topKg) : 3);
  const bars = Array.from({ length: HOURS_SHOWN }, (_, index) => {
    const hour = hours.at(index);
    const x = `${index * stepPct}%`;
    const width = `${0.85 * stepPct}%`;
    const label =
      hour &&
      Number(clock(hour.start).slice(0, 2)) % LABEL_EVERY_HOURS === 0 &&
      index < HOURS_SHOWN - 3
        ? svg`<text x=${x} y="97%">${clock(hour.start)}</text>`
        : nothing;
    if (hour?.erosion_chance_pct == null) {
      return svg`<rect class="unknown" x=${x} width=${width} y="0" height="62%" />${label}`;
    }
    const chancePct = hour.erosion_chance_pct;
    const tone =
      chancePct >= PROBABLE_PCT ? "dust3" : chancePct >= POSSIBLE_PCT ? "dust1" : "dust0";
    const height = heightPct(hour.pm10_kg ?? 0);
    return svg`
      <g class=${tone}>
        <title>${when(hour.start)} · ${percent(chancePct / 100)} · ${range(hour)} ${hour.downwind.join(", ")}</title>
        <rect x=${x} width=${width} y="${62 - height}%" height="${height}%" />
        ${hour.pm10_high_kg ? svg`<rect x=${x} width=${width} y="${62 - heightPct(hour.pm10_high_kg)}%" height="1" />` : nothing}
      </g>${label}`;
  });
  return html`<svg class="hours strip" role="img" aria-label=${words.outlook.strip}>${bars}</svg>`;
}

/** @param {OutlookWind} wind */
const lacksDirection = ({ members, has_direction }) => members > 0 && !has_direction;

/** @param {OutlookWind} wind */
const isStale = ({ basis: kind, forecast_origin }) =>
  forecast_origin !== null && (kind === "own-past" || kind === "none");

/**
 * @param {OutlookWind} wind
 * @param {Status} status
 */
function basis(wind, status) {
  const { outlook: say } = words;
  const isForecast = wind.forecast_origin !== null && !isStale(wind);
  const skill = (/** @type {(number | null)[]} */ values) =>
    values.map((value) => number(value, 2)).join(" / ");
  return [
    `${stationName(wind.station, status)}: ${say.explained[wind.basis](wind.basis === "ensemble" ? wind.members : wind.past_days)}`,
    wind.forecast_received &&
      (isForecast ? say.received : say.stale)(
        wind.forecast_origin ?? "",
        when(wind.forecast_received),
      ),
    isForecast &&
      (wind.ratio === null ? say.unscaled : say.scaled(number(wind.ratio, 2), wind.pairs)),
    wind.unlikely && say.unlikelyWind(speed(wind.peak_10m_m_s)),
    lacksDirection(wind) && `${say.noDirection}.`,
    wind.silent && say.silent,
    (wind.own_skill_24h !== null || wind.forecast_skill_24h !== null) &&
      say.skill(
        skill([wind.own_skill_3h, wind.own_skill_24h]),
        skill([wind.forecast_skill_3h, wind.forecast_skill_24h]),
      ),
  ]
    .filter(Boolean)
    .join(" ");
}
