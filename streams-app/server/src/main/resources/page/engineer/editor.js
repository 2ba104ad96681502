// Edits the site file: its faults by line, what differs, and how far the totals would move.
/** @import { Check, Site, Trial, View } from "./types.js" */
import { html, nothing } from "../lit/lit-html.js";
import { addressOf, asked, go, redraw } from "./address.js";
import { codeField, goToLine } from "./code-field.js";
import { moves } from "./moves.js";
import { outlineTool } from "./outlines.js";
import { aroundEdits, linesNotShared } from "./differences.js";
import { examples } from "./examples.js";
import { serverSays } from "./messages.js";
import { answerOf, progressOf, warnings } from "./parts.js";

import { Task, catchUp, ofSite } from "./task.js";
import { language, words } from "./words.js";

const CHECK_AFTER_MS = 400;
const MOST_DIFFERENCES = 300;
const CONFLICT = 412;

/** @typedef {{ text: string, base: string, tag: string }} Draft `base` is the text that was read */

/** @type {View} */
export function openEditor({ site, mayWrite }) {
  /** @type {Task<string>} */
  const saved = new Task(ofSite(site.site, "definition"), { as: "text" });
  /** @type {(() => unknown) | undefined} */
  let draw;
  return () =>
    answerOf(saved, (text) => {
      // A text field has only one kind of line end.
      const base = text.replaceAll("\r\n", "\n");
      draw ??= mayWrite
        ? editor(site, { text: base, base, tag: saved.tag })
        : () =>
            html`<section>
              <h2>${words.editor.title}</h2>
              ${codeField(base, [], null)}
            </section>`;
      return draw();
    });
}

/**
 * @param {Site} site
 * @param {Draft} saved
 */
function editor(site, saved) {
  const key = `draft of ${site.site}`;
  /** @type {Draft} */
  let draft = JSON.parse(sessionStorage.getItem(key) ?? "null") ?? saved;
  /** @type {Task<Check> | null} */
  let check = null;
  /** @type {{ text: string, found: Check } | null} */
  let checked = null;
  /** @type {Task<Trial> | null} */
  let trial = null;
  /** @type {Task<unknown> | null} */
  let work = null;
  let timer = 0;
  const drawOutlines = outlineTool(
    () => draft.text,
    (text) => edit({ ...draft, text }),
  );

  /** @param {Draft} next */
  function edit(next) {
    draft = next;
    // So that a reload or a look at another view loses nothing.
    void (draft.text === draft.base
      ? sessionStorage.removeItem(key)
      : sessionStorage.setItem(key, JSON.stringify(draft)));
    trial?.cancel();
    trial = work = null;
    clearTimeout(timer);
    timer = setTimeout(runCheck, CHECK_AFTER_MS);
    redraw();
  }

  async function runCheck() {
    const { text } = draft;
    check?.cancel();
    check = new Task(ofSite(site.site, "check"), {
      method: "POST",
      query: { lang: language },
      body: text,
    });
    const found = await check.done;
    if (found) {
      checked = { text, found };
      redraw();
    }
  }

  function tryOut() {
    trial = new Task(ofSite(site.site, "dry-run"), {
      method: "POST",
      body: JSON.stringify({ definition: draft.text }),
      isJob: true,
    });
  }

  async function save() {
    trial?.cancel();
    const saving = new Task(ofSite(site.site, "definition"), {
      method: "PUT",
      query: { sent_by: "web" },
      headers: { "If-Match": draft.tag },
      body: draft.text,
      outlivesView: true,
    });
    work = saving;
    const isSaved = await saving.done;
    if (isSaved) {
      sessionStorage.removeItem(key);
      work = catchUp(site.site);
      await work.done;
    }
    if (
      (isSaved || saving.failure?.status === CONFLICT) &&
      asked("view") === "site" &&
      asked("site") === site.site
    ) {
      go(addressOf("site", { saved: isSaved ? "true" : null }), "replaceState");
    }
  }

  /** The draft rests on a text that another editor has replaced. */
  const conflict = () =>
    html`<div id="conflict" class="failure" role="alert">
      <strong>${words.editor.conflict}</strong>
      <pre>${linesNotShared(draft.base, saved.text).slice(0, MOST_DIFFERENCES).join("\n")}</pre>
      <p>${words.editor.conflictHow}</p>
      <p class="buttons">
        <button id="take-theirs" @click=${() => edit(saved)}>${words.editor.takeTheirs}</button>
        <button id="keep-mine" @click=${() => edit({ ...saved, text: draft.text })}>
          ${words.editor.keepMine}
        </button>
      </p>
    </div>`;

  queueMicrotask(runCheck);
  return () => {
    const found = checked?.found;
    const isChanged = draft.text !== saved.text;
    const isStale = draft.tag !== saved.tag && isChanged;
    const isValid = checked?.text === draft.text && !found?.faults.length;
    // Saving an unchanged text brings back a site that is retired or set aside.
    const maySave =
      isValid && !isStale && !work?.isRunning && (isChanged || site.retired || site.set_aside);
    return html`
      ${asked("saved") && !isChanged ? html`<section id="saved" role="status"><strong>${words.editor.saved}</strong></section>` : nothing}
      <div class="editing">
        <section>
          <h2>${words.editor.title}</h2>
          ${codeField(draft.text, found?.faults.map((fault) => fault.line) ?? [], work?.isRunning ? null : (text) => edit({ ...draft, text }))}
        </section>
        <div>
          <section id="changes">
            <h2>${words.editor.changes}</h2>
            ${isStale ? conflict() : nothing}
            ${check?.failure && check.failure.status !== -1 ? progressOf(check, { retry: runCheck }) : nothing}
            ${found ? findings(found, isChanged) : nothing}
            ${trial?.value ? moves(trial.value, site) : nothing}
            <p class="buttons">
              ${trial?.value ? nothing : html`<button id="try" ?disabled=${!maySave || trial?.isRunning} @click=${tryOut}>${words.editor.tryOut}</button>`}
              <button id="save" type="submit" ?disabled=${!maySave} @click=${save}>
                ${words.editor.save}
              </button>
              ${isChanged ? html`<button id="discard" ?disabled=${work?.isRunning} @click=${() => confirm(words.editor.sureToDiscard) && edit(saved)}>${words.editor.discard}</button>` : nothing}
            </p>
            ${progressOf(work ?? trial)}
            <small>${words.editor.allHistory}</small>
          </section>
          <section>
            <details id="outlines" ?open=${asked("tool") === "outline"}>
              <summary><b>${words.outlines.title}</b></summary>
              ${drawOutlines()}
            </details>
          </section>
          <section>${examples()}</section>
        </div>
      </div>
    `;
  };
}

/**
 * @param {Check} check
 * @param {boolean} isChanged
 */
function findings({ faults, warnings: slips, place_warnings, differences }, isChanged) {
  if (faults.length) {
    return html`<div id="faults" class="failure" role="alert">
      <strong>${words.editor.faults}</strong>
      <ul>
        ${faults.map(
          ({ line, cause }) =>
            html`<li>
              ${line ? html`<button class="quiet" @click=${() => goToLine(line)}>${words.editor.line(line)}</button>` : nothing}
              ${serverSays(cause)}
            </li>`,
        )}
      </ul>
    </div>`;
  }
  const lines = aroundEdits(differences)
    .slice(0, MOST_DIFFERENCES)
    .map(
      (line) =>
        html`<li class=${line[0] === "+" ? "added" : "removed"}>${words.history.detail(line)}</li>`,
    );
  return html`
    ${
      isChanged
        ? html`<ul id="differences" tabindex="0" aria-label=${words.editor.changes}>
            ${lines}${differences.length > MOST_DIFFERENCES ? html`<li>…</li>` : nothing}
          </ul>`
        : html`<p>${words.editor.unchanged}</p>`
    }
    ${warnings(words.file.warnings, [...slips, ...place_warnings.map(serverSays)])}
  `;
}
