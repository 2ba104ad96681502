// A field for the site file's text, with its lines numbered and the faulty ones marked.
import { html } from "../lit/lit-html.js";
import { live } from "../lit/directives/live.js";
import { valueOf } from "./parts.js";
import { words } from "./words.js";

/**
 * @param {string} text
 * @param {(number | null)[]} faultyLines
 * @param {((text: string) => void) | null} edit null where it may only be read
 */
export function codeField(text, faultyLines, edit) {
  const faulty = new Set(faultyLines);
  const follow = (/** @type {Event} */ event) => {
    const field = /** @type {HTMLElement} */ (event.target);
    field.previousElementSibling?.scrollTo(0, field.scrollTop);
  };
  return html`<div class="code">
    <ol aria-hidden="true">
      ${text.split("\n").map((_, at) => html`<li class=${faulty.has(at + 1) ? "faulty" : ""}>${at + 1}</li>`)}
    </ol>
    <textarea
      id="definition"
      aria-label=${words.editor.title}
      wrap="off"
      spellcheck="false"
      autocapitalize="off"
      ?readonly=${!edit}
      .value=${live(text)}
      @scroll=${follow}
      @input=${(/** @type {Event} */ event) => edit?.(valueOf(event))}
    ></textarea>
  </div>`;
}

/** @param {number} line */
export function goToLine(line) {
  const field = /** @type {HTMLTextAreaElement} */ (document.getElementById("definition"));
  const lines = field.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0);
  field.focus();
  field.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
  const heightPx = parseFloat(getComputedStyle(field).lineHeight);
  field.scrollTo(0, line * heightPx - field.clientHeight / 2);
}
