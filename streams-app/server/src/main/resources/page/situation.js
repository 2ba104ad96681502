// The line that is read from across the room, and the totals beside it.
/** @import { Condition, Source, Status } from "./types.js" */
import { html, nothing } from "./lit/lit-html.js";
import { cautionButton } from "./cautions.js";
import { mass, percent, when } from "./format.js";
import { openLevels, openStorm, sourceName, whyNoData } from "./incidents.js";
import { words } from "./language.js";

/** @param {Source} source */
export const isEroding = (source) => source.condition === "eroding" || source.condition === "lull";

/**
 * The receptors that the present wind carries an eroding source's dust to.
 * @param {Status} status
 */
export const downwindNow = (status) => [
  ...new Set(status.sources.filter(isEroding).flatMap((source) => source.downwind)),
];

/** @param {Status} status */
export function situation(status) {
  const { tone, title, detail } = headline(status);
  const level = status.ready ? openLevels(status)[0] : undefined;
  const downwind = downwindNow(status);
  return html`
    <section
      id="situation"
      class=${level && tone === "calm" ? "watch" : tone}
      aria-label=${words.now}
    >
      <div id="headline">
        <p role="status">
          ${level ? html`<strong class="level">${words.level(level.detail)}</strong>` : nothing}
          <strong>${title}</strong>
          ${downwind.length ? html`<b id="downwind">${words.downwindNow(downwind.join(", "))}</b>` : nothing}
        </p>
        <p>${detail}</p>
      </div>
      ${totals(status)}
    </section>
  `;
}

/**
 * @param {Status} status
 * @returns {{ tone: Condition, title: string, detail: string }}
 */
function headline(status) {
  const eroding = status.sources.filter(isEroding);
  const watched = status.sources.filter((source) => source.condition === "watch");
  const unknown = status.sources.filter((source) => source.condition === "no-data");
  const alsoUnknown = unknown.length ? ` · ${words.headline.noData(unknown.length)}` : "";
  const storm = openStorm(status);
  const since = storm ? words.since(when(storm.start)) : "";
  if (eroding.length) {
    const [most] = storm?.sources ?? [];
    const share = storm?.pm10_kg
      ? words.shareFrom(percent(most.pm10_kg / storm.pm10_kg), sourceName(most.source, status))
      : "";
    return {
      tone: "eroding",
      title: words.headline.eroding(eroding.length),
      detail:
        [storm && `${words.lost(mass(storm.pm10_kg))} ${since}`, share]
          .filter(Boolean)
          .join(" · ") + alsoUnknown,
    };
  }
  if (watched.length) {
    return {
      tone: "watch",
      title: words.headline.watch(watched.length),
      detail: `${words.notYetEroding} ${since}${alsoUnknown}`,
    };
  }
  if (unknown.length || !status.ready) {
    const reasons = new Set(unknown.map((source) => whyNoData(source, status)));
    return {
      tone: "no-data",
      title: status.ready ? words.headline.noData(unknown.length) : words.conditions["no-data"],
      detail: [...reasons].slice(0, 2).join(" · "),
    };
  }
  const hasPiles = status.sources.some((source) => source.condition === "calm");
  return hasPiles
    ? { tone: "calm", title: words.headline.calm, detail: words.noneNear }
    : { tone: "calm", title: words.headline.noThresholds, detail: "" };
}

/** @param {Status} status */
function totals({ today_pm10_kg, year_pm10_kg, cap_t, settled, set_aside }) {
  return html`
    <div id="totals">
      <p><small>${words.today}</small> <strong id="today">${mass(today_pm10_kg)}</strong></p>
      <p>
        <small>${words.thisYear}</small> <strong id="year">${mass(year_pm10_kg)}</strong>
        ${
          cap_t && year_pm10_kg !== null
            ? html`<small
                >${words.ofCap(percent(year_pm10_kg / 1000 / cap_t), mass(1000 * cap_t))}</small
              >`
            : nothing
        }
      </p>
      <p>
        ${cautionButton()}
        <small id="restating" class=${settled || set_aside ? "unseen" : ""}
          >${words.restating}</small
        >
      </p>
    </div>
  `;
}
