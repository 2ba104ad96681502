// Shows how a file was understood, and asks about whatever it leaves in doubt.
/** @import { ChosenFile } from "./chosen-file.js" */
/** @import { FileReport, Inspection } from "./types.js" */
import { html, nothing } from "../lit/lit-html.js";
import { repeat } from "../lit/directives/repeat.js";
import { duration, number, speed } from "../format.js";
import { moment } from "./calendar.js";
import { serverSays } from "./messages.js";
import { progressOf, select, serverWarnings } from "./parts.js";
import { nameIn, words } from "./words.js";

const ROLES = ["mean", "gust", "direction", "rain", "pm10", "pm25"];
/** These tell one file from the next, so they are never copied to the others. */
const OF_ONE_FILE = ["variable"];
const OFFSETS = Array.from({ length: 27 }, (_, at) => at - 12)
  .filter(Boolean)
  .map((hours) => `${hours < 0 ? "-" : "+"}${String(Math.abs(hours)).padStart(2, "0")}:00`);

/** @typedef {{ timezone: string, stations: { id: string, name: string }[] }} Surroundings */

/**
 * @param {ChosenFile[]} files
 * @param {Surroundings} site
 * @param {(file: ChosenFile) => void} remove
 * @param {() => void} changed
 */
export const fileCards = (files, site, remove, changed) =>
  repeat(
    files,
    (file) => file,
    (file) => {
      /** @type {(some: ChosenFile[], choices: Record<string, string>) => void} */
      const choose = (some, choices) => {
        some.forEach((each) => each.choose(choices));
        changed();
      };
      const others = files.filter((each) => each !== file && each.kind === file.kind);
      const shared = Object.entries(file.choices).filter(([name]) => !OF_ONE_FILE.includes(name));
      const isNews = shared.some(([name, value]) =>
        others.some((each) => (each.choices[name] ?? "") !== value),
      );
      const found = file.inspection;
      const isAsking = Object.keys(found?.open ?? {}).length > 0;
      const state = file.isReady
        ? "ready"
        : !found || file.task
          ? "reading"
          : isAsking
            ? "asking"
            : "refused";
      return html`<article class="file" data-state=${state}>
        <div class="head">
          <h3>${file.file.name}</h3>
          <span
            class="badge ${{ ready: "", reading: "", asking: "watch", refused: "eroding" }[state]}"
            >${file.task?.failure ? words.file.states.refused : words.file.states[state]}</span
          >
          <button type="button" class="quiet" @click=${() => remove(file)}>
            ${words.file.remove}
          </button>
        </div>
        ${progressOf(file.task, { retry: () => file.inspect() })}
        ${found?.refusal && (!isAsking || (!file.task && Object.keys(found.open).some((name) => file.choices[name]))) ? html`<p class="failure" role="alert">${serverSays(found.refusal)}</p>` : nothing}
        ${found?.report ? figures(found.report) : nothing}
        ${found ? settings(file, found, site, (choices) => choose([file], choices)) : nothing}
        ${isNews ? html`<p><button type="button" @click=${() => choose(others, Object.fromEntries(shared))}>${words.file.copyChoices}</button></p>` : nothing}
        ${found?.report ? faults(found.report) : nothing}
      </article>`;
    },
  );

/** @param {FileReport} report */
const figures = ({ rows, rows_skipped, stations }) =>
  html`<dl class="facts across">
    <div>
      <dt>${words.file.rows}</dt>
      <dd>${number(rows, 0)}</dd>
    </div>
    ${
      rows_skipped
        ? html`<div class="problem">
            <dt>${words.file.skipped}</dt>
            <dd>${number(rows_skipped, 0)}</dd>
          </div>`
        : nothing
    }
    ${stations.slice(0, 20).map(
      (each) => html`
        <div>
          <dt>${words.station}</dt>
          <dd>${each.station}</dd>
        </div>
        <div>
          <dt>${words.period}</dt>
          <dd>${moment(each.first)} – ${moment(each.last)}</dd>
        </div>
        <div>
          <dt>${words.review.interval}</dt>
          <dd>${each.intervals_s.map(duration).join(", ")}</dd>
        </div>
        <div>
          <dt>${words.file.highestGust}</dt>
          <dd>${each.gusts ? speed(each.max_gust_m_s) : words.file.noGusts}</dd>
        </div>
        <div>
          <dt>${words.review.rainTotal}</dt>
          <dd>${each.rain_mm === null ? "–" : `${number(each.rain_mm, 1)} mm`}</dd>
        </div>
        ${
          /** @type {const} */ (["pm10", "pm25"]).map((size) =>
            each[size]
              ? html`<div>
                  <dt>${words.file.meanOf(words.review.sensors[size])}</dt>
                  <dd>${number(each[size].mean_ug_m3, 1)} µg/m³</dd>
                </div>`
              : nothing,
          )
        }
      `,
    )}
  </dl>`;

/** @param {FileReport} report */
const faults = ({ warnings, problems, problem_count }) =>
  html`${serverWarnings(words.file.warnings, warnings)}
  ${
    problem_count
      ? html`<details>
          <summary>${words.file.problems(problem_count, problems.length)}</summary>
          ${serverWarnings(
            "",
            problems.map(({ line, cause }) => `${words.editor.line(line)}: ${cause}`),
          )}
        </details>`
      : nothing
  }`;

/**
 * A field for each setting that bears on the file. One in doubt has no value until it is chosen.
 * @param {ChosenFile} file
 * @param {Inspection} found
 * @param {Surroundings} site
 * @param {(choices: Record<string, string>) => void} choose
 */
function settings(file, found, site, choose) {
  /** @type {Record<string, string | undefined>} */
  const taken = {
    ...found.taken,
    rain: found.taken.rain ?? found.taken.rain_counter,
    rain_kind: found.taken.rain_counter ? "counter" : found.taken.rain_kind,
    rain_unit: found.taken.rain_unit?.replace("inches", "in"),
    station: found.report?.stations.length === 1 ? found.report.stations[0].station : undefined,
  };
  const columns = found.columns.map(({ value, name, sample }) => [
    value,
    `${name || words.file.column(value)}${sample ? ` (${sample})` : ""}`,
  ]);
  const hasRoles = columns.length > 0 && !("variable" in { ...file.doubts, ...found.taken });

  /**
   * @param {string} name
   * @param {string[][]} usual
   * @param {boolean} isWanted whether it is shown where the reading of the file did not need it
   */
  function field(name, usual, isWanted = false) {
    const candidates = file.doubts[name];
    const chosen = file.choices[name] ?? "";
    const value = taken[name];
    if (!isWanted && !candidates && !chosen && value === undefined) {
      return nothing;
    }
    const nameOf = (/** @type {string} */ wanted) =>
      usual.find(([each]) => each === wanted)?.[1] ??
      (wanted === "ymd"
        ? words.file.yearFirst
        : /^\d+(\+\d+)+$/.test(wanted)
          ? words.file.column(wanted)
          : wanted);
    const label = nameIn(words.file.settings, name);
    if (found.stated.includes(name) && !candidates && !chosen) {
      return html`<div class="setting" data-setting=${name}>
        <span>${label}</span><b>${nameOf(value ?? "")}</b><small>${words.file.stated}</small>
      </div>`;
    }
    const isOpen = name in found.open;
    const options = [
      [
        "",
        isOpen
          ? words.file.choose
          : chosen
            ? words.file.automatic
            : value === undefined
              ? words.file.none
              : nameOf(value),
      ],
      ...(candidates ?? []).map((each) => [each, `★ ${nameOf(each)}`]),
      ...usual.filter(([each]) => !candidates?.includes(each) && (chosen || each !== value)),
    ];
    return html`<div class="setting ${isOpen ? "open" : ""}" data-setting=${name}>
      ${select(name, label, options, chosen, (next) => choose({ [name]: next }))}
      ${isOpen ? html`<small>${nameIn(words.file.questions, name)}</small>` : nothing}
    </div>`;
  }

  const { values } = words.file;
  const clocks = [
    [site.timezone, words.file.sitesClock(site.timezone)],
    ...(site.timezone === "UTC" ? [] : [["UTC", "UTC"]]),
    ...OFFSETS.map((each) => [each, `UTC${each}`]),
  ];
  return html`<div class="settings">
    ${field("part", [])}
    ${
      site.stations.length > 1 && file.kind === "readings"
        ? field(
            "station",
            site.stations.map((each) => [each.id, each.name]),
          )
        : nothing
    }
    ${field(
      "variable",
      ROLES.map((role) => [role, nameIn(words.file.settings, role)]),
    )}
    ${field("time", columns)} ${file.doubts.time ? field("time_of_day", columns, true) : nothing}
    ${field("dates", Object.entries(values.dates))} ${field("clock", clocks)}
    ${field("stamp", Object.entries(values.stamp))}
    ${hasRoles ? ROLES.map((role) => field(role, [...columns, ["none", words.file.leaveOut]], true)) : nothing}
    ${field("wind_unit", Object.entries(values.windUnit))}
    ${field("rain_unit", Object.entries(values.rainUnit))}
    ${taken.rain_kind === "hourly-total" ? nothing : field("rain_kind", Object.entries(values.rainKind))}
  </div>`;
}
