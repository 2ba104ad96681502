// The page's forms. Each closes as it is submitted, and the outbox then shows how the saving goes.
/** @import { LoggedEvent, Source, Status } from "./types.js" */
import { html, nothing, render } from "./lit/lit-html.js";
import { serverTime, siteAddress } from "./api.js";
import { localTime } from "./format.js";
import { eventTitle } from "./incidents.js";
import { language, words } from "./language.js";
import { newEventId, post } from "./outbox.js";

const NAME_KEY = "saltation.operator";
const LONGEST_NOTE = 2000;
const LONGEST_REPORT_MS = 366 * 86_400_000;
const dialog = /** @type {HTMLDialogElement} */ (document.getElementById("form"));

/**
 * The name that was last given in this shift. A control room's screen outlasts its operators.
 * @param {Status} status
 * @returns {string}
 */
export function operatorName({ shift_start }) {
  const given = JSON.parse(sessionStorage.getItem(NAME_KEY) ?? "{}");
  return given.shift === shift_start ? given.name : "";
}

/**
 * @param {string} title
 * @param {unknown} fields
 * @param {string} verb
 * @param {(value: (name: string) => string) => string | void} submit returns what is wrong, if anything is
 */
function ask(title, fields, verb, submit) {
  /** @param {SubmitEvent} event */
  function onSubmit(event) {
    event.preventDefault();
    const values = new FormData(/** @type {HTMLFormElement} */ (event.target));
    const problem = submit((name) => String(values.get(name) ?? "").trim());
    if (problem) {
      show(problem);
    } else {
      dialog.close();
    }
  }
  const show = (/** @type {string} */ problem) =>
    render(
      html`<form @submit=${onSubmit}>
        <h2 id="form-title">${title}</h2>
        ${fields}
        <p class="problem" role="alert">${problem}</p>
        <div class="buttons">
          <button type="button" @click=${() => dialog.close()}>${words.cancel}</button>
          <button type="submit">${verb}</button>
        </div>
      </form>`,
      dialog,
    );
  render(nothing, dialog);
  show("");
  dialog.showModal();
}

/**
 * A form that is signed.
 * @param {Status} status
 * @param {string} title
 * @param {unknown} fields
 * @param {string} verb
 * @param {(name: string, value: (name: string) => string) => void} submit
 */
function askSigned(status, title, fields, verb, submit) {
  const nameField = html`<label>
    ${words.yourName}
    <input
      name="by"
      maxlength="100"
      autocomplete="name"
      pattern=".*\\S.*"
      required
      value=${operatorName(status)}
    />
  </label>`;
  ask(title, [fields, nameField], verb, (value) => {
    sessionStorage.setItem(
      NAME_KEY,
      JSON.stringify({ shift: status.shift_start, name: value("by") }),
    );
    submit(value("by"), value);
  });
}

const noteField = () =>
  html`<label>${words.note} <input name="note" maxlength="1000" autocomplete="off" /></label>`;

/**
 * @param {Status} status
 * @param {string} title
 * @param {(name: string) => void} then
 */
export const askName = (status, title, then) =>
  askSigned(status, title, nothing, words.confirm, then);

/**
 * With no control, it is a disturbance.
 * @param {Status} status
 * @param {Source} source
 * @param {string | null} control
 */
export function askToLog(status, source, control) {
  const fields = html`
    ${
      control
        ? nothing
        : html`<label
            >${words.shareDisturbed}
            <input name="percent" type="number" min="1" max="100" value="100" required
          /></label>`
    }
    <label
      >${words.minutesAgo}
      <input name="minutes" type="number" min="0" max="1440" value="0" required
    /></label>
    ${noteField()}
  `;
  askSigned(
    status,
    `${words.log(control ?? words.aDisturbance)}: ${source.name}`,
    fields,
    words.save,
    (by, value) =>
      post(status, {
        id: newEventId(),
        source: source.source,
        ...(control
          ? { type: "control", name: control }
          : { type: "disturbance", fraction: Number(value("percent")) / 100 }),
        time: serverTime(Number(value("minutes"))),
        by,
        note: value("note"),
      }),
  );
}

/**
 * The entry keeps its author, and its note says who withdrew it.
 * @param {Status} status
 * @param {LoggedEvent} event
 */
export function askToWithdraw(status, event) {
  askSigned(
    status,
    `${words.withdraw}: ${eventTitle(event, status)}`,
    noteField(),
    words.withdraw,
    (name, value) => {
      const note = [words.withdrawnBy(name), value("note"), event.note].filter(Boolean).join("; ");
      post(status, { ...event, cancelled: true, note: note.slice(0, LONGEST_NOTE) });
    },
  );
}

/** @param {Status} status */
export function askForShiftReport({ site, shift_start, now }) {
  const fields = html`
    <label
      >${words.fromTime}
      <input
        name="from"
        type="datetime-local"
        min="1970-01-01T00:00"
        required
        value=${localTime(shift_start)}
    /></label>
    <label
      >${words.toTime}
      <input
        name="to"
        type="datetime-local"
        max="2199-01-01T00:00"
        required
        value=${localTime(now)}
    /></label>
    <label>
      ${words.format}
      <select name="format">
        <option value="html">${words.toRead}</option>
        <option value="xlsx">${words.workbook}</option>
      </select>
    </label>
  `;
  ask(words.shiftReport, fields, words.open, (value) => {
    const lengthMs = Date.parse(`${value("to")}Z`) - Date.parse(`${value("from")}Z`);
    if (!(
      lengthMs > 0 &&
      lengthMs <= LONGEST_REPORT_MS &&
      value("from") <= localTime(serverTime())
    )) {
      return words.badSpan;
    }
    const query = new URLSearchParams({
      from: value("from"),
      to: value("to"),
      format: value("format"),
      lang: language,
    });
    window.open(siteAddress(site, `shift?${query}`));
  });
}
