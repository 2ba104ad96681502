// A file that the user has chosen, how the server understands it, and what the user has settled.
/** @import { Parameters } from "./address.js" */
/** @import { Inspection } from "./types.js" */
import { queryOf, redraw } from "./address.js";
import { Task } from "./task.js";
import { language } from "./words.js";

export const MOST_FILES = 60;
const MOST_BYTES = 2 ** 30 - 2 ** 20;

/** One at a time, since the server lets only a few jobs wait. */
let lastInspection = Promise.resolve();

export class ChosenFile {
  /** @type {Record<string, string>} */
  choices = {};
  /** @type {Task<Inspection> | null} */
  task = null;
  /**
   * The last answer, which stays while the next is asked for.
   * @type {Inspection | null}
   */
  inspection = null;
  /**
   * Every setting that was ever in doubt, with its candidates.
   * @type {Record<string, string[]>}
   */
  doubts = {};
  #turns = 0;
  #isCurrent = false;

  /**
   * @param {File} file
   * @param {"readings" | "events"} kind
   * @param {() => Parameters} about the site, or the time zone of one that is to come
   */
  constructor(file, kind, about) {
    this.file = file;
    this.kind = kind;
    this.about = about;
    this.inspect();
  }

  get isReady() {
    return this.#isCurrent && Boolean(this.inspection?.report) && !this.inspection?.refusal;
  }

  /** @param {Record<string, string>} choices */
  choose(choices) {
    this.choices = { ...this.choices, ...choices };
    this.inspect();
  }

  inspect() {
    this.drop();
    const turn = this.#turns;
    lastInspection = lastInspection.then(async () => {
      if (turn === this.#turns) {
        const query = new URLSearchParams([
          ...queryOf({ ...this.about(), lang: language }),
          ...this.parameters(),
        ]);
        /** @type {Task<Inspection>} */
        const task = new Task("inspect", {
          method: "POST",
          query,
          body: formOf([this]),
          isJob: true,
          outlivesView: true,
        });
        this.task = task;
        const found = await task.done;
        if (found && turn === this.#turns) {
          this.inspection = found;
          Object.assign(this.doubts, found.open);
          this.#isCurrent = true;
          this.task = null;
          redraw();
        }
      }
    });
  }

  /** Gives up on the answer that is awaited. */
  drop() {
    this.#turns++;
    this.#isCurrent = false;
    this.task?.cancel();
    this.task = null;
  }

  /**
   * The choices as the server takes them.
   * @returns {[string, string][]}
   */
  parameters() {
    const {
      time,
      time_of_day,
      rain,
      rain_kind,
      variable,
      mean,
      gust,
      direction,
      pm10,
      pm25,
      ...settings
    } = this.choices;
    const taken = this.inspection?.taken ?? {};
    const columns = {
      time: time_of_day ? `${time || taken.time?.split("+")[0]}+${time_of_day}` : time,
      mean,
      gust,
      direction,
      pm10,
      pm25,
      [rain_kind === "counter" ? "rain_counter" : "rain"]:
        rain || (rain_kind && (taken.rain ?? taken.rain_counter)),
      ...(variable ? { [variable]: "value" } : {}),
    };
    return [
      ...queryOf(settings),
      ...Object.entries(columns).flatMap(([role, name]) =>
        name ? [/** @type {[string, string]} */ (["column", `${role}=${name}`])] : [],
      ),
    ];
  }
}

/** @param {ChosenFile[]} files */
export function formOf(files) {
  const form = new FormData();
  files.forEach(({ kind, file }) => form.append(kind, file));
  return form;
}

/**
 * Each file's choices, under its number.
 * @param {ChosenFile[]} files
 * @param {Parameters} common
 */
export const queryFor = (files, common) =>
  new URLSearchParams([
    ...queryOf(common),
    ...files.flatMap((file, at) =>
      file.parameters().map(([name, value]) => [`${at + 1}.${name}`, value]),
    ),
  ]);

/** @param {File[]} files */
export const isTooMuch = (files) =>
  files.length > MOST_FILES || files.reduce((sum, file) => sum + file.size, 0) > MOST_BYTES;
