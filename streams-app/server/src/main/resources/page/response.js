// What to do: the open levels of the response plan, the other open alerts, and the sources to see to.
/** @import { Incident, LogEntry, Pile, Status } from "./types.js" */
import { html, nothing } from "./lit/lit-html.js";
import { live } from "./lit/directives/live.js";
import { serverTime } from "./api.js";
import { mass, speed, when } from "./format.js";
import { askName, operatorName } from "./forms.js";
import { incidentDetails, incidentTitle, isWeather, openLevels, openStorm } from "./incidents.js";
import { words } from "./language.js";
import { bestApplications } from "./outlook.js";
import { newEventId, post, unshown } from "./outbox.js";
import { isEroding } from "./situation.js";
import { controlsOn, logButtons } from "./source.js";
import { mayWrite, redraw } from "./state.js";

const MOST_SOURCES_ADVISED = 3;

/** @param {Status} status */
export function responsePanel(status) {
  const kinds = Object.keys(words.kinds);
  const others = status.incidents
    .filter((each) => !each.closed_at && each.kind !== "response")
    .toSorted((a, b) => kinds.indexOf(a.kind) - kinds.indexOf(b.kind));
  const open = [...openLevels(status), ...others];
  const ofStorm = open.filter((each) => isWeather(each) && awaits(each, status));
  const answeredWith = (/** @type {Incident} */ incident) =>
    ofStorm.includes(incident)
      ? incident === ofStorm[0]
        ? ofStorm
        : []
      : awaits(incident, status)
        ? [incident]
        : [];
  const name = operatorName(status);
  return html`
    <section id="response" class="panel" aria-labelledby="response-title">
      <div class="panel-head">
        <h2 id="response-title">${words.whatToDo}</h2>
        ${
          mayWrite() && name
            ? html`<button
                id="operator"
                class="quiet"
                @click=${() => askName(status, words.changeName, redraw)}
              >
                ${words.signingAs(name)}
              </button>`
            : nothing
        }
      </div>
      <div class="scrolls" tabindex="0" role="group" aria-label=${words.alerts}>
        ${open.map((incident) => card(incident, answeredWith(incident), status))}
        ${open.length ? nothing : html`<p class="empty">${status.ready ? words.noAlerts : words.alertsUnknown}</p>`}
        ${advice(status)}
      </div>
    </section>
  `;
}

/**
 * @param {Incident} incident
 * @param {Status} status
 */
const awaits = (incident, status) =>
  incident.awaits_acknowledgement &&
  !unshown(status.site).some(
    (event) =>
      event.type === "acknowledgement" && event.alert === incident.alert && !event.cancelled,
  );

/** @param {LogEntry} entry */
const signature = ({ event }) => `${event.by}, ${when(event.time)}`;

/**
 * @param {Incident} incident
 * @param {Incident[]} answered
 * @param {Status} status
 */
function card(incident, answered, status) {
  const { kind, acknowledgement, escalates_at, owner, actions } = incident;
  const isLate = escalates_at !== null && Date.parse(escalates_at) <= Date.parse(status.now);
  const isMild = kind === "response" && incident.level_number !== status.levels;
  return html`
    <div class="incident ${isMild ? "watch" : kind}" data-kind=${kind}>
      <h3>
        ${incidentTitle(incident, status)} <small>${words.since(when(incident.start))}</small>
      </h3>
      ${
        mayWrite() && answered.length
          ? html`<button class="acknowledge" @click=${() => acknowledge(answered, status)}>
              ${words.acknowledge}
            </button>`
          : nothing
      }
      <p>
        ${[owner && words.owner(owner), ...incidentDetails(incident)].filter(Boolean).join(" · ")}
      </p>
      ${
        kind === "site-set-aside"
          ? html`<details>
              <summary>${words.technicalCause}</summary>
              <span lang="en">${incident.detail}</span>
            </details>`
          : nothing
      }
      <p class="answer ${isLate ? "late" : ""}">
        ${
          acknowledgement
            ? `✓ ${words.acknowledged}: ${signature(acknowledgement)}`
            : escalates_at
              ? (isLate ? words.escalated : words.escalates)(when(escalates_at))
              : incident.pages
                ? nothing
                : words.pagesNoOne
        }
      </p>
      ${kind === "response" && incident.peak_wind_10m_m_s === null ? bestApplications(status) : nothing}
      ${actions.map(({ action, done }) => actionBox(incident, action, done, status))}
    </div>
  `;
}

/**
 * @param {Incident[]} incidents
 * @param {Status} status
 */
function acknowledge(incidents, status) {
  askName(
    status,
    `${words.acknowledge}: ${incidents.map((each) => incidentTitle(each, status)).join(" + ")}`,
    (by) => {
      for (const { alert } of incidents) {
        post(
          status,
          { id: newEventId(), type: "acknowledgement", alert, time: serverTime(), by },
          { quietly: true },
        );
      }
    },
  );
}

/**
 * @param {Incident} incident
 * @param {string} action
 * @param {LogEntry | null} done
 * @param {Status} status
 */
function actionBox({ alert }, action, done, status) {
  const sending = unshown(status.site).findLast(
    (event) => event.alert === alert && event.name === action,
  );
  const standing = sending ?? done?.event;
  const isDone = standing !== undefined && !standing.cancelled;
  const sign = (/** @type {string} */ by) =>
    post(
      status,
      isDone
        ? { ...standing, cancelled: true, note: words.withdrawnBy(by) }
        : { id: newEventId(), type: "action", alert, name: action, time: serverTime(), by },
      { quietly: true },
    );
  function toggle() {
    const name = operatorName(status);
    if (name) {
      sign(name);
    } else {
      askName(status, action, sign);
      redraw();
    }
  }
  return html`
    <label class="action">
      <input type="checkbox" .checked=${live(isDone)} ?disabled=${!mayWrite()} @change=${toggle} />
      <span
        >${action} <small>${sending ? words.saving : done ? signature(done) : nothing}</small></span
      >
    </label>
  `;
}

/**
 * The eroding sources that have lost the most in this storm.
 * @param {Status} status
 */
function advice(status) {
  const piles = (openStorm(status)?.sources ?? [])
    .flatMap(({ source }) =>
      status.sources.filter((each) => each.source === source && isEroding(each)),
    )
    .slice(0, MOST_SOURCES_ADVISED);
  return /** @type {Pile[]} */ (piles).map(
    (pile) => html`
      <div class="advice">
        <h3>${pile.name}</h3>
        <p>
          ${words.losesMoreAbove}
          ${pile.reading.next_loss_10m_m_s === null ? words.nothingLifts : speed(pile.reading.next_loss_10m_m_s)}
          · ${words.disturbingCosts} ${mass(pile.reading.disturbing_cost_pm10_kg)} ·
          ${words.controlsOn}: ${controlsOn(pile.reading)}
        </p>
        <div class="buttons">${logButtons(pile, status)}</div>
      </div>
    `,
  );
}
