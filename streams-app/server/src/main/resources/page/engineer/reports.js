// The report, the workbook and the exports, for any period and as the facts stood at any time.
/** @import { Parameters } from "./address.js" */
/** @import { View } from "./types.js" */
import { html, nothing } from "../lit/lit-html.js";
import { localTime } from "../format.js";
import { addressOf, asked, go, here, redraw } from "./address.js";
import { addressSelect, progressOf, valueOf, warnings } from "./parts.js";
import { askedSpan, inAddress, spanFields } from "./span.js";
import { Task, ofSite, routeOf } from "./task.js";
import { language, roomWords, words } from "./words.js";

const NOTE_MARK = "** ";
const NOTES_WITHIN_BYTES = 1 << 18;

/** @typedef {{ task: Task<Blob>, notes: string[] }} Download */

/**
 * By route. A download goes on while the user looks at other views.
 * @type {Map<string, Download>}
 */
const downloads = new Map();

/** @type {View} */
export function openReports({ site }) {
  const span = askedSpan(site);
  const asOf = asked("as_of");
  const lang = asked("report_lang") ?? language;
  const figure = asked("figure");
  const by = asked("by") ?? "month";
  const size = asked("size") ?? "pm10";
  const name = [site.site, span.period, span.from, span.to, asOf && `as-of-${asOf.slice(0, 10)}`]
    .filter(Boolean)
    .join("_");

  /**
   * @param {keyof typeof words.reports.products} product
   * @param {string} what
   * @param {Parameters} parameters
   * @param {string} ending
   * @param {unknown} more
   */
  function card(product, what, parameters, ending, more = nothing) {
    const path = ofSite(site.site, what);
    const query = { ...span, as_of: asOf, ...parameters };
    const address = routeOf(path, query).href;
    const download = downloads.get(address);
    const start = () => downloads.set(address, fetchFile(path, query, name + ending));
    const [title, text] = words.reports.products[product];
    return html`<section data-product=${product}>
      <h2>${title}</h2>
      <p>${text}</p>
      <div class="fields">
        ${more}
        <button type="submit" ?disabled=${download?.task.isRunning} @click=${start}>
          ${words.reports.download}
        </button>
        ${product === "report" ? html`<a class="button" href=${address} target="_blank">${words.reports.open}</a>` : nothing}
      </div>
      ${progressOf(download?.task)}
      ${download?.task.value ? html`<p role="status">${words.reports.saved(name + ending)}</p>` : nothing}
      ${download?.notes.length ? html`<div class="table notes" tabindex="0" role="group" aria-label=${words.reports.notes}>${warnings(`${words.reports.notes} ${words.inEnglish}`, download.notes)}</div>` : nothing}
    </section>`;
  }

  const steps = Object.entries(words.reports.steps).filter(
    ([step]) => step !== "phase" || site.has_phases,
  );
  const isFine = by === "day" || by === "hour";
  return () => html`
    ${
      asked("created")
        ? html`<section id="created" role="status">
            <h2>${words.start.created}</h2>
            <p>${words.start.createdNext}</p>
            <p class="buttons">
              <a class="button" href=${addressOf("figures", inAddress(span))}
                >${words.tabs.figures}</a
              >
              <a class="button" href=${addressOf("site")}>${words.tabs.site}</a>
            </p>
          </section>`
        : nothing
    }
    <div class="fields">
      ${spanFields(span, site)}
      ${addressSelect("figure", words.figure, [["", words.reports.sitesFigure], ...Object.entries(words.figureKinds)], figure ?? "")}
      ${addressSelect(
        "report_lang",
        words.reports.language,
        [
          [language, words.languageName],
          [roomWords.otherLanguage.tag, roomWords.otherLanguage.name],
        ],
        lang,
      )}
      <label
        ><span>${words.reports.asOf}</span>
        <input
          type="datetime-local"
          name="as_of"
          min="1900-01-01T00:00"
          max="2199-12-31T00:00"
          value=${asOf && /Z$/.test(asOf) && Date.parse(asOf) ? localTime(asOf) : (asOf?.slice(0, 16) ?? "")}
          @change=${(/** @type {Event} */ event) => go(here({ as_of: valueOf(event) }), "replaceState")}
      /></label>
      ${asOf ? html`<a class="button" href=${here({ as_of: null })} @click=${clearAsOf}>${words.reports.now}</a>` : nothing}
    </div>
    <p><small>${asOf ? words.reports.asOfGiven : words.reports.asOfHint}</small></p>
    <div class="products">
      ${card("report", "report", { lang, figure }, ".html")}
      ${card("workbook", "report", { lang, figure, format: "xlsx" }, ".xlsx")}
      ${card("table", "inventory", { by, figure: isFine ? null : figure, format: "csv" }, `_${by}.csv`, addressSelect("by", words.reports.step, steps, by))}
      ${card(
        "aermod",
        "export/aermod",
        { size, format: "text" },
        `_${size}.hre`,
        addressSelect(
          "size",
          words.figures.pollutant,
          Object.entries(words.pollutants).slice(0, 3),
          size,
        ),
      )}
    </div>
  `;
}

function clearAsOf() {
  /** @type {HTMLInputElement} */ (document.querySelector("[name=as_of]")).value = "";
}

/**
 * @param {string} path
 * @param {Parameters} query
 * @param {string} name
 */
function fetchFile(path, query, name) {
  /** @type {Download} */
  const download = {
    task: new Task(path, { query, as: "blob", isJob: true, outlivesView: true }),
    notes: [],
  };
  download.task.done.then(async (answer) => {
    if (answer) {
      // AERMOD's file comes after the notes for its modeller, and the model would not take them.
      const start = query.format === "text" ? await answer.slice(0, NOTES_WITHIN_BYTES).text() : "";
      const notes = start.split("\n").filter((line) => line.startsWith(NOTE_MARK));
      const file = answer.slice(
        new Blob(notes.map((line) => `${line}\n`)).size,
        answer.size,
        "application/octet-stream",
      );
      const link = Object.assign(document.createElement("a"), {
        href: URL.createObjectURL(file),
        download: name,
      });
      link.click();
      setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
      download.notes = notes.map((line) => line.slice(NOTE_MARK.length));
      // Only that it is there is needed from now on, and it may be large.
      download.task.value = new Blob();
      redraw();
    }
  });
  return download;
}
