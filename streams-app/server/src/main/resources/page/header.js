// Which site this is, which others are in trouble, and whether the page is live.
import { html, nothing } from "./lit/lit-html.js";
import { clock, when } from "./format.js";
import { language, words } from "./language.js";
import { mayWrite, state } from "./state.js";

const MOST_NAMED = 3;

export function header() {
  const { siteId, status, trouble, overview } = state;
  const others = (overview?.sites ?? [])
    .filter((each) => each.site !== siteId)
    .map((each) => (trouble === "unreachable" ? { ...each, trouble: null } : each));
  return html`
    <header>
      <img src="page/icon.svg" alt="Saltation" width="28" height="28" />
      <h1>${status?.name ?? siteId ?? "Saltation"}</h1>
      ${others.length ? otherSites(others) : nothing}
      ${overview && !mayWrite() ? html`<span id="read-only" class="badge">${words.readOnly}</span>` : nothing}
      <span id="link" class=${trouble ? "lost" : "live"}>
        ${trouble || !status ? words.notLive : `${words.live} · ${clock(status.now)}`}
      </span>
      <a id="engineer" href=${engineersPage(status ? siteId : null)}>${words.engineer}</a>
      <a href=${addressWith("lang", words.otherLanguage.tag)} lang=${words.otherLanguage.tag}
        >${words.otherLanguage.name}</a
      >
    </header>
  `;
}

export function troubleBanner() {
  const { trouble, status } = state;
  if (!trouble) {
    return status?.set_aside
      ? html`<p id="trouble" role="alert">
          ${words.setAside} ${status.sources.length ? nothing : words.definitionUnread}
        </p>`
      : nothing;
  }
  return html`<p id="trouble" role="alert">
    ${words.trouble[trouble]}
    ${status && trouble === "unreachable" ? words.lastHeard(when(status.now)) : nothing}
    ${trouble === "token" ? html`<button @click=${() => location.reload()}>${words.signIn}</button>` : nothing}
    ${trouble === "no-sites" && mayWrite() ? html`<a id="start" href=${engineersPage(null)}>${words.start}</a>` : nothing}
  </p>`;
}

/** @param {import("./types.js").Overview["sites"]} others */
function otherSites(others) {
  const kinds = Object.keys(words.kinds);
  const troubled = others
    .flatMap((each) => (each.trouble ? [{ ...each, trouble: each.trouble }] : []))
    .toSorted((a, b) => kinds.indexOf(a.trouble) - kinds.indexOf(b.trouble));
  const go = (/** @type {Event} */ event) =>
    location.assign(addressWith("site", /** @type {HTMLSelectElement} */ (event.target).value));
  return html`
    <nav id="sites" aria-label=${words.otherSites}>
      ${troubled
        .slice(0, MOST_NAMED)
        .map(
          (each) =>
            html`<a class="badge ${each.trouble}" href=${addressWith("site", each.site)}
              >${each.name}: ${words.kinds[each.trouble]}</a
            >`,
        )}
      <select aria-label=${words.otherSites} @change=${go}>
        <option value="" selected disabled>
          ${words.otherSites} ${troubled.length ? `(⚠ ${troubled.length})` : nothing}
        </option>
        ${[...troubled, ...others.filter((each) => !each.trouble)].map(
          (each) =>
            html`<option value=${each.site}>
              ${each.name}${each.trouble ? `: ${words.kinds[each.trouble]}` : ""}
            </option>`,
        )}
      </select>
    </nav>
  `;
}

/**
 * @param {string} name
 * @param {string} value
 */
function addressWith(name, value) {
  const query = new URLSearchParams(location.search);
  query.set(name, value);
  return `?${query}`;
}

/** @param {string | null} site */
const engineersPage = (site) =>
  `engineer?${new URLSearchParams({ ...(site ? { site } : {}), lang: language })}`;
