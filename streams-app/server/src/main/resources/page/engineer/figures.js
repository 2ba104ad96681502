// Any period's emissions: the total, the cap, and a table by source or group and by time.
/** @import { Inventory, Site, Span, View } from "./types.js" */
import { html, nothing } from "../lit/lit-html.js";
import { percent } from "../format.js";
import { addressOf, asked, here } from "./address.js";
import { daysBetween, shifted } from "./calendar.js";
import { capBars } from "./cap.js";
import { figureTable, lines } from "./figure-table.js";
import { withoutCommands } from "./messages.js";
import { addressSelect, answerOf, warnings } from "./parts.js";
import { askedSpan, daysOf, inAddress, spanFields, spanName } from "./span.js";
import { sumOf, unitFor } from "./sums.js";
import { Task, ofSite } from "./task.js";
import { language, nameIn, roomWords, words } from "./words.js";

const BY_DAY_UP_TO_DAYS = 45;
const BY_MONTH_UP_TO_DAYS = 750;
const WARNINGS_SHOWN_AT_ONCE = 3;

/** @type {View} */
export function openFigures({ site, mayWrite }) {
  const span = askedSpan(site);
  const days = daysOf(span, site);
  const lengthDays = daysBetween(days.from, days.to);
  const chosenFigure = asked("figure") ?? site.figure ?? "running";
  // The guide has no figure for less than a month.
  const figure = chosenFigure === "guide" && lengthDays >= 28 ? "guide" : "running";
  const by = site.has_phases && asked("by") === "phase" ? "phase" : stepFor(lengthDays, figure);

  /** @type {(by: string, span: Span, figure: string) => Task<Inventory>} */
  const inventory = (by, span, figure) =>
    new Task(ofSite(site.site, "inventory"), {
      query: {
        by,
        ...span,
        figure: figure === (site.figure ?? "running") ? null : figure,
        lang: language,
      },
      isJob: figure === "guide",
    });
  // An inventory by hour leaves out the hours that booked nothing, so the day gives the totals.
  const shown = inventory(by === "hour" ? "day" : by, span, figure);
  const steps = by === "hour" ? inventory(by, span, figure) : shown;
  const holdsWholeYears = by === "month" && !span.from && (span.period ?? "").length <= 4;
  const years =
    holdsWholeYears || !Object.keys(site.pm10_cap_t_per_year).length
      ? shown
      : inventory("month", wholeYears(days), chosenFigure === "guide" ? "guide" : "running");

  return () => {
    const pollutants = pollutantsIn(shown.value);
    const pollutant = pollutants.find((each) => each === asked("pollutant")) ?? "pm10";
    const isGross = asked("mass") === "gross";

    const what = words.figures.what(nameIn(words.pollutants, pollutant), isGross);
    return html`
      <div class="fields">
        ${spanFields(span, site)}
        ${addressSelect(
          "pollutant",
          words.figures.pollutant,
          pollutants.map((each) => [each, nameIn(words.pollutants, each)]),
          pollutant,
        )}
        ${addressSelect("mass", words.figures.mass, Object.entries(words.figures.masses), isGross ? "gross" : "net")}
        ${addressSelect("rows", words.figures.rows, Object.entries(words.figures.rowKinds), asked("rows") ?? "source")}
        ${site.has_phases ? addressSelect("by", words.figures.columns, Object.entries(words.figures.columnKinds), by === "phase" ? by : "time") : nothing}
        ${lengthDays >= 28 ? addressSelect("figure", words.figure, Object.entries(words.figureKinds), figure) : nothing}
      </div>
      ${answerOf(shown, (found) => {
        if (!found.rows.some((row) => row.gross_pm10_kg !== null)) {
          return nothingThere(site, span, mayWrite);
        }
        const field = `${isGross ? "gross_" : ""}${pollutant}_kg`;
        const total = sumOf(found.rows, field);
        const unit = unitFor(total.kg);
        // A day or an hour of most sources would round to nothing in tonnes.
        const tableUnit = by === "day" || by === "hour" ? unitFor(total.kg, Infinity) : unit;
        const [largest] = lines(found, site, field, "source", null);
        return html`
          <div class="tiles">
            <section id="total">
              <h2>${what} · ${spanName(span)}</h2>
              <strong>${unit.write(total)} ${unit.symbol}</strong>
              ${site.settled ? nothing : html`<p><span class="badge watch">${roomWords.restating}</span></p>`}
              <small
                >${words.figureNames[figure]}${(found.phases?.length ?? 0) > 1 ? ` · ${words.figures.severalPhases}` : ""}</small
              >
            </section>
            ${
              total.kg && largest.total.kg
                ? html`<section id="largest">
                    <h2>${words.figures.largest}</h2>
                    <strong>${percent(largest.total.kg / total.kg)}</strong>
                    <small>${largest.name}</small>
                  </section>`
                : nothing
            }
            ${capBars(years, site)}
          </div>
          ${cautions(found, span)}
          <section>
            <h2>${what}, ${tableUnit.symbol}</h2>
            ${answerOf(steps, (byStep) => figureTable(found, byStep, site, span, field, tableUnit))}
          </section>
        `;
      })}
    `;
  };
}

/**
 * @param {number} lengthDays
 * @param {string} figure
 */
function stepFor(lengthDays, figure) {
  if (lengthDays > BY_MONTH_UP_TO_DAYS) {
    return "year";
  }
  if (lengthDays > BY_DAY_UP_TO_DAYS || figure === "guide") {
    return "month";
  }
  return lengthDays > 1 ? "day" : "hour";
}

/** @param {{ from: string, to: string }} days */
const wholeYears = ({ from, to }) => ({
  from: `${from.slice(0, 4)}-01-01`,
  to: `${shifted(shifted(to, -1).slice(0, 4), 1)}-01-01`,
});

/** @param {Inventory | null} inventory */
function pollutantsIn(inventory) {
  const fields = Object.keys(inventory?.rows[0] ?? { gross_pm10_kg: null });
  return fields.flatMap((field) => /^gross_(.+)_kg$/.exec(field)?.[1] ?? []);
}

/**
 * @param {Inventory} inventory
 * @param {Span} span
 */
function cautions(inventory, span) {
  const texts = withoutCommands(inventory.warnings);
  const rest = texts.slice(WARNINGS_SHOWN_AT_ONCE);
  return texts.length
    ? html`<section id="cautions">
        ${warnings(words.figures.cautions, texts.slice(0, WARNINGS_SHOWN_AT_ONCE))}
        ${
          rest.length
            ? html`<details>
                <summary>${words.figures.moreCautions(rest.length)}</summary>
                ${warnings("", rest)}
              </details>`
            : nothing
        }
        <a href=${addressOf("review", inAddress(span))}>${words.figures.toReview}</a>
      </section>`
    : nothing;
}

/**
 * @param {Site} site
 * @param {Span} span
 * @param {boolean} mayWrite
 */
const nothingThere = (site, span, mayWrite) =>
  html`<section id="nothing">
    <p>${words.figures.nothing(spanName(span))}</p>
    <p class="buttons">
      ${site.first ? html`<a class="button" href=${here(inAddress({}))}>${words.allTime}</a>` : nothing}
      ${site.waiting.length ? html`<a class="button" href=${addressOf("review")}>${words.review.waiting}</a>` : nothing}
      ${mayWrite ? html`<a class="button" href=${addressOf("upload")}>${words.tabs.upload}</a>` : nothing}
    </p>
  </section>`;
