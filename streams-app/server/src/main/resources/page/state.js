// All that the page knows and that its user has chosen. Every change redraws it.
/** @import { Cautions, Monitor, Outlook, Overview, Panel, Places, Plume, RankedBy, Shift, Status, Trouble } from "./types.js" */

export const state = {
  siteId: new URLSearchParams(location.search).get("site"),
  overview: /** @type {Overview | null} */ (null),
  status: /** @type {Status | null} */ (null),
  places: /** @type {Places | null} */ (null),
  plume: /** @type {Plume | null} */ (null),
  outlook: /** @type {Outlook | null} */ (null),
  monitors: /** @type {Monitor[] | null} */ (null),
  /** These two are null until known, and "unknown" where asking failed. */
  cautions: /** @type {Cautions | "unknown" | null} */ (null),
  lastShift: /** @type {Shift | "unknown" | null} */ (null),
  /** Why the figures may be out of date. */
  trouble: /** @type {Trouble | null} */ (null),
  rankedBy: /** @type {RankedBy} */ ("day"),
  search: "",
  /** The one that a narrow screen shows. */
  panel: /** @type {Panel} */ ("where"),
  /** What lies over the screen: the cautions, the outlook, every card, or the card of one source or receptor. */
  sheet:
    /** @type {"cautions" | "cards" | "outlook" | { source?: string, receptor?: string } | null} */ (
      null
    ),
};

export const changes = new EventTarget();

export const redraw = () => void changes.dispatchEvent(new Event("change"));

/** @param {Partial<typeof state>} values */
export function update(values) {
  const before = Object.values(state);
  if (Object.values(Object.assign(state, values)).some((value, at) => value !== before[at])) {
    redraw();
  }
}

export const mayWrite = () => state.overview?.may_write ?? false;
