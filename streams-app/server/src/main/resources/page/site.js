// The page of one site.
import { html, nothing } from "./lit/lit-html.js";
import { repeat } from "./lit/directives/repeat.js";
import { openAlerts, pastAlerts } from "./alerts.js";
import { cautionList } from "./cautions.js";
import { ago, clock, mass, percent, when } from "./format.js";
import { words } from "./language.js";
import { badge, otherSource, pileCard } from "./source.js";

export function sitePage({ siteId, sites, status, cautions, trouble }) {
  return html`
    <header>
      <img src="page/icon.svg" alt="Saltation" width="32" height="32" />
      <h1>${status?.name ?? siteId ?? "Saltation"}</h1>
      ${sites.some((each) => each.site !== siteId) ? sitePicker(siteId, sites) : nothing}
      <span id="link" class=${trouble ? "lost" : "live"}>
        ${trouble ? words.notLive : `${words.live} · ${clock(status.now)}`}
      </span>
      <a href=${addressWith("lang", words.otherLanguage.tag)} lang=${words.otherLanguage.tag}>
        ${words.otherLanguage.name}
      </a>
    </header>
    ${trouble ? html`<p id="trouble" role="alert">${words.trouble[trouble]}</p>` : nothing}
    ${!trouble && status?.set_aside ? html`<p id="trouble" role="alert">${words.setAside}</p>` : nothing}
    ${status && trouble !== "retired" ? body(trouble || status.set_aside ? unconfirmed(status) : status, cautions) : nothing}
  `;
}

/** While the page is not live or the site is set aside, nothing on it may pass for the present. */
function unconfirmed(status) {
  const doubted = (source) => (source.is_pile ? { ...source, condition: "no-data" } : source);
  return { ...status, ready: false, sources: status.sources.map(doubted) };
}

function body(status, cautions) {
  const piles = status.sources.filter(
    (source) => source.is_pile && source.condition !== "inactive",
  );
  const others = status.sources.filter((source) => !piles.includes(source));
  return html`
    <main>
      ${overview(status, piles)} ${cautionList(cautions)} ${openAlerts(status)}
      <section id="sources" ?hidden=${piles.length === 0}>
        <h2>${words.sources}</h2>
        <div class="cards">
          ${repeat(
            piles,
            (source) => source.source,
            (source) => pileCard(source, status),
          )}
        </div>
      </section>
      <section id="other-sources" ?hidden=${others.length === 0}>
        <h2>${words.otherSources}</h2>
        <ul class="list">
          ${others.map((source) => otherSource(source, status))}
        </ul>
      </section>
      <div class="cards records">${stations(status)} ${loggedEvents(status)}</div>
      ${pastAlerts(status)}
    </main>
  `;
}

function overview(status, piles) {
  const counts = Object.keys(words.conditions)
    .map((condition) => [condition, piles.filter((pile) => pile.condition === condition).length])
    .filter(([, count]) => count > 0);
  const capKg = status.cap_t === null ? null : 1000 * status.cap_t;
  return html`
    <section id="overview">
      <p class="counts">${counts.map(([condition, count]) => badge(condition, count))}</p>
      <p>${words.today} <strong id="today">${mass(status.today_pm10_kg)}</strong></p>
      <p>
        ${words.thisYear} <strong id="year">${mass(status.year_pm10_kg)}</strong>
        ${
          capKg && status.year_pm10_kg !== null
            ? words.ofCap(percent(status.year_pm10_kg / capKg), mass(capKg))
            : nothing
        }
      </p>
      ${status.settled || status.set_aside ? nothing : html`<p>${words.restating}</p>`}
    </section>
  `;
}

function stations(status) {
  const row = (station) => html`
    <li data-station=${station.station}>
      <b>${station.name}</b>
      ${station.silent ? html`<span class="badge no-data">${words.silent}</span>` : nothing}
      <small>${station.last ? ago(station.last) : words.neverReported}</small>
    </li>
  `;
  return html`
    <section id="stations">
      <h2>${words.stations}</h2>
      <ul class="list">
        ${status.stations.map(row)}
      </ul>
    </section>
  `;
}

function loggedEvents(status) {
  const row = (event) => html`
    <li>
      <b>${status.sources.find((each) => each.source === event.source)?.name ?? event.source}</b>
      ${
        event.type === "control"
          ? event.name
          : `${words.disturbance} ${percent(event.fraction ?? 1)}`
      }
      <small>${[event.done_by, event.note, when(event.time)].filter(Boolean).join(" · ")}</small>
    </li>
  `;
  return html`
    <section id="events">
      <h2>${words.logged}</h2>
      <ul class="list">
        ${status.events.length ? status.events.map(row) : html`<li>${words.nothingLogged}</li>`}
      </ul>
    </section>
  `;
}

function sitePicker(siteId, sites) {
  const ids = new Set([siteId, ...sites.map((each) => each.site)]);
  const go = (event) => location.assign(addressWith("site", event.target.value));
  return html`
    <select aria-label=${words.site} @change=${go}>
      ${[...ids].map((id) => html`<option value=${id} ?selected=${id === siteId}>${id}</option>`)}
    </select>
  `;
}

function addressWith(name, value) {
  const query = new URLSearchParams(location.search);
  query.set(name, value);
  return `?${query}`;
}
