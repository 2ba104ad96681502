// Takes one upload or change back, after showing what that would do.
/** @import { Receipt, Reversal, View } from "./types.js" */
import { html, nothing } from "../lit/lit-html.js";
import { number } from "../format.js";
import { addressOf, asked, go, here } from "./address.js";
import { moment } from "./calendar.js";
import { moves } from "./moves.js";
import { answerOf, progressOf } from "./parts.js";
import { Task, catchUp, ofSite } from "./task.js";
import { nameIn, words } from "./words.js";

/** The change that the address names. */
export const askedChange = () => ({
  sender: asked("sender"),
  received_from: asked("received_from"),
  received_until: asked("received_until"),
});

/** @type {View} */
export function openUndo({ site }) {
  const query = askedChange();
  const path = ofSite(site.site, "undo");
  const from = query.received_from ?? "";
  const heading = html`<h2>${words.undo.title}</h2>
    <p>${query.sender} · ${Number.isNaN(Date.parse(from)) ? from : moment(from)}</p>`;
  if (asked("done")) {
    return () =>
      html`<section>
        ${heading}
        <p id="undone" role="status"><strong>${words.undo.done}</strong></p>
        <p class="buttons">
          <a class="button" href=${addressOf("figures")}>${words.tabs.figures}</a>
          <a class="button" href=${addressOf("history")}>${words.tabs.history}</a>
        </p>
      </section>`;
  }
  /** @type {Task<Reversal>} */
  const preview = new Task(path, { query, isJob: true });
  /** @type {Task<unknown> | null} */
  let work = null;

  async function undo() {
    const address = location.search;
    /** @type {Task<Receipt>} */
    const sending = new Task(path, {
      method: "POST",
      query: { ...query, sent_by: "web" },
      isJob: true,
      outlivesView: true,
    });
    work = sending;
    if (await sending.done) {
      work = catchUp(site.site);
      await work.done;
      if (location.search === address) {
        go(here({ done: "true" }), "replaceState");
      }
    }
  }

  return () =>
    html`<section>
      ${heading}
      ${answerOf(preview, (found) => {
        const remedies = Object.entries(found.remedies);
        return remedies.length
          ? html`<dl id="remedies" class="facts">
                ${remedies.map(
                  ([kind, count]) =>
                    html`<dt>${nameIn(words.undo.remedies, kind)}</dt>
                      <dd>${number(count, 0)}</dd>`,
                )}
              </dl>
              ${moves(found, site)}
              <p><small>${words.undo.how}</small></p>
              <p>
                <button id="undo" type="submit" ?disabled=${work?.isRunning} @click=${undo}>
                  ${words.undo.confirm}
                </button>
              </p>`
          : html`<p id="remedies">${words.undo.nothing}</p>`;
      })}
      ${work ? progressOf(work, { canCancel: false }) : nothing}
    </section>`;
}
