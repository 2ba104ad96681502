// The one screen: where the dust is coming from, what to do, and what has happened.
/** @import { Panel, Source, Status } from "./types.js" */
import { html, nothing, render } from "./lit/lit-html.js";
import { header, troubleBanner } from "./header.js";
import { isWeather } from "./incidents.js";
import { words } from "./language.js";
import { drawMap } from "./map.js";
import { outboxNotices } from "./outbox.js";
import { outlookLine } from "./outlook.js";
import { rank, rankingPanel } from "./ranking.js";
import { recordPanel } from "./record.js";
import { responsePanel } from "./response.js";
import { drawSheet } from "./sheet.js";
import { situation } from "./situation.js";
import { state, update } from "./state.js";
import { wherePanel } from "./where.js";

const page = /** @type {HTMLElement} */ (document.getElementById("page"));

export function drawScreen() {
  const known = state.trouble === "retired" ? null : state.status;
  const status = known && (state.trouble || known.set_aside) ? unconfirmed(known) : known;
  const ranked = status ? rank(status, state.rankedBy) : [];
  const awaiting = new Set(
    status?.incidents
      .filter((each) => each.awaits_acknowledgement)
      .map((each) => (isWeather(each) ? "storm" : each.alert)),
  ).size;
  const mark = state.trouble ? `(${words.notLive}) ` : awaiting ? `(${awaiting}) ` : "";
  document.title = mark + [status?.name, "Saltation"].filter(Boolean).join(" · ");
  render(
    html`
      ${header()}
      <main data-panel=${state.panel}>
        ${troubleBanner()}
        ${
          status
            ? html`${situation(status)} ${outlookLine(status)}
                <div id="panels">
                  ${wherePanel(status, ranked)} ${rankingPanel(status, ranked)}
                  ${responsePanel(status)} ${recordPanel(status)}
                </div>`
            : nothing
        }
        ${state.sheet ? nothing : outboxNotices()}
      </main>
      ${status ? tabs(awaiting) : nothing}
    `,
    page,
  );
  drawMap(status, ranked);
  drawSheet(status, ranked);
}

/**
 * While the page is not live or the site is set aside, nothing on it may pass for the present.
 * @param {Status} status
 * @returns {Status}
 */
function unconfirmed(status) {
  const why_no_data = state.trouble ? "not-live" : "set-aside";
  /**
   * @param {Source} source
   * @returns {Source}
   */
  const doubted = (source) =>
    source.is_activity || source.condition === "inactive"
      ? source
      : { ...source, condition: "no-data", why_no_data, downwind: [] };
  return {
    ...status,
    ready: false,
    air: status.air && {
      ...status.air,
      receptors: status.air.receptors.map((each) => ({ ...each, state: "missing", sources: [] })),
    },
    sources: status.sources.map(doubted),
    stations: status.stations.map((each) => ({ ...each, wind_10m_m_s: null, direction_deg: null })),
  };
}

/** @param {number} awaiting */
function tabs(awaiting) {
  const tab = (/** @type {Panel} */ panel) => html`
    <button
      data-tab=${panel}
      aria-pressed=${state.panel === panel}
      @click=${() => update({ panel })}
    >
      ${words.tabs[panel]}
      ${panel === "response" && awaiting ? html`<span class="badge eroding">${awaiting}</span>` : nothing}
    </button>
  `;
  return html`<nav id="tabs" aria-label=${words.panels}>
    ${tab("where")} ${tab("ranking")} ${tab("response")} ${tab("record")}
  </nav>`;
}
