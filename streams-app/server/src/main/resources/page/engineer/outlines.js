// Reads a map file, and has the server write its features into a site file's text.
/** @import { Feature, Outlines } from "./types.js" */
import { html, nothing } from "../lit/lit-html.js";
import { number } from "../format.js";
import { redraw } from "./address.js";
import { serverSays } from "./messages.js";
import { dropZone, progressOf, select, serverWarnings, table } from "./parts.js";
import { Task } from "./task.js";
import { words } from "./words.js";

const MOST_LISTED = 300;
const TOLERANCES_M = ["1", "5", "20"];

/**
 * @param {File} map
 * @param {string | null} definition
 * @param {Map<number, string>} matches ids by a feature's index
 * @param {Record<string, string>} options
 * @returns {Task<Outlines>}
 */
export function readOutlines(map, definition = null, matches = new Map(), options = {}) {
  const body = new FormData();
  body.append("map", map);
  if (definition !== null) {
    // As a file, so that its line ends stay as they are.
    body.append("definition", new Blob([definition]));
  }
  const query = new URLSearchParams([
    ...[...matches].map(([index, id]) => ["match", `#${index + 1}=${id}`]),
    ...Object.entries(options).filter(([, value]) => value),
  ]);
  return new Task("outline", { method: "POST", query, body, isJob: true, outlivesView: true });
}

/** @param {Feature} feature */
export const sizeOf = ({ kind, area_m2, length_m }) =>
  area_m2 !== null
    ? `${number(area_m2, 0)} m²`
    : length_m !== null
      ? `${number(length_m, 0)} m`
      : kind === "point"
        ? words.outlines.point
        : "–";

/**
 * The tool that pairs a map file's features with what the site file has.
 * @param {() => string} text gives the site file as it is being edited
 * @param {(text: string) => void} apply
 */
export function outlineTool(text, apply) {
  /** @type {File | null} */
  let map = null;
  /** @type {Task<Outlines> | null} */
  let task = null;
  /** @type {Outlines | null} */
  let found = null;
  /** @type {Map<number, string>} */
  const matches = new Map();
  const options = { tolerance_m: "", crs: "" };

  async function read() {
    task?.cancel();
    const reading = map && readOutlines(map, text(), matches, options);
    task = reading;
    const answer = await reading?.done;
    if (answer && task === reading) {
      found = answer;
      redraw();
    }
    return answer;
  }
  /** The text may have been edited since the last reading. */
  async function write() {
    const definition = (await read())?.definition;
    if (definition) {
      map = found = task = null;
      apply(definition);
    }
  }
  /** @param {File[]} files */
  function take([file]) {
    map = file;
    found = null;
    matches.clear();
    read();
  }
  /** @type {(name: keyof typeof options, label: string, choices: string[][]) => unknown} */
  const option = (name, label, choices) =>
    select(name, label, choices, options[name], (value) => {
      options[name] = value;
      read();
    });

  /** @type {(outlines: Outlines) => (feature: Feature, at: number) => unknown} */
  const row =
    ({ owners = [], matched_by_name = [] }) =>
    (feature, at) => {
      const able = owners.filter((owner) => feature.kind === "point" || owner.kind === "source");
      const byName = owners.find((owner) => owner.id === matched_by_name[at]);
      const pair = (/** @type {string} */ id) => {
        void (id ? matches.set(at, id) : matches.delete(at));
        read();
      };
      return html`<tr>
        <th scope="row">${feature.name}</th>
        <td class="n">${sizeOf(feature)}</td>
        <td class="unlabelled">
          ${select(`feature-${at + 1}`, words.outlines.goesTo, [["", byName?.name ?? words.outlines.unused], ...able.map((owner) => [owner.id, owner.name])], matches.get(at) ?? "", pair)}
        </td>
      </tr>`;
    };

  return () => {
    const isPaired = matches.size > 0 || found?.matched_by_name?.some(Boolean);
    return html`
      <p><small>${words.outlines.how}</small></p>
      ${dropZone("map", map?.name ?? words.outlines.drop, words.outlines.dropHint, take)}
      ${
        map
          ? html`<div class="fields">
              ${option("tolerance_m", words.outlines.tolerance, [["", words.outlines.allPoints], ...TOLERANCES_M.map((each) => [each, `${each} m`])])}
              ${/json$/i.test(map.name) ? option("crs", words.outlines.system, [["", words.outlines.asStated], ...Object.entries(words.outlines.systems)]) : nothing}
            </div>`
          : nothing
      }
      ${progressOf(task)}
      ${
        found
          ? html`${table(words.outlines.title, [words.outlines.feature, `#${words.outlines.size}`, words.outlines.goesTo], found.features.slice(0, MOST_LISTED).map(row(found)))}
              ${found.features.length > MOST_LISTED ? html`<small>${words.review.firstOf(MOST_LISTED, found.features.length)}</small>` : nothing}
              ${serverWarnings(words.file.warnings, found.faults)}
              ${found.refusal && isPaired ? html`<p class="failure" role="alert">${serverSays(found.refusal)}</p>` : nothing}
              <p>
                <button
                  id="write-outlines"
                  type="submit"
                  ?disabled=${!found.definition || task?.isRunning}
                  @click=${write}
                >
                  ${words.outlines.write}
                </button>
              </p>`
          : nothing
      }
    `;
  };
}
