// What lies over the screen: the card of one source or receptor, all the cards, or the cautions about the totals.
/** @import { Ranked, Status } from "./types.js" */
import { html, nothing, render } from "./lit/lit-html.js";
import { repeat } from "./lit/directives/repeat.js";
import { cautionList } from "./cautions.js";
import { words } from "./language.js";
import { outboxNotices } from "./outbox.js";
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
  // All the cards are in the order of risk, which does not change with each gust.
  const sources =
    typeof sheet === "object"
      ? ranked.map((each) => each.source).filter((each) => each.source === sheet.source)
      : status.sources.toSorted((a, b) => Number(b.is_pile) - Number(a.is_pile));
  const receptor = typeof sheet === "object" ? sheet.receptor : undefined;
  dialog.className = sheet === "cards" ? "wide" : "";
  render(
    html`
      <div class="panel-head">
        <h2 id="sheet-title">
          ${sheet === "cautions" ? words.cautionsTitle : sheet === "cards" ? words.cardsTitle : receptor ? words.air.title : words.source}
        </h2>
        <button id="close-sheet" @click=${() => update({ sheet: null })}>${words.close}</button>
      </div>
      <div
        class="scrolls ${sheet === "cautions" ? "" : "cards"}"
        tabindex="0"
        role="group"
        aria-labelledby="sheet-title"
      >
        ${
          sheet === "cautions"
            ? cautionList()
            : receptor
              ? receptorCard(receptor, status)
              : repeat(
                  sources,
                  (each) => each.source,
                  (each) => sourceCard(each, status),
                )
        }
      </div>
      ${outboxNotices()}
    `,
    dialog,
  );
  if (!dialog.open) {
    dialog.showModal();
  }
}
