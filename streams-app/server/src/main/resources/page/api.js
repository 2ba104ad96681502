// The server's API. Addresses are relative, so the page also works below a proxy's path.
/** @import { Cautions, LoggedEvent, Monitor, Outlook, Overview, Places, Plume, Shift, Status } from "./types.js" */
import { language } from "./language.js";

const GIVE_UP_AFTER_MS = 8000;

/** A kiosk's address may hold its token, and a browser refuses to fetch an address that does. */
export const API = new URL("api/v1/", location.origin + location.pathname);

let latest = { site: "", tag: "", status: /** @type {Status | null} */ (null) };
let clockErrorMs = 0;

/** The server answered, and said no. */
export class Refusal extends Error {
  /** @param {number} status */
  constructor(status) {
    super(`HTTP ${status}`);
    this.status = status;
  }
}

/**
 * @param {string} site
 * @param {string} what
 */
export const siteAddress = (site, what) =>
  new URL(`sites/${encodeURIComponent(site)}/${what}`, API);

/**
 * @param {URL} address
 * @param {RequestInit} options
 */
async function call(address, options = {}) {
  const signal = AbortSignal.timeout(GIVE_UP_AFTER_MS);
  const response = await fetch(address, { cache: "no-store", signal, ...options });
  if (response.status >= 400) {
    throw new Refusal(response.status);
  }
  return response;
}

/** @returns {Promise<Overview>} */
export const fetchOverview = async () => (await call(new URL("overview", API))).json();

/**
 * @param {string} site
 * @returns {Promise<Places>}
 */
export const fetchPlaces = async (site) => (await call(siteAddress(site, "places"))).json();

/**
 * @param {string} site
 * @returns {Promise<Plume>}
 */
export const fetchPlume = async (site) =>
  (await call(siteAddress(site, `plume?lang=${language}`))).json();

/**
 * @param {string} site
 * @returns {Promise<Monitor[]>}
 */
export const fetchMonitors = async (site) => (await call(siteAddress(site, "monitors"))).json();

/**
 * @param {string} site
 * @returns {Promise<Outlook | null>}
 */
export async function fetchOutlook(site) {
  const response = await call(siteAddress(site, "outlook"));
  return response.status === 204 ? null : response.json();
}

/**
 * @param {string} site
 * @returns {Promise<Cautions>}
 */
export const fetchCautions = async (site) =>
  (await call(siteAddress(site, `cautions?lang=${language}`))).json();

/**
 * @param {string} site
 * @returns {Promise<Shift>}
 */
export const fetchLastShift = async (site) =>
  (await call(siteAddress(site, "shift?format=json"))).json();

/**
 * The very same object for as long as nothing has changed.
 * @param {string} site
 * @returns {Promise<Status>}
 */
export async function fetchStatus(site) {
  const known = latest.site === site ? latest.status : null;
  const headers = known ? { "If-None-Match": latest.tag } : undefined;
  const response = await call(siteAddress(site, "status"), { headers });
  if (known && response.status === 304) {
    return known;
  }
  const status = await response.json();
  latest = { site, tag: response.headers.get("ETag") ?? "", status };
  clockErrorMs = Date.now() - Date.parse(status.now);
  return status;
}

/** Events are stamped by the server's clock, since a phone's may be wrong. */
export const serverTime = (minutesAgo = 0) =>
  new Date(Date.now() - clockErrorMs - 60_000 * minutesAgo).toISOString();

/**
 * @param {string} site
 * @param {LoggedEvent} event
 */
export const sendEvent = (site, event) =>
  call(siteAddress(site, "events?sent_by=web"), {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify([event]),
  });
