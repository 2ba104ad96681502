// A source's last 24 hours: gusts against its threshold, and the emission that they added up to.
/** @import { Pile, Status } from "./types.js" */
import { html, nothing, svg } from "./lit/lit-html.js";
import { clock, mass, number, speed } from "./format.js";
import { words } from "./language.js";

export const CHART_WIDTH = 360;
export const LABEL_WIDTH = 46;
const GUST_HEIGHT = 62;
const EMISSION_HEIGHT = 28;
const HOURS_A_LABEL = 6;

/**
 * @param {Pile} source
 * @param {Status} status
 */
export function hourCharts(source, status) {
  const step = (CHART_WIDTH - LABEL_WIDTH) / status.hours.length;
  return html`
    <figure>
      <figcaption>${words.gustChart}</figcaption>
      <svg
        class="gusts"
        viewBox="0 0 ${CHART_WIDTH} ${GUST_HEIGHT}"
        role="img"
        aria-label=${words.gustChart}
      >
        ${gusts(source, status.hours, step)}
      </svg>
      <figcaption>${words.emissionChart}</figcaption>
      <svg
        viewBox="0 -6 ${CHART_WIDTH} ${EMISSION_HEIGHT + 20}"
        role="img"
        aria-label=${words.emissionChart}
      >
        ${runningTotal(source.hourly_pm10_kg, step)}
        ${hourLabels(status.hours, step, EMISSION_HEIGHT)}
      </svg>
    </figure>
  `;
}

/**
 * @param {Pile} source
 * @param {string[]} hours
 * @param {number} step
 */
function gusts(source, hours, step) {
  const onset = source.reading.onset_10m_m_s;
  const top = Math.max(1.15 * onset, ...source.hourly_wind_10m_m_s.map((wind) => wind ?? 0));
  const y = (/** @type {number} */ wind) => GUST_HEIGHT * (1 - wind / top);
  /**
   * @param {number | null} wind
   * @param {number} hour
   */
  const bar = (wind, hour) => {
    const level =
      wind === null
        ? "unknown"
        : wind > onset
          ? "over"
          : wind >= source.watch_share * onset
            ? "near"
            : "under";
    const barTop = wind === null ? 0 : Math.min(y(wind), GUST_HEIGHT - 1);
    return svg`
      <rect class=${level} x=${hour * step} width=${step - 1.5} y=${barTop} height=${GUST_HEIGHT - barTop}>
        <title>${clock(hours[hour])} ${wind === null ? words.conditions["no-data"] : speed(wind)}</title>
      </rect>`;
  };
  return svg`
    ${source.hourly_wind_10m_m_s.map(bar)}
    <path class="limit" d="M0 ${y(onset)}H${CHART_WIDTH - LABEL_WIDTH}" />
    <text x=${CHART_WIDTH - LABEL_WIDTH + 4} y=${y(onset) + 3}>${number(onset, 1)}</text>`;
}

/**
 * An hour without data leaves a gap, since a level line would say that nothing blew.
 * @param {(number | null)[]} hourlyKg
 * @param {number} step
 */
function runningTotal(hourlyKg, step) {
  const totalKg = hourlyKg.map((kg) => kg ?? 0).reduce((sum, kg) => sum + kg, 0);
  const y = (/** @type {number} */ kg) => EMISSION_HEIGHT * (1 - kg / (totalKg || 1));
  let soFarKg = 0;
  const strokes = hourlyKg.map((kg, hour) =>
    kg === null ? "" : `M${hour * step} ${y(soFarKg)}L${(hour + 1) * step} ${y((soFarKg += kg))}`,
  );
  const isKnown = hourlyKg.some((kg) => kg !== null);
  return svg`
    <path class="axis" d="M0 ${EMISSION_HEIGHT}H${CHART_WIDTH - LABEL_WIDTH}" />
    <path class="total" d=${strokes.join("")} />
    <text x=${CHART_WIDTH - LABEL_WIDTH + 4} y=${y(totalKg) + 3}>${mass(isKnown ? totalKg : null)}</text>`;
}

/**
 * @param {string[]} hours
 * @param {number} step
 * @param {number} chartHeight
 */
export const hourLabels = (hours, step, chartHeight) =>
  hours.map((start, hour) =>
    hour % HOURS_A_LABEL === 0
      ? svg`<text x=${hour * step} y=${chartHeight + 12}>${clock(start)}</text>`
      : nothing,
  );
