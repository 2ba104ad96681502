// Small parts that several views have.
/** @import { Task } from "./task.js" */
/** @import { Template } from "./types.js" */
import { html, nothing } from "../lit/lit-html.js";
import { live } from "../lit/directives/live.js";
import { go, here, reopen } from "./address.js";
import { serverSays } from "./messages.js";
import { nameIn, words } from "./words.js";

/** @param {Event} event */
export const valueOf = (event) => /** @type {HTMLInputElement} */ (event.target).value;

/**
 * A task's progress while it runs, or why it failed.
 * @param {Task<unknown> | null | undefined} task
 * @param {{ retry?: () => void, canCancel?: boolean }} options
 */
export function progressOf(task, { retry, canCancel = true } = {}) {
  if (task?.isRunning) {
    const stage = nameIn(words.stages, task.stage);
    return html`<p class="progress" role="status">
      ${
        task.donePct === null
          ? html`<progress aria-label=${stage}></progress>`
          : html`<progress aria-label=${stage} max="100" value=${task.donePct}></progress>`
      }
      <span>${stage}</span>
      ${
        canCancel && !["asking", "restating"].includes(task.stage)
          ? html`<button type="button" class="quiet" @click=${() => task.cancel()}>
              ${words.cancel}
            </button>`
          : nothing
      }
    </p>`;
  }
  const failure = task?.failure;
  return failure
    ? html`<p class="failure" role="alert">
        <strong>${words.failures[failure.status] ?? words.failures[500]}</strong>
        ${failure.cause ? serverSays(failure.cause) : nothing}
        ${retry && failure.status !== 400 ? html`<button type="button" @click=${retry}>${words.again}</button>` : nothing}
      </p>`
    : nothing;
}

/**
 * Draws a task's answer once it is there.
 * @template T
 * @param {Task<T>} task
 * @param {(value: T) => Template} draw
 */
export const answerOf = (task, draw) =>
  task.value === null ? progressOf(task, { retry: reopen }) : draw(task.value);

/**
 * @param {string} name
 * @param {string} label
 * @param {string[][]} options each with its value and its words
 * @param {string} chosen
 * @param {(value: string) => void} choose
 */
export const select = (name, label, options, chosen, choose) =>
  html`<label
    ><span>${label}</span>
    <select name=${name} @change=${(/** @type {Event} */ event) => choose(valueOf(event))}>
      ${options.map(
        ([value, text]) =>
          html`<option value=${value} .selected=${live(value === chosen)}>${text}</option>`,
      )}
    </select></label
  >`;

/**
 * A choice that the address holds, under the same name.
 * @param {string} name
 * @param {string} label
 * @param {string[][]} options
 * @param {string} chosen
 */
export const addressSelect = (name, label, options, chosen) =>
  select(name, label, options, chosen, (value) => go(here({ [name]: value })));

/**
 * A table that scrolls by itself where it is too wide.
 * @param {string} label
 * @param {string[]} headings one that starts with # is that of numbers
 * @param {Template[]} rows
 */
export const table = (label, headings, rows) =>
  html`<div class="table" tabindex="0" role="group" aria-label=${label}>
    <table>
      <thead>
        <tr>
          ${headings.map((text) =>
            text
              ? html`<th class=${text[0] === "#" ? "n" : ""}>${text.replace(/^#/, "")}</th>`
              : html`<td></td>`,
          )}
        </tr>
      </thead>
      <tbody>
        ${rows}
      </tbody>
    </table>
  </div>`;

/**
 * @param {string} title
 * @param {Template[]} items
 */
export const warnings = (title, items) =>
  items.length
    ? html`<div class="warnings">
        <strong>${title}</strong>
        <ul class="cautions">
          ${items.map((item) => html`<li>${item}</li>`)}
        </ul>
      </div>`
    : nothing;

/**
 * @param {string} title
 * @param {string[]} texts
 */
export const serverWarnings = (title, texts) => warnings(title, texts.map(serverSays));

/**
 * Takes files that are dropped on it or chosen.
 * @param {string} name
 * @param {string} label
 * @param {string} hint
 * @param {(files: File[]) => void} take
 */
export function dropZone(name, label, hint, take) {
  const chosen = (/** @type {Event} */ event) => {
    const input = /** @type {HTMLInputElement} */ (event.target);
    const files = [...(input.files ?? [])];
    // Or the same file could not be chosen again.
    input.value = "";
    return files.length && take(files);
  };
  const dropped = (/** @type {DragEvent} */ event) => {
    event.preventDefault();
    const files = [...(event.dataTransfer?.files ?? [])];
    return files.length && take(files);
  };
  return html`<label class="drop" @drop=${dropped}>
    <input class="spoken" type="file" name=${name} ?multiple=${name !== "map"} @change=${chosen} />
    <strong>${label}</strong>
    <small>${hint}</small>
  </label>`;
}

// A file that misses its zone would otherwise replace the page.
for (const type of ["dragover", "drop"]) {
  addEventListener(type, (event) => {
    if (/** @type {DragEvent} */ (event).dataTransfer?.types.includes("Files")) {
      event.preventDefault();
    }
  });
}
