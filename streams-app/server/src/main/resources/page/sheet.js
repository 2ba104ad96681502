// What lies over the screen: the card of one source or receptor, all the cards, the outlook, or the cautions about the totals.
/** @import { Ranked, Status } from "./types.js" */
import { html, nothing, render } from "./lit/lit-html.js";
import { repeat } from "./lit/directives/repeat.js";
import { cautionList } from "./cautions.js";
import { words } from "./language.js";
import { outboxNotices } from "./outbox.js";
import { outlookCards } from "./outlook.js";
import { receptorCard } from "./receptors.js";
import { sourceCard } from "./source.js";
import { state, update } from "./state.js";

const dialog = /** @type {HTMLDialogElement} */ (document.getElementById("sheet"));
dialog.addEventListener("close", () => dialog.open || update({ sheet: null }));
dialog.addEventListener("click", (event) => event.target === dialog && dialog.close());

/**
 * @param {Status | null} status
 * @param {Ranked[]} ranked
 */
export function drawSheet(status, ranked) {
  const { sheet } = state;
  if (!status || !sheet) {
    dialog.close();
    render(nothing, dialog);
    return;
  }
  const { title, content } = contentOf(sheet, status, ranked);
  dialog.className = sheet === "cards" || sheet === "outlook" ? "wide" : "";
  render(
    html`
      <div class="panel-head">
        <h2 id="sheet-title">${title}</h2>
        <button id="close-sheet" @click=${() => update({ sheet: null })}>${words.close}</button>
      </div>
      <div
        class="scrolls ${sheet === "cautions" ? "" : "cards"}"
        tabindex="0"
        role="group"
        aria-labelledby="sheet-title"
      >
        ${content}
      </div>
      ${outboxNotices()}
    `,
    dialog,
  );
  if (!dialog.open) {
    dialog.showModal();
  }
}

/**
 * @param {NonNullable<typeof state.sheet>} sheet
 * @param {Status} status
 * @param {Ranked[]} ranked
 */
function contentOf(sheet, status, ranked) {
  const cards = (/** @type {Status["sources"]} */ sources) =>
    repeat(
      sources,
      (each) => each.source,
      (each) => sourceCard(each, status),
    );
  switch (sheet) {
    case "cautions":
      return { title: words.cautionsTitle, content: cautionList() };
    case "outlook":
      return { title: words.outlook.title, content: outlookCards(status) };
    case "cards":
      // They are in the order of risk, which does not change with each gust.
      return {
        title: words.cardsTitle,
        content: cards(status.sources.toSorted((a, b) => Number(b.is_pile) - Number(a.is_pile))),
      };
    default:
      return sheet.receptor
        ? { title: words.air.title, content: receptorCard(sheet.receptor, status) }
        : {
            title: words.source,
            content: cards(
              ranked.map((each) => each.source).filter((each) => each.source === sheet.source),
            ),
          };
  }
}
