// The air at each receptor: the mine's modelled PM10 beside what its monitor measured.
/** @import { Air, Monitor, Receptor, Status } from "./types.js" */
import { html, nothing, svg } from "./lit/lit-html.js";
import { CHART_WIDTH, LABEL_WIDTH, hourLabels } from "./charts.js";
import { clock, number, percent } from "./format.js";
import { words } from "./language.js";
import { state, update } from "./state.js";

const CHART_HEIGHT = 80;
const ROSE_RADIUS = 80;
const MOST_SOURCES = 3;
/** A monitor reports an hour once it has ended. */
const MEASURED_STANDS_FOR_HOURS = 3;

/**
 * @param {number | null | undefined} value
 * @param {Air} air
 */
const concentration = (value, air) =>
  value == null ? "–" : `${number(value, value < 10 ? 1 : 0)}\u00a0${air.unit}`;

/**
 * A calm or missing hour has no figure, and must not read as clean air.
 * @param {Receptor} receptor
 * @param {Air} air
 */
export const modelledNow = ({ state: hour, modelled }, air) =>
  hour === "calm" || hour === "missing"
    ? words.air.states[hour]
    : `${hour === "partial" ? "≥\u00a0" : ""}${concentration(modelled, air)}`;

/** @param {Receptor} receptor */
const measuredLast = ({ hourly_measured }) =>
  hourly_measured.slice(-MEASURED_STANDS_FOR_HOURS).findLast((value) => value !== null);

/** @param {Air} air */
export const receptorList = (air) => html`
  <div id="receptors" role="group" tabindex="0" aria-label=${words.air.title}>
    ${air.receptors.map(
      (each) =>
        html`<button
          data-receptor=${each.name}
          @click=${() => update({ sheet: { receptor: each.name } })}
        >
          ${each.name}: ${words.air.modelled} <b>${modelledNow(each, air)}</b>
          ${each.monitor ? html`· ${words.air.measured} <b>${concentration(measuredLast(each), air)}</b>` : nothing}
        </button>`,
    )}
  </div>
  <small id="plume-key">${scale()} ${words.air.inBrief}</small>
`;

const scale = () =>
  state.plume?.features.length
    ? state.plume.levels_ug_m3.map(
        (level, index) => html`<span class="key"><i class="dust${index + 1}"></i>${level}</span>`,
      )
    : nothing;

/**
 * @param {string} name
 * @param {Status} status
 */
export function receptorCard(name, { air, hours, sources }) {
  const receptor = air?.receptors.find((each) => each.name === name);
  if (!air || !receptor) {
    return nothing;
  }
  /** @type {(term: string, value: string) => unknown} */
  const entry = (term, value) =>
    html`<div>
      <dt>${term}</dt>
      <dd>${value}</dd>
    </div>`;
  const nameOf = (/** @type {string} */ id) =>
    sources.find((each) => each.source === id)?.name ?? id;
  const unplaced = sources.filter(
    ({ source }) =>
      !state.places?.features.some(
        ({ properties: { kind, id } }) => kind === "source" && id === source,
      ),
  );
  const monitor = state.monitors?.find((each) => each.station === receptor.monitor);
  return html`
    <article data-receptor=${name}>
      <h3>${name}</h3>
      <dl>
        ${entry(words.air.thisHour(receptor.hour && clock(receptor.hour)), modelledNow(receptor, air))}
        ${receptor.sources.slice(0, MOST_SOURCES).map(({ source, share }) => entry(words.air.from(nameOf(source)), percent(share)))}
        ${entry(words.air.modelledDay, concentration(receptor.day_modelled, air))}
        ${receptor.monitor ? entry(words.air.measuredDay, concentration(receptor.day_measured, air)) : nothing}
        ${air.day_limit === null ? nothing : entry(words.air.dayLimit, concentration(air.day_limit, air))}
      </dl>
      ${hourChart(receptor, air, hours)} ${monitor?.rose.hours ? rose(monitor, air) : nothing}
      <ul class="limits">
        ${receptor.is_validated ? nothing : html`<li>${words.air.notValidated}</li>`}
        ${unplaced.length ? html`<li>${words.air.leftOut(unplaced.map((each) => each.name).join(", "))}</li>` : nothing}
        ${state.plume?.limits.map((limit) => html`<li>${limit}</li>`)}
      </ul>
    </article>
  `;
}

/**
 * @param {Receptor} receptor
 * @param {Air} air
 * @param {string[]} hours
 */
function hourChart({ hourly_modelled, hourly_measured, monitor }, air, hours) {
  const step = (CHART_WIDTH - LABEL_WIDTH) / hours.length;
  const top = Math.max(1, ...[...hourly_modelled, ...hourly_measured].map((value) => value ?? 0));
  const width = (step - 1.5) / (monitor ? 2 : 1);
  /** @type {(values: (number | null)[], kind: "modelled" | "measured", offset: number) => unknown} */
  const bars = (values, kind, offset) =>
    values.map((value, hour) => {
      const height = value === null ? CHART_HEIGHT : Math.max(1, (CHART_HEIGHT * value) / top);
      return svg`
        <rect class=${value === null ? "unknown" : kind} x=${hour * step + offset} width=${width} y=${CHART_HEIGHT - height} height=${height}>
          <title>${clock(hours[hour])} ${words.air[kind]} ${concentration(value, air)}</title>
        </rect>`;
    });
  return html`
    <figure>
      <figcaption>
        ${words.air.chart(air.unit)}
        <span class="key"><i class="modelled"></i>${words.air.modelled}</span>
        ${monitor ? html`<span class="key"><i class="measured"></i>${words.air.measured}</span>` : nothing}
      </figcaption>
      <svg
        class="hours"
        viewBox="0 0 ${CHART_WIDTH} ${CHART_HEIGHT + 14}"
        role="img"
        aria-label=${words.air.chart(air.unit)}
      >
        ${bars(hourly_modelled, "modelled", 0)}
        ${monitor ? bars(hourly_measured, "measured", width) : nothing}
        <text x=${CHART_WIDTH - LABEL_WIDTH + 4} y="8">${number(top, 0)}</text>
        ${hourLabels(hours, step, CHART_HEIGHT)}
      </svg>
    </figure>
  `;
}

/**
 * Each petal points to where the wind came from, and is as long as its share of the hours.
 * @param {Monitor} monitor
 * @param {Air} air
 */
function rose({ rose: { sectors, classes_from_ug_m3: bounds } }, air) {
  const sum = (/** @type {number[]} */ shares) => shares.reduce((all, each) => all + each, 0);
  const longestPct = Math.max(...sectors.map((each) => sum(each.shares_pct)));
  const petals = sectors.map(({ from_deg, shares_pct, mean_pm10_ug_m3 }, index) => {
    const petal = (/** @type {number} */ dust) => {
      const reach = (ROSE_RADIUS * sum(shares_pct.slice(0, dust + 1))) / longestPct;
      return svg`<path class="dust${dust}" d="M0 0L${-0.17 * reach} ${-reach}H${0.17 * reach}z" />`;
    };
    return svg`
      <g transform="rotate(${from_deg})">
        <title>${words.compass[index]} ${concentration(mean_pm10_ug_m3, air)}</title>
        ${[...shares_pct.keys()].toReversed().map(petal)}
      </g>`;
  });
  return html`
    <figure>
      <figcaption>
        ${words.air.rose(air.unit)}
        ${[`<\u00a0${bounds[0]}`, ...bounds.map((from) => `≥\u00a0${from}`)].map((label, dust) => html`<span class="key"><i class="dust${dust}"></i>${label}</span>`)}
      </figcaption>
      <svg
        class="rose"
        viewBox="-180 -95 360 180"
        role="img"
        aria-label=${words.air.rose(air.unit)}
      >
        <circle class="axis" r=${ROSE_RADIUS} />
        ${petals}
        <text x="-3" y=${-ROSE_RADIUS - 4}>${words.compass[0]}</text>
        <text x=${ROSE_RADIUS + 4} y="3">${percent(longestPct / 100)}</text>
      </svg>
    </figure>
  `;
}
