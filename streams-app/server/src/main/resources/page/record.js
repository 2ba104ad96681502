// What has happened: the last shift in a line, and the last 24 hours' log.
/** @import { Incident, LogEntry, Shift, Status } from "./types.js" */
import { html, nothing } from "./lit/lit-html.js";
import { siteAddress } from "./api.js";
import { clock, mass, percent, stamp, when } from "./format.js";
import { askForShiftReport, askToWithdraw } from "./forms.js";
import { eventTitle, incidentDetails, incidentTitle, sourceName } from "./incidents.js";
import { language, words } from "./language.js";
import { mayWrite, state } from "./state.js";

/** @param {Status} status */
export function recordPanel(status) {
  const shift = state.lastShift;
  const rows = [
    ...status.log.map((entry) => ({ time: entry.event.time, row: entryRow(entry, status) })),
    ...status.incidents.flatMap((each) =>
      each.closed_at ? [{ time: each.closed_at, row: endedRow(each, each.closed_at, status) }] : [],
    ),
  ].toSorted((a, b) => Date.parse(b.time) - Date.parse(a.time));
  return html`
    <section id="record" class="panel" aria-labelledby="record-title">
      <div class="panel-head">
        <h2 id="record-title">${words.lastShift}</h2>
        <a
          id="shift-report"
          class="button"
          target="_blank"
          href=${siteAddress(status.site, `shift?lang=${language}`).href}
          >${words.report}</a
        >
        <button id="other-span" @click=${() => askForShiftReport(status)}>
          ${words.otherSpan}
        </button>
      </div>
      <p id="last-shift">
        ${shift === "unknown" ? words.shiftUnknown : shift && shiftLine(shift, status)}
      </p>
      <h3 id="log-title">
        ${status.log_is_cut ? words.loggedLatest(status.log.length) : words.logged}
      </h3>
      <ul id="log" class="scrolls" tabindex="0" aria-labelledby="log-title">
        ${rows.length ? rows.map(({ row }) => row) : html`<li class="empty">${words.nothingLogged}</li>`}
      </ul>
    </section>
  `;
}

/**
 * @param {Shift} shift
 * @param {Status} status
 */
function shiftLine({ from, to, pm10_kg, has_gaps, sources, incidents }, status) {
  const count = (/** @type {string} */ kind) =>
    incidents.filter((each) => each.kind === kind).length;
  const unseen = incidents.filter(
    (each) => each.pages && !each.acknowledgement && each.kind !== "watch",
  ).length;
  const parts = [
    pm10_kg &&
      words.shareFrom(
        percent((sources[0].pm10_kg ?? 0) / pm10_kg),
        sourceName(sources[0].source, status),
      ),
    words.stormCount(count("erosion")),
    count("station-silent") && words.silenceCount(count("station-silent")),
    unseen && words.unacknowledgedCount(unseen),
  ];
  const total =
    pm10_kg === null
      ? words.shiftWithoutData
      : words.lost(`${has_gaps ? "≥\u00a0" : ""}${mass(pm10_kg)}`);
  return html`${clock(from)}–${clock(to)}: <b>${total}</b> · ${parts.filter(Boolean).join(" · ")}`;
}

/**
 * @param {LogEntry} entry
 * @param {Status} status
 */
function entryRow({ event, sent_by, withdrawn }, status) {
  const title = eventTitle(event, status);
  const end = event.until
    ? words.until(when(event.until))
    : event.type === "exclusion" && words.noEnd;
  const remarks = [
    withdrawn && words.undone,
    end,
    event.by,
    sent_by && words.via(sent_by),
    event.note,
  ];
  return html`
    <li class=${withdrawn ? "withdrawn" : "entry"}>
      <time>${stamp(event.time)}</time>
      <span><b>${title}</b> <small>${remarks.filter(Boolean).join(" · ")}</small></span>
      ${
        mayWrite() && !withdrawn
          ? html`<button
              class="quiet"
              aria-label="${words.withdraw}: ${title}"
              @click=${() => askToWithdraw(status, event)}
            >
              ${words.withdraw}
            </button>`
          : nothing
      }
    </li>
  `;
}

/**
 * @param {Incident} incident
 * @param {string} closed
 * @param {Status} status
 */
function endedRow(incident, closed, status) {
  const remarks = [words.since(when(incident.start)), ...incidentDetails(incident)];
  return html`
    <li class="ended ${incident.kind}">
      <time>${stamp(closed)}</time>
      <span
        ><b>${words.ended(incidentTitle(incident, status))}</b>
        <small>${remarks.join(" · ")}</small></span
      >
    </li>
  `;
}
