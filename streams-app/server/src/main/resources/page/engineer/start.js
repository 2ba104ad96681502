// From a logger's file and a pile's size to a site with its first report.
/** @import { Draft, Outlines } from "./types.js" */
import { html, nothing } from "../lit/lit-html.js";
import { showTimesIn, speed } from "../format.js";
import { addressOf, asked, go, queryOf, redraw } from "./address.js";
import { ChosenFile, MOST_FILES, formOf, isTooMuch, queryFor } from "./chosen-file.js";
import { fileCards } from "./file-card.js";
import { readOutlines } from "./outlines.js";
import { serverSays } from "./messages.js";
import { dropZone, progressOf, select, warnings } from "./parts.js";
import { PileForm } from "./pile-form.js";
import { Task, catchUp, ofSite } from "./task.js";
import { language, words } from "./words.js";

const LONGEST_USABLE_MEAN_S = 3600;
const EXISTS = 412;
/** Finer than any survey, and it keeps a dense outline within a site file's size. */
const OUTLINE_TOLERANCE_M = "1";
const OWN_ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;
const ZONES = [...new Set([OWN_ZONE, ...Intl.supportedValuesOf("timeZone")])].toSorted();

/** A site that is being made. It stays while the user looks at other views. */
class NewSite {
  timezone = OWN_ZONE;
  /** @type {ChosenFile[]} */
  files = [];
  wasTooMuch = false;
  station = "";
  pile = new PileForm();
  /** @type {Task<Draft> | null} */
  draft = null;
  /** @type {Task<unknown> | null} */
  work = null;
  outlineRefusal = "";
  #drafted = "";

  get stations() {
    return this.files.flatMap((file) => file.inspection?.report?.stations ?? []);
  }

  /** The pile's station is the one that was chosen, or else the first. */
  get ownStations() {
    const id =
      this.stations.find((each) => each.station === this.station)?.station ??
      this.stations[0]?.station;
    return this.stations.filter((each) => each.station === id);
  }

  get hasFiles() {
    return this.files.length > 0 && this.files.every((file) => file.isReady);
  }

  get canErode() {
    return this.ownStations.some(
      (each) =>
        each.gusts > 0 || (each.wind_readings > 0 && each.intervals_s[0] <= LONGEST_USABLE_MEAN_S),
    );
  }

  /** @param {File[]} added */
  add(added) {
    this.wasTooMuch = isTooMuch([...this.files.map((each) => each.file), ...added]);
    if (!this.wasTooMuch) {
      this.files.push(
        ...added.map(
          (file) => new ChosenFile(file, "readings", () => ({ timezone: this.timezone })),
        ),
      );
    }
    redraw();
  }

  /** @param {string} timezone */
  setZone(timezone) {
    this.timezone = timezone;
    this.files.forEach((file) => file.inspect());
    redraw();
  }

  /** Asks for a new draft if any answer has changed. */
  redraft() {
    const answers = this.pile.answers();
    // The first file's choices go into the site file, for the files that follow it.
    const query =
      answers && this.hasFiles
        ? new URLSearchParams([
            ...queryOf({
              ...answers,
              timezone: this.timezone,
              station: this.ownStations[0]?.station,
              lang: language,
            }),
            ...this.files[0].parameters().filter(([, value]) => !value.endsWith("=value")),
          ])
        : null;
    if (String(query) !== this.#drafted) {
      this.#drafted = String(query);
      this.draft?.cancel();
      this.draft = query && new Task("draft", { query, outlivesView: true });
    }
  }

  /** @param {Draft} draft */
  async create({ site, source, definition }) {
    /** @type {<T>(task: Task<T>) => Promise<T | null>} */
    const run = (task) => (this.work = task).done;
    const { outline } = this.pile;
    /** @type {Partial<Outlines> | null} */
    const placed = outline
      ? await run(
          readOutlines(outline.map, definition, new Map([[outline.index, source]]), {
            tolerance_m: OUTLINE_TOLERANCE_M,
          }),
        )
      : { definition };
    this.outlineRefusal = placed?.refusal ?? "";
    const sentBy = { sent_by: "web" };
    const isMade =
      placed?.definition &&
      (await run(
        new Task(ofSite(site, "definition"), {
          method: "PUT",
          query: sentBy,
          headers: { "If-None-Match": "*" },
          body: placed.definition,
          outlivesView: true,
        }),
      )) &&
      (await run(
        new Task(ofSite(site, "files"), {
          method: "POST",
          query: queryFor(this.files, sentBy),
          body: formOf(this.files),
          isJob: true,
          outlivesView: true,
        }),
      ));
    if (isMade) {
      await run(catchUp(site));
      newSite = new NewSite();
      if (!asked("site")) {
        go(addressOf("reports", { site, period: "all", created: "true" }));
        scrollTo(0, 0);
      }
    }
    redraw();
  }
}

let newSite = new NewSite();

export function openStart() {
  const site = newSite;
  return () => {
    showTimesIn(site.timezone, new Date().toISOString());
    site.redraft();
    const { files, work } = site;
    const draft = site.draft?.value;
    const ids = [...new Set(site.stations.map((each) => each.station))];
    const remove = (/** @type {ChosenFile} */ file) => {
      file.drop();
      site.files = files.filter((each) => each !== file);
      redraw();
    };
    const chooseStation = (/** @type {string} */ id) => {
      site.station = id;
      redraw();
    };
    return html`
      <fieldset ?disabled=${work?.isRunning} ?inert=${work?.isRunning}>
        <section>
          <h2>1. ${words.start.wind}</h2>
          <p>${words.start.intro}</p>
          <div class="fields">
            ${select(
              "timezone",
              words.start.timezone,
              ZONES.map((zone) => [zone, zone.replaceAll("_", " ")]),
              site.timezone,
              (zone) => site.setZone(zone),
            )}
            ${
              ids.length > 1
                ? select(
                    "own_station",
                    words.start.station,
                    ids.map((id) => [id, id]),
                    site.ownStations[0].station,
                    chooseStation,
                  )
                : nothing
            }
          </div>
          ${dropZone("readings", words.start.drop, words.upload.readingsHint, (added) => site.add(added))}
          ${site.wasTooMuch ? html`<p class="failure" role="alert">${words.upload.tooMuch(MOST_FILES)}</p>` : nothing}
          ${fileCards(files, { timezone: site.timezone, stations: [] }, remove, redraw)}
          ${site.hasFiles && !site.canErode ? html`<p class="failure" role="alert">${words.start.cannotErode}</p>` : nothing}
        </section>
        <section>
          <h2>2. ${words.start.pile}</h2>
          ${site.pile.draw()}
        </section>
      </fieldset>
      <section id="finish">
        <h2>3. ${words.start.finish}</h2>
        ${draft ? summary(draft, site) : site.draft ? progressOf(site.draft) : html`<p>${site.hasFiles ? words.start.needsPile : words.start.needsFile}</p>`}
        <p>
          <button
            id="create"
            type="submit"
            ?disabled=${!draft || !site.canErode || work?.isRunning}
            @click=${() => draft && site.create(draft)}
          >
            ${words.start.create}
          </button>
        </p>
        ${work?.failure?.status === EXISTS ? html`<p class="failure" role="alert">${words.start.exists}</p>` : progressOf(work, { canCancel: false })}
        ${site.outlineRefusal ? html`<p class="failure" role="alert">${serverSays(site.outlineRefusal)}</p>` : nothing}
      </section>
    `;
  };
}

/**
 * @param {Draft} draft
 * @param {NewSite} site
 */
function summary({ onset_gust_m_s, assumptions }, site) {
  const gusts = site.ownStations.flatMap((each) => each.max_gust_m_s ?? []);
  const named = (/** @type {string} */ setting) =>
    words.start.assumed[/** @type {keyof typeof words.start.assumed} */ (setting.split(":")[0])] ??
    setting;
  return html`
    <p id="onset">
      ${words.start.onset(speed(onset_gust_m_s))}
      ${gusts.length ? words.start.highest(speed(Math.max(...gusts))) : words.start.gustsEstimated}
    </p>
    ${warnings(
      words.start.assumptions,
      assumptions.map(({ setting, why }) => `${named(setting)}: ${why}`),
    )}
  `;
}
