// A station's record with its gaps and flags, the suspect readings, and what does not count.
/** @import { Context, DeadLetters, Reading, Suspects, View, Weather } from "./types.js" */
import { html, nothing } from "../lit/lit-html.js";
import { duration, mass, number, speed } from "../format.js";
import { asked, go, here, reopen } from "./address.js";
import { daysBetween, moment } from "./calendar.js";
import { serverSays } from "./messages.js";
import { addressSelect, answerOf, progressOf, serverWarnings, table } from "./parts.js";
import { askedSpan, daysOf, inAddress, spanFields } from "./span.js";
import { Task, forgetAnswers, ofSite } from "./task.js";
import { askToRestore, askToVoid } from "./voiding.js";
import { weatherChart } from "./weather-chart.js";
import { nameIn, roomWords, words } from "./words.js";

const SHOWN_AT_FIRST = 10;
/** An exclusion voids every reading stamped in it, so that of one reading is kept short. */
const LONGEST_EXCLUSION_S = 60;

/** @type {View} */
export function openReview(context) {
  const { site, mayWrite } = context;
  const span = askedSpan(site);
  const station = asked("station") ?? site.stations[0]?.id;
  const days = daysOf(span, site);
  const isOneDay = daysBetween(days.from, days.to) === 1;
  /** @type {Task<Weather> | null} */
  const weather = station
    ? new Task(ofSite(site.site, "weather"), { query: { station, ...span } })
    : null;
  /** @type {Task<Suspects>} */
  const suspects = new Task(ofSite(site.site, "suspects"), { query: { ...span } });
  /** @type {Task<Reading[]> | null} */
  const readings =
    isOneDay && asked("readings")
      ? new Task(ofSite(site.site, "readings"), { query: { station, ...span }, isJob: true })
      : null;
  const drawDeadLetters = openDeadLetters(mayWrite);

  return () => html`
    <div class="fields">
      ${
        station
          ? addressSelect(
              "station",
              words.station,
              site.stations.map((each) => [each.id, each.name]),
              station,
            )
          : nothing
      }
      ${spanFields(span, site)}
      ${mayWrite && station ? html`<button id="void-span" @click=${() => askToVoid(site, { station })}>${words.review.voidSpan}</button>` : nothing}
    </div>
    ${
      weather
        ? html`<section id="weather">
            <h2>${words.review.weather}</h2>
            ${answerOf(weather, weatherChart)}
            ${isOneDay && !readings ? html`<p><a id="show-readings" class="button" href=${here({ readings: "true" })}>${words.review.showReadings}</a></p>` : nothing}
            ${readings ? answerOf(readings, (found) => readingTable(found, weather.value?.exclusions ?? [], context)) : nothing}
          </section>`
        : nothing
    }
    <section id="suspects">
      <h2>${words.review.suspects}</h2>
      ${answerOf(suspects, (found) => suspectTable(found, context))}
    </section>
    ${weather?.value ? html`<div class="products">${gaps(weather.value)} ${exclusions(weather.value, context)}</div>` : nothing}
    <section id="waiting">
      <h2>${words.review.waiting}</h2>
      ${site.waiting.length ? serverWarnings(words.review.waitingWhy, site.waiting) : html`<p>${words.review.noneWaiting}</p>`}
    </section>
    ${drawDeadLetters()}
  `;
}

/**
 * The first few rows, and a link to all.
 * @param {string} name
 * @param {string} label
 * @param {string[]} headings
 * @param {unknown[]} rows
 * @param {number} count how many there are, of which the server lists only some
 */
function shortTable(name, label, headings, rows, count = rows.length) {
  const shown = asked("all") === name ? rows : rows.slice(0, SHOWN_AT_FIRST);
  return html`${table(label, headings, shown)}
  ${
    shown.length < count
      ? html`<p>
          <small>${words.review.firstOf(shown.length, count)}</small>
          ${shown.length < rows.length ? html`<button class="quiet" @click=${() => showAll(name)}>${words.review.more}</button>` : nothing}
        </p>`
      : nothing
  }`;
}

/** @param {string} name */
const showAll = (name) => go(here({ all: name }), "replaceState");

/**
 * @param {Suspects} suspects
 * @param {Context} context
 */
function suspectTable({ count, heaviest }, { site, mayWrite }) {
  const rows = heaviest.map((each) => {
    const isSpike = each.kind === "gust-spike";
    const day = each.from.slice(0, 10);
    return html`<tr>
      <td class="time">
        <a href=${here({ station: each.station, ...inAddress({ period: day }) })}
          >${isSpike ? moment(each.to) : `${moment(each.from)} – ${moment(each.to)}`}</a
        >
      </td>
      <td>${site.stations.find((station) => station.id === each.station)?.name ?? each.station}</td>
      <td>${nameIn(roomWords.flags, each.kind)}</td>
      <td class="n">${speed(each.gust_m_s)}</td>
      <td class="n">${speed(each.mean_m_s)}</td>
      <td class="n">${mass(each.gross_pm10_kg)}</td>
      <td class="n"><b>${mass(each.pm10_kg)}</b></td>
      <td class="actions">
        ${mayWrite ? html`<button @click=${() => askToVoid(site, { ...each, sensor: "wind" })}>${words.review.void}</button>` : nothing}
      </td>
    </tr>`;
  });
  const { time, why, gust, mean, gross, net } = words.review;
  return count
    ? html`<p><small>${words.review.suspectsHint}</small></p>
        ${shortTable("suspects", words.review.suspects, [time, words.station, why, `#${gust}`, `#${mean}`, `#${gross}`, `#${net}`, ""], rows, count)}`
    : html`<p>${words.review.noSuspects}</p>`;
}

/**
 * @param {Reading[]} readings
 * @param {Weather["exclusions"]} exclusions
 * @param {Context} context
 */
function readingTable(readings, exclusions, { site, mayWrite }) {
  /** @type {(reading: Reading) => unknown} */
  const action = (reading) => {
    const stampMs = Date.parse(reading.time);
    const voiding = exclusions.filter(
      ({ time, until }) => Date.parse(time) < stampMs && (!until || stampMs <= Date.parse(until)),
    );
    const sensors = [
      ...new Set(voiding.map(({ name }) => nameIn(words.review.sensors, name ?? "both"))),
    ];
    return html`${voiding.length ? html`<span class="badge">${words.review.voided}: ${sensors.join(", ")}</span>` : nothing}
    ${mayWrite && voiding.every(({ name }) => name === "rain") ? html`<button class="quiet" @click=${() => askToVoid(site, stampsOf(reading))}>${words.review.void}</button>` : nothing}`;
  };
  const stampsOf = (/** @type {Reading} */ { station, time, interval_s }) => ({
    station,
    from: new Date(
      Date.parse(time) - 1000 * Math.min(interval_s, LONGEST_EXCLUSION_S),
    ).toISOString(),
    to: time,
  });
  const { time, interval, mean, gust, direction, rain } = words.review;
  const sizes = /** @type {const} */ (["pm10", "pm25"]).filter((size) =>
    readings.some((each) => `${size}_ug_m3` in each),
  );
  return readings.length
    ? html`<div id="readings">
        <p><small>${words.review.readingsHint}</small></p>
        ${table(
          words.review.showReadings,
          [
            time,
            `#${interval}`,
            `#${mean}`,
            `#${gust}`,
            `#${direction}`,
            `#${rain}`,
            ...sizes.map((size) => `#${words.review.sensors[size]}, µg/m³`),
            "",
          ],
          readings.map(
            (each) =>
              html`<tr>
                <td class="time">${moment(each.time)}</td>
                <td class="n">${duration(each.interval_s)}</td>
                <td class="n">${speed(each.mean_m_s)}</td>
                <td class="n">${speed(each.gust_m_s)}</td>
                <td class="n">${number(each.direction_deg, 0)}</td>
                <td class="n">
                  ${each.rain_counter_mm == null ? "" : "Σ "}${number(each.rain_mm ?? each.rain_counter_mm, 1)}
                </td>
                ${sizes.map((size) => html`<td class="n">${number(each[`${size}_ug_m3`], 1)}</td>`)}
                <td class="actions">${action(each)}</td>
              </tr>`,
          ),
        )}
      </div>`
    : html`<p id="readings">${words.review.noReadings}</p>`;
}

/** @param {Weather} weather */
const gaps = ({ gaps, gap_count, rows }) =>
  html`<section id="gaps">
    <h2>${words.review.gaps}</h2>
    ${
      gap_count
        ? shortTable(
            "gaps",
            words.review.gaps,
            [words.from, words.to, `#${words.review.length}`],
            gaps.map(
              ({ from, to }) =>
                html`<tr>
                  <td class="time">
                    <a href=${here(inAddress({ period: from.slice(0, 10) }))}>${moment(from)}</a>
                  </td>
                  <td class="time">${moment(to)}</td>
                  <td class="n">${duration((Date.parse(to) - Date.parse(from)) / 1000)}</td>
                </tr>`,
            ),
            gap_count,
          )
        : html`<p>${rows.length ? words.review.noGaps : words.review.noReadings}</p>`
    }
  </section>`;

/**
 * @param {Weather} weather
 * @param {Context} context
 */
const exclusions = ({ exclusions }, { site, mayWrite }) =>
  html`<section id="exclusions">
    <h2>${words.review.exclusions}</h2>
    ${
      exclusions.length
        ? shortTable(
            "exclusions",
            words.review.exclusions,
            [words.from, words.to, words.review.sensor, words.review.reason, ""],
            exclusions.map(
              (each) =>
                html`<tr>
                  <td class="time">${moment(each.time)}</td>
                  <td class="time">${each.until ? moment(each.until) : words.review.forGood}</td>
                  <td>${nameIn(words.review.sensors, each.name ?? "both")}</td>
                  <td>${[each.note, each.by].filter(Boolean).join(" · ")}</td>
                  <td class="actions">
                    ${mayWrite ? html`<button @click=${() => askToRestore(site, each)}>${words.review.restore}</button>` : nothing}
                  </td>
                </tr>`,
            ),
          )
        : html`<p>${words.review.noExclusions}</p>`
    }
  </section>`;

/** @param {boolean} mayWrite */
function openDeadLetters(mayWrite) {
  /** @type {Task<DeadLetters>} */
  const letters = new Task("dead-letters");
  /** @type {Task<{ left: Record<string, string> }> | null} */
  let resending = null;
  /** @param {string} id */
  async function resend(id) {
    resending = new Task("dead-letters/resend", {
      method: "POST",
      body: JSON.stringify({ ids: [id] }),
      outlivesView: true,
    });
    const outcome = await resending.done;
    if (outcome && !outcome.left[id]) {
      forgetAnswers();
      reopen();
    }
  }
  return () =>
    html`<section id="dead-letters">
      <h2>${words.review.deadLetters}</h2>
      ${answerOf(letters, ({ count, newest }) =>
        count
          ? html`<p><small>${words.review.deadLettersHint}</small></p>
              ${shortTable(
                "dead-letters",
                words.review.deadLetters,
                [words.history.received, words.review.why, ""],
                newest.map(
                  (each) =>
                    html`<tr>
                      <td class="time">${moment(each.received_at)}</td>
                      <td>${serverSays(each.reason)}</td>
                      <td class="actions">
                        ${mayWrite ? html`<button ?disabled=${resending?.isRunning} @click=${() => resend(each.id)}>${words.review.resend}</button>` : nothing}
                      </td>
                    </tr>`,
                ),
                count,
              )}`
          : html`<p>${words.review.noDeadLetters}</p>`,
      )}
      ${progressOf(resending)}
      ${serverWarnings(words.review.stillRefused, Object.values(resending?.value?.left ?? {}))}
    </section>`;
}
