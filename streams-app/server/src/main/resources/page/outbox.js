// Events on their way to the server. Each keeps one id through every try, and through a cancel, so
// none can count twice, however late an answer comes. They outlive a reload of the tab.
/** @import { LoggedEvent, Status } from "./types.js" */
import { html, nothing } from "./lit/lit-html.js";
import { Refusal, sendEvent } from "./api.js";
import { eventTitle } from "./incidents.js";
import { words } from "./language.js";
import { redraw } from "./state.js";

const STORAGE_KEY = "saltation.outbox";
const BETWEEN_TRIES_MS = 3000;
const REPEAT_WITHIN_MS = 10 * 60_000;
const NOTICE_MS = 30_000;

/**
 * @typedef {object} Letter
 * @property {string} site
 * @property {LoggedEvent} event
 * @property {string} title
 * @property {boolean} quietly whether its success needs no notice, since it shows where it was made
 * @property {"saving" | "retrying" | "saved" | "read-only" | "refused"} progress
 * @property {boolean} [isShown] whether the page has it back from the server
 */

/** @type {Letter[]} */
let letters = JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? "[]");

export const newEventId = () =>
  `page-${crypto.getRandomValues(new BigUint64Array(1))[0].toString(36)}`;

/** @param {Letter} letter */
const isUnderWay = ({ progress }) => progress === "saving" || progress === "retrying";

/**
 * @param {LoggedEvent} one
 * @param {LoggedEvent} other
 */
const isSameEvent = (one, other) =>
  one.id === other.id && (one.id !== null || (one.time === other.time && isSameDeed(one, other)));

/**
 * @param {LoggedEvent} one
 * @param {LoggedEvent} other
 */
const isSameDeed = (one, other) =>
  /** @type {const} */ (["type", "source", "station", "alert", "name"]).every(
    (field) => (one[field] ?? null) === (other[field] ?? null),
  );

/**
 * @param {LoggedEvent} first
 * @param {LoggedEvent} again
 */
const isRepeat = (first, again) =>
  isSameDeed(first, again) &&
  first.fraction === again.fraction &&
  first.note === again.note &&
  Math.abs(Date.parse(first.time) - Date.parse(again.time)) <= REPEAT_WITHIN_MS;

/**
 * Sends an event, or a new version of one. The same deed, logged again while the first is not
 * confirmed, replaces the first.
 * @param {Status} status
 * @param {LoggedEvent} event
 */
export function post(status, event, { quietly = false } = {}) {
  const unconfirmed = letters.find(
    (each) =>
      each.site === status.site &&
      isUnderWay(each) &&
      !each.event.cancelled &&
      isRepeat(each.event, event),
  );
  const version = unconfirmed && !event.cancelled ? { ...event, id: unconfirmed.event.id } : event;
  replace({
    site: status.site,
    event: version,
    title: eventTitle(version, status),
    quietly,
    progress: "saving",
  });
}

/**
 * The site's events that the page does not have back from the server yet.
 * @param {string} site
 */
export const unshown = (site) =>
  letters
    .filter(
      (each) =>
        each.site === site && !each.isShown && (isUnderWay(each) || each.progress === "saved"),
    )
    .map((each) => each.event);

/** @param {Status} status */
export function noteShown({ site, log }) {
  for (const letter of letters.filter((each) => each.site === site && each.progress === "saved")) {
    letter.isShown ||= log.some(
      (entry) =>
        isSameEvent(entry.event, letter.event) && entry.withdrawn === !!letter.event.cancelled,
    );
  }
}

/** @param {Letter} letter */
function replace(letter) {
  letters = [...letters.filter((each) => !isSameEvent(each.event, letter.event)), letter];
  changed();
  deliver(letter);
}

/** @param {Letter} letter */
function dismiss(letter) {
  letters = letters.filter((each) => each !== letter);
  changed();
}

function changed() {
  sessionStorage.setItem(STORAGE_KEY, JSON.stringify(letters.filter(isUnderWay)));
  redraw();
}

/** @param {Letter} letter */
async function deliver(letter) {
  while (letters.includes(letter) && isUnderWay(letter)) {
    letter.progress = await sendEvent(letter.site, letter.event).then(() => "saved", progressAfter);
    changed();
    await new Promise((wake) =>
      setTimeout(wake, isUnderWay(letter) ? BETWEEN_TRIES_MS : NOTICE_MS),
    );
  }
  if (letter.progress === "saved") {
    dismiss(letter);
  }
}

/**
 * @param {unknown} failure
 * @returns {Letter["progress"]}
 */
function progressAfter(failure) {
  const status = failure instanceof Refusal ? failure.status : 0;
  return status === 403 ? "read-only" : status === 400 || status === 422 ? "refused" : "retrying";
}

export function outboxNotices() {
  const told = letters.filter((each) => !(each.quietly && each.progress === "saved"));
  return html`<div id="notices" role="status">${told.map(notice)}</div>`;
}

/** @param {Letter} letter */
function notice(letter) {
  const { event, title, progress } = letter;
  // A withdrawal stands even if the version that it withdraws arrives after it.
  const takeBack = () =>
    replace({
      ...letter,
      event: { ...event, cancelled: true },
      progress: "saving",
      isShown: false,
    });
  const mayTakeBack = !event.cancelled && (isUnderWay(letter) || progress === "saved");
  return html`
    <p class=${progress}>
      <span>${(event.cancelled ? words.withdrawal : words.entry)[progress]}: ${title}</span>
      ${mayTakeBack ? html`<button class="undo" @click=${takeBack}>${isUnderWay(letter) ? words.cancel : words.undo}</button>` : nothing}
      ${isUnderWay(letter) ? nothing : html`<button @click=${() => dismiss(letter)}>${words.close}</button>`}
    </p>
  `;
}

letters.forEach(deliver);
