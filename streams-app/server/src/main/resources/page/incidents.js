// Words for alerts and logged events, made from their fields so that they read well in either language.
/** @import { AlertKind, Incident, LoggedEvent, Source, Status } from "./types.js" */
import { flagNames, mass, number, percent, speed, when, windFrom } from "./format.js";
import { words } from "./language.js";

/** @param {Incident} incident */
const isStorm = ({ kind }) => kind === "erosion" || kind === "watch";

/**
 * A storm and the levels that it raises are one event, and take one acknowledgement.
 * @param {Incident} incident
 */
export const isWeather = (incident) => isStorm(incident) || incident.kind === "response";

/**
 * The gravest first.
 * @param {Status} status
 */
export const openLevels = (status) =>
  status.incidents
    .filter((each) => each.kind === "response" && !each.closed_at)
    .toSorted((a, b) => (b.level_number ?? 0) - (a.level_number ?? 0));

/**
 * The newest, since an older one is open only for want of data.
 * @param {Status} status
 */
export const openStorm = (status) =>
  status.incidents.findLast((each) => isStorm(each) && !each.closed_at);

/**
 * @param {string} id
 * @param {Status} status
 */
export const sourceName = (id, status) =>
  status.sources.find((each) => each.source === id)?.name ?? id;

/**
 * @param {string} id
 * @param {Status} status
 */
export const stationName = (id, status) =>
  status.stations.find((each) => each.station === id)?.name ?? id;

/**
 * @param {Source} source
 * @param {Status} status
 */
export function whyNoData(source, status) {
  const station = status.stations.find((each) => each.station === source.station);
  const last = station?.last ? when(station.last) : "";
  return source.why_no_data ? words.whyNoData[source.why_no_data](station?.name ?? "", last) : "";
}

/**
 * @param {AlertKind} kind
 * @param {string} subject
 * @param {Status} status
 */
function title(kind, subject, status) {
  switch (kind) {
    case "response":
      return words.level(subject);
    case "cap":
      return words.capPassed(subject);
    case "station-silent":
    case "sensor-suspect":
    case "clock-ahead":
      return `${words.kinds[kind]}: ${stationName(subject, status)}`;
    default:
      return words.kinds[kind];
  }
}

/**
 * @param {Incident} incident
 * @param {Status} status
 */
export function incidentTitle(incident, status) {
  const { kind, sources } = incident;
  if (!isStorm(incident)) {
    return title(kind, incident.station ?? incident.detail, status);
  }
  return `${words.kinds[kind]}: ${sources.length === 1 ? sourceName(sources[0].source, status) : words.sourceCount(sources.length)}`;
}

/**
 * @param {Incident} incident
 * @returns {string[]}
 */
export function incidentDetails(incident) {
  switch (incident.kind) {
    case "sensor-suspect":
      return flagNames(incident.detail);
    case "clock-ahead":
      return [words.clockAhead(incident.detail)];
    case "erosion":
    case "watch":
    case "response":
      if (incident.kind === "response" && incident.peak_wind_10m_m_s === null) {
        return [words.outlook.raisedIt];
      }
      return [
        `${words.peak(speed(incident.peak_wind_10m_m_s))} ${windFrom(incident.peak_direction_deg)}`,
        incident.kind === "erosion" ? words.lost(mass(incident.pm10_kg)) : "",
        incident.without_data && !incident.closed_at ? words.withoutData : "",
      ].filter(Boolean);
    default:
      return [];
  }
}

/**
 * What was done, and to what.
 * @param {LoggedEvent} event
 * @param {Status} status
 */
export function eventTitle(event, status) {
  const { name, source, station, alert } = event;
  const about = source ? sourceName(source, status) : stationName(station ?? "", status);
  const quantity = number(event.quantity, Number.isInteger(event.quantity) ? 0 : 2);
  switch (event.type) {
    case "disturbance":
      return `${words.disturbance} ${percent(event.fraction ?? 1)} · ${about}`;
    case "control":
      return `${name} · ${about}`;
    case "exclusion":
      return `${words.excluded[name === "wind" || name === "rain" ? name : "both"]} · ${about}`;
    case "activity":
      return `${words.activity} ${quantity} · ${about}`;
    case "parameter":
      return `${name} = ${quantity} · ${about}`;
    case "action":
      return `${words.done}: ${name}`;
    case "acknowledgement": {
      // An alert's id is its kind, its subject and its start.
      const [, kind = "", subject = ""] = alert?.match(/^(.*?)\/(.*)\/.*$/) ?? [];
      const isKnown = Object.hasOwn(words.kinds, kind);
      return `${words.acknowledged}: ${isKnown ? title(/** @type {AlertKind} */ (kind), subject, status) : alert}`;
    }
  }
}
