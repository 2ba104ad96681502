// Opens the view that the address names, under the header that all views share.
/** @import { Overview } from "../types.js" */
/** @import { Context, Site, Template, View } from "./types.js" */
import { html, nothing, render } from "../lit/lit-html.js";
import { showTimesIn } from "../format.js";
import { addressOf, asked, go, here, queryOf, reopen, signals } from "./address.js";
import { openEditor } from "./editor.js";
import { openExplanation } from "./explanation.js";
import { openFigures } from "./figures.js";
import { openHistory } from "./history.js";
import { serverSays } from "./messages.js";
import { progressOf, valueOf } from "./parts.js";
import { openReports } from "./reports.js";
import { openReview } from "./review.js";
import { carriedSpan } from "./span.js";
import { openStart } from "./start.js";
import { Task, leaveView, ofSite } from "./task.js";
import { openUndo } from "./undo.js";
import { openUpload } from "./upload.js";
import { language, roomWords, words } from "./words.js";

/** @type {Record<string, { open: View, tab: keyof typeof words.tabs, writes?: boolean }>} */
const VIEWS = {
  figures: { open: openFigures, tab: "figures" },
  explain: { open: openExplanation, tab: "figures" },
  review: { open: openReview, tab: "review" },
  upload: { open: openUpload, tab: "upload", writes: true },
  site: { open: openEditor, tab: "site" },
  reports: { open: openReports, tab: "reports" },
  history: { open: openHistory, tab: "history" },
  undo: { open: openUndo, tab: "history", writes: true },
};
const START = "start";

const page = /** @type {HTMLElement} */ (document.getElementById("page"));

/** @type {Overview | null} */
let overview = null;
/** @type {Site | null} */
let site = null;
/** @type {() => Template} */
let drawView = () => nothing;
let shownView = "";
let moves = 0;

const viewName = () => {
  const name = asked("view") ?? "";
  return name === START || Object.hasOwn(VIEWS, name) ? name : "figures";
};

/** @param {Event} event */
async function move(event) {
  const thisMove = ++moves;
  leaveView(/** @type {CustomEvent} */ (event).detail === "back");
  const name = viewName();
  const id = asked("site");
  const view = `${id} ${name}`;
  /** @type {Task<Overview>} */
  const sites = new Task("overview");
  /** @type {Task<Site> | null} */
  const described =
    id && name !== START
      ? new Task(ofSite(id, "description"), { query: { lang: language } })
      : null;
  const waiting = () => progressOf(sites.value ? described : sites, { retry: reopen });
  // Within one view the old page stays for the moment, so that a field keeps its focus.
  if (view !== shownView) {
    drawView = waiting;
  }
  await Promise.all([sites.done, described?.done]);
  if (thisMove !== moves) {
    return;
  }
  shownView = view;
  overview = sites.value ?? overview;
  site = described?.value ?? null;
  if (!sites.value || described?.failure) {
    drawView = waiting;
  } else if (site) {
    showTimesIn(site.timezone, sites.value.now);
    drawView = openOfSite(name, { site, mayWrite: sites.value.may_write });
  } else if (name !== START && sites.value.sites.length) {
    return go(here({ site: sites.value.sites[0].site }), "replaceState");
  } else {
    showTimesIn("UTC", sites.value.now);
    drawView = sites.value.may_write ? openStart() : notice(words.onlyWriters);
  }
  draw();
}

/**
 * @param {string} name
 * @param {Context} context
 */
const openOfSite = (name, context) =>
  VIEWS[name].writes && !context.mayWrite ? notice(words.onlyWriters) : VIEWS[name].open(context);

/** @param {string} text */
const notice = (text) => () => html`<section><p>${text}</p></section>`;

function draw() {
  const tab = site ? VIEWS[viewName()]?.tab : null;
  const title = site?.name ?? (shownView && !asked("site") ? words.start.title : "Saltation");
  document.title = [tab && words.tabs[tab], site?.name, "Saltation"].filter(Boolean).join(" · ");
  render(
    html`
      <header>
        <img src="page/icon.svg" alt="Saltation" width="28" height="28" />
        <h1>${title}</h1>
        ${siteChoice()}
        ${overview && !overview.may_write ? html`<span id="read-only" class="badge">${roomWords.readOnly}</span>` : nothing}
        <a href="./?${queryOf({ site: site?.site, lang: asked("lang") })}">${words.controlRoom}</a>
        <a href=${here({ lang: roomWords.otherLanguage.tag })} lang=${roomWords.otherLanguage.tag}
          >${roomWords.otherLanguage.name}</a
        >
      </header>
      ${site ? tabs(tab) : nothing}
      <main>${site ? standing(site) : nothing} ${drawView()}</main>
    `,
    page,
  );
}

function siteChoice() {
  const others = overview?.sites.filter((each) => each.site !== site?.site) ?? [];
  const choose = (/** @type {Event} */ event) => {
    go(addressOf("figures", { site: valueOf(event) }));
    /** @type {HTMLSelectElement} */ (event.target).value = "";
  };
  return html`
    ${
      others.length
        ? html`<select id="sites" aria-label=${roomWords.otherSites} @change=${choose}>
            <option value="" selected disabled>${roomWords.otherSites}</option>
            ${others.map((each) => html`<option value=${each.site}>${each.name}</option>`)}
          </select>`
        : nothing
    }
    ${
      overview?.may_write && asked("site")
        ? html`<a id="new-site" href=${addressOf(START, { site: null })}>${words.start.title}</a>`
        : nothing
    }
  `;
}

/** @param {string | null} current */
const tabs = (current) =>
  html`<nav id="views" aria-label=${words.pages}>
    ${Object.entries(words.tabs)
      .filter(([name]) => overview?.may_write || !VIEWS[name].writes)
      .map(
        ([name, text]) =>
          html`<a
            data-view=${name}
            href=${addressOf(name, carriedSpan())}
            aria-current=${name === current ? "page" : "false"}
            >${text}</a
          >`,
      )}
  </nav>`;

/** @param {Site} site */
const standing = ({ retired, set_aside }) =>
  retired || set_aside
    ? html`<p id="trouble" role="alert">
        ${retired ? roomWords.trouble.retired : roomWords.setAside}
        ${set_aside ? html`<br />${serverSays(set_aside)}` : nothing}
      </p>`
    : nothing;

document.documentElement.lang = language;
signals.addEventListener("change", draw);
signals.addEventListener("move", move);
reopen();
