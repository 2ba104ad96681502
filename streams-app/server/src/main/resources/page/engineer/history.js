// Who changed what and when, and how far it moved the site's total.
/** @import { Context, HistoryEntry, Site, SiteEvent, View } from "./types.js" */
import { html, nothing } from "../lit/lit-html.js";
import { mass, number, percent, plainNumber } from "../format.js";
import { addressOf, asked, here } from "./address.js";
import { moment } from "./calendar.js";
import { aroundEdits } from "./differences.js";
import { answerOf, table } from "./parts.js";
import { grouped } from "./sums.js";
import { Task, ofSite } from "./task.js";
import { nameIn, words } from "./words.js";

const CHANGES_A_PAGE = 50;
const MOST_DETAILS = 200;
/** One sender's facts that come closer than this are taken for one upload. */
const ONE_CHANGE_WITHIN_MS = 10_000;
/** An upload's sender ends with its file, as in "ana (mast.dat)", unless that was cut short. */
const SIGNED = / \(.*[)…]$/;
const DEFINITION = "site definition";

/** @type {{ site: string, task: Task<HistoryEntry[]> } | null} */
let last = null;

/** @type {View} */
export function openHistory(context) {
  const { site } = context;
  const page = Math.max(1, Number(asked("page")) || 1);
  // Turning a page must not work the whole history out again.
  /** @type {Task<HistoryEntry[]>} */
  const task =
    asked("page") && last?.site === site.site && last.task.value
      ? last.task
      : new Task(ofSite(site.site, "history"), { query: { join_events: "true" }, isJob: true });
  last = { site: site.site, task };
  /** @type {HistoryEntry[][] | undefined} */
  let changes;

  return () =>
    html`<section>
      <h2>${words.history.title}</h2>
      ${answerOf(task, (entries) => {
        changes ??= changesIn(entries).reverse();
        const first = entries.find((entry) => entry.what === DEFINITION);
        const shown = changes.slice((page - 1) * CHANGES_A_PAGE, page * CHANGES_A_PAGE);
        return html`<div id="history">
            ${table(
              words.history.title,
              [
                words.history.received,
                words.history.sender,
                words.history.what,
                `#${words.history.moved}`,
                "",
              ],
              shown.map((change) => row(change, context, change[0] === first)),
            )}
          </div>
          <p class="buttons">
            ${page > 1 ? html`<a class="button" href=${here({ page: String(page - 1) })}>${words.later}</a>` : nothing}
            ${page * CHANGES_A_PAGE < changes.length ? html`<a class="button" href=${here({ page: String(page + 1) })}>${words.earlier}</a>` : nothing}
          </p>`;
      })}
    </section>`;
}

/**
 * Joins the entries of one upload. All others stand alone, so that each is taken back alone.
 * @param {HistoryEntry[]} entries
 */
function changesIn(entries) {
  /** @type {HistoryEntry[][]} */
  const changes = [];
  /** @type {Map<string, { entries: HistoryEntry[], untilMs: number }>} */
  const openBySender = new Map();
  for (const entry of entries) {
    const open = openBySender.get(entry.sent_by);
    const untilMs = Date.parse(entry.received_until);
    if (entry.what.startsWith("site ") || !SIGNED.test(entry.sent_by)) {
      changes.push([entry]);
      openBySender.delete(entry.sent_by);
    } else if (open && Date.parse(entry.received_from) - open.untilMs < ONE_CHANGE_WITHIN_MS) {
      open.entries.push(entry);
      open.untilMs = Math.max(open.untilMs, untilMs);
    } else {
      const fresh = { entries: [entry], untilMs };
      changes.push(fresh.entries);
      openBySender.set(entry.sent_by, fresh);
    }
  }
  return changes;
}

/**
 * @param {HistoryEntry[]} change
 * @param {Context} context
 * @param {boolean} isFirstDefinition before which there was no site to report on or go back to
 */
function row(change, { site, mayWrite }, isFirstDefinition) {
  const mayUndo = mayWrite && !isFirstDefinition && change[0].what !== "site retired";
  const byTime = (/** @type {string} */ a, /** @type {string} */ b) =>
    Date.parse(a) - Date.parse(b);
  const [from] = change.map((entry) => entry.received_from).toSorted(byTime);
  const [until] = change
    .map((entry) => entry.received_until)
    .toSorted(byTime)
    .slice(-1);
  const justBefore = new Date(Date.parse(from) - 1).toISOString();
  const movedKg = change.reduce((sum, entry) => sum + (entry.moved.pm10_kg ?? 0), 0);
  const details = change.flatMap(({ events, details }) =>
    events.length
      ? events.map((event) => eventText(event, site))
      : aroundEdits(details).map(words.history.detail),
  );
  const summary = [
    ...grouped(change, (entry) =>
      !entry.events.length
        ? entry.what
        : entry.events.every((event) => event.cancelled)
          ? "withdrawn events"
          : "events",
    ),
  ]
    .map(([kind, some]) => {
      const name = nameIn(words.history.kinds, kind);
      return kind.startsWith("site ")
        ? name
        : `${name}: ${number(
            some.reduce((sum, entry) => sum + entry.facts, 0),
            0,
          )}`;
    })
    .join(" · ");
  const isCut =
    change.some(({ events, facts }) => events.length && facts > events.length) ||
    details.length > MOST_DETAILS;
  return html`<tr>
    <td class="time">${moment(from)}</td>
    <td>${change[0].sent_by}</td>
    <td>
      ${
        change.length === 1 && change[0].events.length === 1
          ? details
          : details.length
            ? html`<details>
                <summary>${summary}</summary>
                <pre tabindex="0">
${details.slice(0, MOST_DETAILS).join("\n")}${isCut ? "\n…" : ""}</pre>
              </details>`
            : summary
      }
    </td>
    <td class="n">${movedKg > 0 ? "+" : movedKg < 0 ? "−" : ""}${mass(Math.abs(movedKg))}</td>
    <td class="actions">
      ${isFirstDefinition ? nothing : html`<a href=${addressOf("reports", { as_of: justBefore })}>${words.history.reportBefore}</a>`}
      ${
        mayUndo
          ? html`<a
              class="undo"
              href=${addressOf("undo", { sender: change[0].sent_by, received_from: from, received_until: until })}
              >${words.undo.link}</a
            >`
          : nothing
      }
    </td>
  </tr>`;
}

/**
 * @param {SiteEvent} event
 * @param {Site} site
 */
function eventText(event, site) {
  const target = [...site.sources, ...site.stations].find(
    (each) => each.id === (event.source ?? event.station),
  );
  return [
    nameIn(words.history.events, event.type) +
      (event.cancelled ? ` (${words.history.withdrawn})` : ""),
    target?.name ?? event.source ?? event.station,
    event.name &&
      (event.type === "exclusion" ? nameIn(words.review.sensors, event.name) : event.name),
    moment(event.time) + (event.until ? ` – ${moment(event.until)}` : ""),
    event.fraction == null ? null : percent(event.fraction),
    event.quantity == null ? null : `= ${plainNumber(event.quantity)}`,
    event.by,
    event.note,
  ]
    .filter(Boolean)
    .join(" · ");
}
