// A station's wind and rain over time, with its gaps and its flags.
/** @import { Weather } from "./types.js" */
import { html, nothing, svg } from "../lit/lit-html.js";
import { number, percent, plainNumber, speed } from "../format.js";
import { go, here } from "./address.js";
import { moment, periodName, written } from "./calendar.js";
import { inAddress } from "./span.js";
import { LOW_COVERAGE_PCT } from "./sums.js";
import { nameIn, roomWords, words } from "./words.js";

const WIDTH = 1200;
const LEFT = 58;
const WIND = { top: 22, height: 190 };
const RAIN = { top: 232, height: 56 };
const HEIGHT = 310;
const MOST_LABELS = 13;
/** It says how a gust was found, and not that anything is wrong. */
const NO_FAULT = "estimated-gust";

/** @typedef {Weather["rows"][0]} Step */

const flagName = (/** @type {string} */ flag) =>
  nameIn({ ...roomWords.flags, ...words.review.flags }, flag);

/** @param {Weather} weather */
export function weatherChart({ by, rows }) {
  if (!rows.length) {
    return html`<p>${words.review.noReadings}</p>`;
  }
  const stepWidth = (WIDTH - LEFT) / rows.length;
  const width = stepWidth > 4 ? stepWidth - 1 : Math.max(1, stepWidth);
  const gusts = rows.flatMap((row) => row.gust_10m_m_s ?? []);
  const rains = rows.flatMap((row) => row.rain_mm ?? []);
  const topMS = roundedUp(Math.max(5, ...gusts));
  const topMm = roundedUp(Math.max(1, ...rains));

  /** @type {(kind: string, x: number, share: number, plot: typeof WIND) => unknown} */
  const bar = (kind, x, share, { top, height }) =>
    share
      ? svg`<rect class=${kind} x=${x} width=${width} y=${top + height * (1 - share)} height=${height * share} />`
      : nothing;
  /** @type {(row: Step, at: number) => unknown} */
  const step = (row, at) => {
    const x = LEFT + at * stepWidth;
    const open = () => go(here(inAddress({ period: row.from.slice(0, 10) })));
    return svg`<g @click=${open}>
      <title>${described(row, by)}</title>
      <rect class="reach" x=${x} width=${stepWidth} y="0" height=${RAIN.top + RAIN.height} />
      ${bar(row.coverage_pct ? "partial" : "gap", x, row.coverage_pct < LOW_COVERAGE_PCT ? 1 : 0, WIND)}
      ${bar("gust", x, (row.gust_10m_m_s ?? 0) / topMS, WIND)}
      ${bar("mean", x, (row.mean_10m_m_s ?? 0) / topMS, WIND)}
      ${row.rain_mm === null ? bar("gap", x, 1, RAIN) : bar("rain", x, row.rain_mm / topMm, RAIN)}
      ${row.flags.some((flag) => flag !== NO_FAULT) ? svg`<path class="flag" d="M${x + width / 2} 16l-5 -10h10z" />` : nothing}
    </g>`;
  };
  /** @type {(share: number, text: string, plot: typeof WIND) => unknown} */
  const level = (share, text, { top, height }) => {
    const y = top + height * (1 - share);
    return svg`<path class="level" d="M${LEFT} ${y}H${WIDTH}" /><text x=${LEFT - 6} y=${y + 4} text-anchor="end">${text}</text>`;
  };

  const coverage = rows.reduce((sum, row) => sum + row.coverage_pct, 0) / rows.length / 100;
  const flags = [...new Set(rows.flatMap((row) => row.flags))];
  return html`
    <dl class="facts across">
      <div>
        <dt>${words.review.coverage}</dt>
        <dd>${number(Math.floor(1000 * coverage + 1e-6) / 10, 1)}%</dd>
      </div>
      <div>
        <dt>${words.review.highestGust}</dt>
        <dd>${speed(gusts.length ? Math.max(...gusts) : null)}</dd>
      </div>
      <div>
        <dt>${words.review.rainTotal}</dt>
        <dd>
          ${
            rains.length
              ? `${number(
                  rains.reduce((sum, mm) => sum + mm, 0),
                  1,
                )} mm`
              : "–"
          }
        </dd>
      </div>
      ${flags.map(
        (flag) =>
          html`<div>
            <dt>${flagName(flag)}</dt>
            <dd>
              ${words.review.steps(rows.filter((row) => row.flags.includes(flag)).length, by)}
            </dd>
          </div>`,
      )}
    </dl>
    <div class="table" tabindex="0" role="group" aria-label=${words.review.weather}>
      <svg
        class="weather"
        viewBox="0 0 ${WIDTH} ${HEIGHT}"
        role="img"
        aria-label=${words.review.weather}
      >
        ${[0, 0.5, 1].map((share) => level(share, share === 1 ? `${topMS} m/s` : plainNumber(share * topMS), WIND))}
        ${level(0, "0", RAIN)} ${level(1, `${topMm} mm`, RAIN)} ${rows.map(step)}
        ${labels(rows, by).map(({ at, text }) => svg`<text x=${LEFT + at * stepWidth} y=${HEIGHT - 4}>${text}</text>`)}
      </svg>
    </div>
    <ul class="key">
      ${Object.entries(words.review.key).map(([kind, text]) => html`<li class=${kind}>${text}</li>`)}
    </ul>
    <small>${words.review.chartHint}</small>
  `;
}

/** @param {number} value */
function roundedUp(value) {
  const step = value > 10 ? 10 : 1;
  return step * Math.ceil(value / step);
}

/**
 * The starts of hours, days, months or years, whichever give a few labels.
 * @param {Step[]} rows
 * @param {string} by
 */
function labels(rows, by) {
  const days = by === "hour" ? rows.length / 24 : rows.length;
  /** @type {[number, Intl.DateTimeFormatOptions]} */
  const [length, style] =
    days < 1.1
      ? [13, { hour: "2-digit", minute: "2-digit", hourCycle: "h23" }]
      : days <= 62
        ? [10, { day: "numeric", month: "short" }]
        : days <= 800
          ? [7, { month: "short", year: "numeric" }]
          : [4, { year: "numeric" }];
  const starts = rows
    .map((row, at) => ({ at, key: row.from.slice(0, length) }))
    .filter(({ at, key }) => at < 0.96 * rows.length && !rows[at - 1]?.from.startsWith(key));
  const every = Math.ceil(starts.length / MOST_LABELS);
  return starts
    .filter((_, at) => at % every === 0)
    .filter(({ at }, index, kept) => (kept[index + 1]?.at ?? Infinity) - at > 0.06 * rows.length)
    .map(({ at, key }) => ({ at, text: written(key, style) }));
}

/**
 * @param {Step} row
 * @param {string} by
 */
const described = (row, by) =>
  [
    by === "hour" ? moment(row.from) : periodName(row.from.slice(0, 10)),
    `${words.review.gust}: ${speed(row.gust_10m_m_s)}`,
    `${words.review.mean}: ${speed(row.mean_10m_m_s)}`,
    `${words.review.rain}: ${number(row.rain_mm, 1)}`,
    `${words.review.coverage}: ${percent(row.coverage_pct / 100)}`,
    ...row.flags.map(flagName),
  ].join("\n");
