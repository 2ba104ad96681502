// Brings readings and events in: understand the files, see what would change, and then add them.
/** @import { Receipt, Trial, View } from "./types.js" */
import { html, nothing } from "../lit/lit-html.js";
import { number } from "../format.js";
import { addressOf, asked, go, redraw } from "./address.js";
import { ChosenFile, MOST_FILES, formOf, isTooMuch, queryFor } from "./chosen-file.js";
import { fileCards } from "./file-card.js";
import { moves } from "./moves.js";
import { dropZone, progressOf, table } from "./parts.js";
import { Task, catchUp, ofSite } from "./task.js";
import { askedChange } from "./undo.js";
import { words } from "./words.js";

/** One site's upload. It stays while the user looks at other views. */
class Upload {
  /** @type {ChosenFile[]} */
  files = [];
  wasTooMuch = false;
  reinstates = false;
  /** @type {Task<Trial> | null} */
  trial = null;
  /** @type {Task<unknown> | null} */
  work = null;

  /** @param {string} site */
  constructor(site) {
    this.site = site;
  }

  /**
   * @param {File[]} added
   * @param {"readings" | "events"} kind
   */
  add(added, kind) {
    this.wasTooMuch = isTooMuch([...this.files.map((each) => each.file), ...added]);
    if (!this.wasTooMuch) {
      this.files.push(
        ...added.map((file) => new ChosenFile(file, kind, () => ({ site: this.site }))),
      );
    }
    this.changed();
  }

  /** @param {ChosenFile} file */
  remove(file) {
    file.drop();
    this.files = this.files.filter((each) => each !== file);
    this.changed();
  }

  /** A trial of other files or choices must not pass for one of these. */
  changed() {
    this.trial?.cancel();
    this.trial = null;
    this.work = null;
    redraw();
  }

  tryOut() {
    this.trial = this.#post("dry-run");
  }

  async send() {
    this.trial?.cancel();
    /** @type {Task<Receipt>} */
    const sending = this.#post("files");
    this.work = sending;
    const receipt = await sending.done;
    if (receipt) {
      this.work = catchUp(this.site);
      await this.work.done;
      Object.assign(this, new Upload(this.site));
      if (asked("view") === "upload" && asked("site") === this.site) {
        go(addressOf("upload", { ...receipt, facts: String(receipt.facts) }));
        scrollTo(0, 0);
      }
    }
  }

  /**
   * @template T
   * @param {string} what
   * @returns {Task<T>}
   */
  #post(what) {
    return new Task(ofSite(this.site, what), {
      method: "POST",
      query: queryFor(this.files, { sent_by: "web", reinstate: this.reinstates ? "true" : null }),
      body: formOf(this.files),
      isJob: true,
      outlivesView: true,
    });
  }
}

/** @type {Map<string, Upload>} */
const uploads = new Map();

/** @type {View} */
export function openUpload({ site }) {
  const upload = uploads.get(site.site) ?? new Upload(site.site);
  uploads.set(site.site, upload);
  return () => {
    const { files, trial, work } = upload;
    const isReady = files.length > 0 && files.every((file) => file.isReady);
    const withdrawn = files.reduce(
      (sum, file) => sum + (file.inspection?.withdrawn_events ?? 0),
      0,
    );
    const toggle = () => {
      upload.reinstates = !upload.reinstates;
      upload.changed();
    };
    return html`
      ${asked("facts") && !files.length ? receipt() : nothing}
      <section>
        <h2>${words.upload.title}</h2>
        <fieldset ?disabled=${work?.isRunning} ?inert=${work?.isRunning}>
          <div class="drops">
            ${dropZone("readings", words.upload.readings, words.upload.readingsHint, (added) => upload.add(added, "readings"))}
            ${dropZone("events", words.upload.events, words.upload.eventsHint, (added) => upload.add(added, "events"))}
            <a class="drop" href=${addressOf("site", { tool: "outline" })}>
              <strong>${words.upload.outlines}</strong><small>${words.upload.outlinesHint}</small>
            </a>
          </div>
          ${upload.wasTooMuch ? html`<p class="failure" role="alert">${words.upload.tooMuch(MOST_FILES)}</p>` : nothing}
          ${fileCards(
            files,
            site,
            (file) => upload.remove(file),
            () => upload.changed(),
          )}
          ${
            withdrawn
              ? html`<label class="check warnings"
                  ><input
                    type="checkbox"
                    name="reinstate"
                    .checked=${upload.reinstates}
                    @change=${toggle}
                  />
                  ${words.upload.reinstate(withdrawn)}</label
                >`
              : nothing
          }
        </fieldset>
      </section>
      ${
        files.length
          ? html`<section id="trial">
              <h2>${words.upload.before}</h2>
              ${trial?.value ? html`${counts(trial.value)} ${moves(trial.value, site)}` : html`<p>${isReady ? words.upload.nothingYet : words.upload.settleFirst}</p>`}
              <p class="buttons">
                ${trial?.value ? nothing : html`<button id="try" type="submit" ?disabled=${!isReady || trial?.isRunning || work?.isRunning} @click=${() => upload.tryOut()}>${words.upload.tryOut}</button>`}
                <button
                  id="send"
                  type=${trial?.value ? "submit" : "button"}
                  ?disabled=${!isReady || work?.isRunning}
                  @click=${() => upload.send()}
                >
                  ${words.upload.send}
                </button>
              </p>
              ${work ? progressOf(work, { canCancel: work.stage === "uploading" }) : progressOf(trial)}
              ${work?.failure && work.failure.status !== 400 ? html`<p>${words.upload.safeToRepeat}</p>` : nothing}
            </section>`
          : nothing
      }
    `;
  };
}

/** @param {Trial} trial */
const counts = (trial) =>
  html`<div id="counts">
    ${table(
      words.upload.before,
      ["", ...Object.values(words.upload.counts).map((text) => `#${text}`)],
      /** @type {const} */ (["readings", "events"])
        .filter((kind) => Object.values(trial[kind]).some(Boolean))
        .map(
          (kind) =>
            html`<tr>
              <th scope="row">${words.history.kinds[kind]}</th>
              ${[trial[kind].new, trial[kind].replacing, trial[kind].repeated].map((count) => html`<td class="n">${number(count, 0)}</td>`)}
            </tr>`,
        ),
    )}
    ${Object.values(trial.readings).some(Boolean) ? html`<small>${words.upload.countsHint}</small>` : nothing}
  </div>`;

const receipt = () =>
  html`<section id="receipt" role="status">
    <h2>${words.upload.sent(number(Number(asked("facts")), 0))}</h2>
    <p>${asked("sender")}</p>
    <p class="buttons">
      <a class="button" href=${addressOf("figures")}>${words.tabs.figures}</a>
      <a class="button" href=${addressOf("review")}>${words.tabs.review}</a>
      ${asked("received_from") ? html`<a class="button undo" href=${addressOf("undo", askedChange())}>${words.undo.link}</a>` : nothing}
    </p>
  </section>`;
