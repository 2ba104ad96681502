// Where the dust is coming from: the map, or without places a board of the sources, and the stations' wind.
/** @import { Condition, Ranked, Station, Status } from "./types.js" */
import { html, nothing } from "./lit/lit-html.js";
import { ago, speed, when, windFrom } from "./format.js";
import { stationName } from "./incidents.js";
import { words } from "./language.js";
import { mapElement, windArrow } from "./map.js";
import { receptorList } from "./receptors.js";
import { badge } from "./source.js";
import { state, update } from "./state.js";

/**
 * @param {Status} status
 * @param {Ranked[]} ranked
 */
export function wherePanel(status, ranked) {
  const placed =
    state.places?.features.filter((each) => each.properties.kind === "source").length ?? 0;
  const counts = /** @type {Condition[]} */ (Object.keys(words.conditions)).flatMap((condition) => {
    const count = status.sources.filter((source) => source.condition === condition).length;
    return count ? [badge(condition, count)] : [];
  });
  return html`
    <section id="where" class="panel" aria-labelledby="where-title">
      <div class="panel-head">
        <h2 id="where-title">${words.where}</h2>
        <p class="counts">${counts}</p>
      </div>
      ${placed ? mapElement : board(status, ranked)}
      ${placed && placed < status.sources.length ? html`<small id="unplaced">${words.unplaced(status.sources.length - placed)}</small>` : nothing}
      ${status.air ? receptorList(status.air) : nothing}
      <ul id="stations" tabindex="0" aria-label=${words.stations}>
        ${status.stations.map((each) => station(each, status.ready))}
      </ul>
    </section>
  `;
}

/**
 * @param {Station} each
 * @param {boolean} isLive
 */
const station = (each, isLive) => html`
  <li data-station=${each.station}>
    ${windArrow(each.direction_deg)}
    <span>
      <b>${each.name}</b>
      ${
        each.silent
          ? html`<span class="badge no-data">${words.silent}</span>`
          : html`${speed(each.wind_10m_m_s)} ${windFrom(each.direction_deg)}`
      }
      <small>${each.last ? (isLive ? ago : when)(each.last) : words.neverReported}</small>
    </span>
  </li>
`;

/**
 * The sources keep their spots, so that a change of colour is what catches the eye.
 * @param {Status} status
 * @param {Ranked[]} ranked
 */
function board(status, ranked) {
  const sources = ranked
    .map((each) => each.source)
    .toSorted((a, b) => a.name.localeCompare(b.name, [], { numeric: true }));
  const ids = [...status.stations.map((each) => each.station), null];
  const group = (/** @type {string | null} */ id) => {
    const own = sources.filter((source) => source.station === id);
    return own.length === 0
      ? nothing
      : html`<h3>${id === null ? words.withoutWind : stationName(id, status)}</h3>
          <div>
            ${own.map(
              ({ source, name, condition }) =>
                html`<button
                  class="tile ${condition}"
                  title="${name}: ${words.conditions[condition]}"
                  @click=${() => update({ sheet: { source } })}
                >
                  ${name}<span class="spoken">: ${words.conditions[condition]}</span>
                </button>`,
            )}
          </div>`;
  };
  return html`<div id="board" class="scrolls">${ids.map(group)}</div>`;
}
