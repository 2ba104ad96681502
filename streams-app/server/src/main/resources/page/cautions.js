// What could move the totals. It is one click away, so that it never pushes an alert out of sight.
import { html, nothing } from "./lit/lit-html.js";
import { words } from "./language.js";
import { state, update } from "./state.js";

/** @param {string} text */
const isCommand = (text) => text.startsWith("saltation ");

function known() {
  const { today = [], year = [] } = state.cautions === "unknown" ? {} : (state.cautions ?? {});
  return { year, today: today.filter((text) => !year.includes(text)) };
}

export function cautionButton() {
  if (state.cautions === "unknown") {
    return html`<small id="cautions">${words.cautionsUnknown}</small>`;
  }
  const { today, year } = known();
  const count = [...today, ...year].filter((text) => !isCommand(text)).length;
  return count === 0
    ? nothing
    : html`<button
        id="cautions"
        title=${words.cautionsTitle}
        @click=${() => update({ sheet: "cautions" })}
      >
        ${words.cautions(count)}
      </button>`;
}

export function cautionList() {
  const { today, year } = known();
  return html`${period(words.today, today)} ${period(words.thisYear, year)}`;
}

/**
 * @param {string} title
 * @param {string[]} texts
 */
function period(title, texts) {
  const item = (/** @type {string} */ text) =>
    html`<li>${isCommand(text) ? html`<code>${text}</code>` : text}</li>`;
  return texts.length === 0
    ? nothing
    : html`<h3>${title}</h3>
        <ul class="cautions">
          ${texts.map(item)}
        </ul>`;
}
