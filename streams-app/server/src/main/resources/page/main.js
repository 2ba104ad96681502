// Keeps the page in step with the server, and says so when it is not.
/** @import { Overview, Status, Trouble } from "./types.js" */
import {
  Refusal,
  fetchCautions,
  fetchLastShift,
  fetchMonitors,
  fetchOutlook,
  fetchOverview,
  fetchPlaces,
  fetchPlume,
  fetchStatus,
} from "./api.js";
import { showTimesIn } from "./format.js";
import { language } from "./language.js";
import { noteShown } from "./outbox.js";
import { drawScreen } from "./screen.js";
import { changes, state, update } from "./state.js";

const BETWEEN_POLLS_MS = 400;
/** A browser may ask for the password at each refusal. */
const BETWEEN_REFUSED_POLLS_MS = 30_000;
const BETWEEN_OVERVIEWS_MS = 4000;
/** These take a whole inventory, so they are asked for far less often. */
const BETWEEN_TOTALS_MS = 30_000;
const BETWEEN_PLUMES_MS = 4000;
const BETWEEN_OUTLOOKS_MS = 5000;
const LIVE_FOR_MS = 2 * 3_600_000;

/** @type {Record<number, Trouble>} */
const TROUBLE_BY_STATUS = {
  401: "token",
  403: "token",
  404: "unknown-site",
  410: "retired",
  503: "behind",
};

const isSiteChosen = state.siteId !== null;
let overviewAtMs = -Infinity;
let totalsAsked = { of: "", atMs: 0 };
let placesOf = "";
let plumeAtMs = -Infinity;
let outlookAtMs = -Infinity;

/**
 * With no site in the address, the page stays on one that is live, or else takes the newest.
 * @param {Overview} overview
 */
function siteToShow({ sites, now }) {
  const lastMs = (/** @type {Overview["sites"][0]} */ site) =>
    Date.parse(site.last ?? "1900-01-01");
  const shown = sites.find((each) => each.site === state.siteId);
  if (isSiteChosen || (shown && (shown.trouble || Date.parse(now) - lastMs(shown) < LIVE_FOR_MS))) {
    return state.siteId;
  }
  return sites.toSorted((a, b) => lastMs(b) - lastMs(a))[0]?.site ?? null;
}

/**
 * Not awaited, so that a slow answer never holds up an alert.
 * @param {Status} status
 */
function refreshTotals({ site, shift_start, air }) {
  const of = `${site} ${shift_start}`;
  if (of !== totalsAsked.of || performance.now() - totalsAsked.atMs >= BETWEEN_TOTALS_MS) {
    totalsAsked = { of, atMs: performance.now() };
    const keep = (/** @type {Partial<typeof state>} */ values) =>
      site === state.siteId && update(values);
    fetchCautions(site).then(
      (cautions) => keep({ cautions }),
      () => keep({ cautions: "unknown" }),
    );
    fetchLastShift(site).then(
      (lastShift) => keep({ lastShift }),
      () => keep({ lastShift: "unknown" }),
    );
    if (air?.receptors.some((each) => each.monitor)) {
      fetchMonitors(site).then(
        (monitors) => keep({ monitors }),
        () => keep({ monitors: null }),
      );
    }
  }
}

/**
 * One request at a time, and a plume that could not be had is not shown.
 * @param {Status} status
 */
async function refreshPlume({ site, air }) {
  if (performance.now() - plumeAtMs >= BETWEEN_PLUMES_MS) {
    plumeAtMs = Infinity;
    const plume = air && (await fetchPlume(site).catch(() => null));
    plumeAtMs = performance.now();
    update({ plume: site === state.siteId ? plume : null });
  }
}

/**
 * One that could not be renewed stays, since it shows its own age.
 * @param {Status} status
 */
async function refreshOutlook({ site, sources }) {
  if (sources.length > 0 && performance.now() - outlookAtMs >= BETWEEN_OUTLOOKS_MS) {
    outlookAtMs = Infinity;
    const outlook = await fetchOutlook(site).catch(() => state.outlook);
    outlookAtMs = performance.now();
    update({ outlook: site === state.siteId ? outlook : null });
  }
}

/** @returns {Promise<Partial<typeof state>>} */
async function poll() {
  if (state.status === null || performance.now() - overviewAtMs >= BETWEEN_OVERVIEWS_MS) {
    const overview = await fetchOverview();
    overviewAtMs = performance.now();
    const siteId = siteToShow(overview);
    const forgotten = {
      status: null,
      places: null,
      plume: null,
      outlook: null,
      monitors: null,
      cautions: null,
      lastShift: null,
      sheet: null,
    };
    update({ overview, siteId, ...(siteId === state.siteId ? {} : forgotten) });
  }
  if (state.siteId === null) {
    return { trouble: "no-sites" };
  }
  const status = await fetchStatus(state.siteId);
  let places = state.places;
  if (status.sources.length > 0 && (places === null || placesOf !== status.definition)) {
    places = await fetchPlaces(status.site);
    placesOf = status.definition;
  }
  showTimesIn(status.timezone, status.now);
  refreshTotals(status);
  void refreshPlume(status);
  void refreshOutlook(status);
  noteShown(status);
  return { status, places, trouble: status.ready ? null : "behind" };
}

document.documentElement.lang = language;
changes.addEventListener("change", drawScreen);
for (;;) {
  update(
    await poll().catch((failure) => ({
      trouble: (failure instanceof Refusal && TROUBLE_BY_STATUS[failure.status]) || "unreachable",
    })),
  );
  const pauseMs = state.trouble === "token" ? BETWEEN_REFUSED_POLLS_MS : BETWEEN_POLLS_MS;
  await new Promise((wake) => setTimeout(wake, pauseMs));
}
