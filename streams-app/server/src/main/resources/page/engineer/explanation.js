// One source's figure, traced step by step to its readings.
/** @import { Block, Explanation, View } from "./types.js" */
import { html } from "../lit/lit-html.js";
import { addressOf, asked } from "./address.js";
import { withoutCommands } from "./messages.js";
import { addressSelect, answerOf, table, warnings } from "./parts.js";
import { askedSpan, inAddress, spanFields } from "./span.js";
import { Task, ofSite } from "./task.js";
import { language, words } from "./words.js";

/** @type {View} */
export function openExplanation({ site }) {
  const span = askedSpan(site);
  const id = asked("source") ?? site.sources[0]?.id;
  const stations = site.stations.filter((station) =>
    site.sources.find((each) => each.id === id)?.stations.includes(station.id),
  );
  /** @type {Task<Explanation>} */
  const explanation = new Task(ofSite(site.site, "explain"), {
    query: { source: id, ...span, lang: language, format: "json" },
    isJob: true,
  });
  return () => html`
    <div class="fields">
      ${addressSelect(
        "source",
        words.source,
        site.sources.map((each) => [each.id, each.name]),
        id,
      )}
      ${spanFields(span, site)}
      ${stations.map(
        (each) =>
          html`<a
            class="button"
            href=${addressOf("review", { station: each.id, ...inAddress(span) })}
            >${words.explanation.readingsOf(each.name)}</a
          >`,
      )}
    </div>
    ${answerOf(explanation, ({ title, subtitle, sections }) => {
      // The result comes last in print, and first here, where the steps can run to many screens.
      const [result] = sections.slice(-1);
      return html`<div id="explanation">
        <section>
          <h2>${title}</h2>
          <p>${subtitle}</p>
          ${result.blocks.map(block)}
        </section>
        ${sections.slice(0, -1).map(
          (section) =>
            html`<section>
              <h2>${section.title}</h2>
              ${section.blocks.map(block)}
            </section>`,
        )}
      </div>`;
    })}
  `;
}

/** @param {Block} block */
function block({ heading, paragraph, workings, warnings: doubts, columns = [], rows = [] }) {
  if (heading) {
    return html`<h3>${heading}</h3>`;
  }
  if (paragraph) {
    return html`<p>${paragraph}</p>`;
  }
  if (workings) {
    return html`<pre>${workings.join("\n")}</pre>`;
  }
  return doubts
    ? warnings(words.figures.cautions, withoutCommands(doubts))
    : table(
        columns.join(", "),
        columns,
        rows.map(
          (cells) =>
            html`<tr>
              ${cells.map((text) => html`<td>${text}</td>`)}
            </tr>`,
        ),
      );
}
