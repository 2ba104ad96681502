// The dialog that voids readings with a reason, or lets them count again.
/** @import { SiteEvent, Site, Template } from "./types.js" */
import { html, nothing, render } from "../lit/lit-html.js";
import { reopen, signals } from "./address.js";
import { instantOf, moment } from "./calendar.js";
import { progressOf } from "./parts.js";
import { Task, catchUp, ofSite } from "./task.js";
import { words } from "./words.js";

const dialog = /** @type {HTMLDialogElement} */ (document.getElementById("form"));

/** @type {() => Template} */
let drawForm = () => nothing;
signals.addEventListener("change", () => render(drawForm(), dialog));
signals.addEventListener("move", () => dialog.close());

/**
 * With no times given, the user gives them.
 * @param {Site} site
 * @param {{ station: string, from?: string, to?: string, sensor?: string }} readings
 */
export function askToVoid(site, { station, from, to, sensor }) {
  const name = site.stations.find((each) => each.id === station)?.name ?? station;
  // With no id, it would replace another exclusion that starts at the same time.
  const id = `void-${crypto.getRandomValues(new Uint32Array(2)).join("-")}`;
  const timeField = (/** @type {string} */ field, /** @type {string} */ label) =>
    html`<label
      >${label}
      <input
        type="datetime-local"
        name=${field}
        min="1900-01-01T00:00"
        max="2199-12-31T00:00"
        required
    /></label>`;
  ask(
    site,
    words.voiding.title(name),
    html`
      ${from && to ? html`<p>${words.voiding.stamped(moment(from), moment(to))}</p>` : html`${timeField("from", words.voiding.after)} ${timeField("to", words.voiding.upTo)}`}
      ${
        sensor
          ? nothing
          : html`<label
              >${words.review.sensor}
              <select name="sensor">
                ${Object.entries(words.review.sensors).map(([value, text]) => html`<option value=${value}>${text}</option>`)}
              </select></label
            >`
      }
      <label
        >${words.review.reason}
        <input name="note" required pattern=".*\\S.*" maxlength="2000" autocomplete="off"
      /></label>
      <label>${words.voiding.by} <input name="by" maxlength="100" autocomplete="name" /></label>
      <small>${words.voiding.effect}</small>
    `,
    words.review.void,
    (field) => ({
      type: "exclusion",
      station,
      name: (sensor ?? field("sensor")).replace("both", "") || undefined,
      time: from ?? instantOf(field("from")),
      until: to ?? instantOf(field("to")),
      note: field("note"),
      by: field("by") || undefined,
      id,
    }),
  );
}

/**
 * @param {Site} site
 * @param {SiteEvent} exclusion
 */
export const askToRestore = (site, exclusion) =>
  ask(
    site,
    words.voiding.restoreTitle,
    html`<p>${moment(exclusion.time)} · ${exclusion.note}</p>`,
    words.review.restore,
    () => ({ ...exclusion, cancelled: true }),
  );

/**
 * @param {Site} site
 * @param {string} title
 * @param {Template} fields
 * @param {string} action
 * @param {(field: (name: string) => string) => SiteEvent} eventOf
 */
function ask(site, title, fields, action, eventOf) {
  /** @type {Task<unknown> | null} */
  let work = null;
  /** @param {SubmitEvent} submission */
  async function submit(submission) {
    submission.preventDefault();
    const form = new FormData(/** @type {HTMLFormElement} */ (submission.target));
    work = new Task(ofSite(site.site, "events"), {
      method: "POST",
      query: { sent_by: "web" },
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify([eventOf((name) => String(form.get(name) ?? "").trim())]),
      outlivesView: true,
    });
    if (await work.done) {
      work = catchUp(site.site);
      await work.done;
      // By now the user may be in another dialog, which must stay.
      if (drawForm === draw || !dialog.open) {
        reopen();
      }
    }
  }
  const draw = () =>
    html`<form @submit=${submit}>
      <h2 id="form-title">${title}</h2>
      ${fields} ${progressOf(work)}
      <div class="buttons">
        <button type="button" @click=${() => dialog.close()}>
          ${work?.isRunning ? words.close : words.cancel}
        </button>
        <button type="submit" ?disabled=${work?.isRunning}>${action}</button>
      </div>
    </form>`;
  drawForm = draw;
  render(nothing, dialog);
  render(draw(), dialog);
  dialog.showModal();
}
