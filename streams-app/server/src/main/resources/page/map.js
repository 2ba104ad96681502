// The map. Leaflet reads a string as HTML, so names reach it only inside elements.
/** @import { Geometry, Places, Plume, Ranked, Status } from "./types.js" */
import * as L from "./leaflet/leaflet-src.esm.js";
import { html, nothing, render, svg } from "./lit/lit-html.js";
import { mass, speed } from "./format.js";
import { words } from "./language.js";
import { modelledNow } from "./receptors.js";
import { downwindNow, isEroding } from "./situation.js";
import { state, update } from "./state.js";

/** A source with this share of the dust is named on the map, and shows which way its dust goes. */
const NAMED_FROM_SHARE = 0.2;
const DRIFT_HALF_ANGLE_DEG = 15;
const METRES_A_DEGREE = 111_200;

/** @typedef {L.Path & Pick<L.Polyline, "getCenter">} Shape */

/**
 * @typedef {object} Mark
 * @property {Places["features"][0]["properties"]} place
 * @property {L.LatLng} at
 * @property {L.Path[]} shapes
 * @property {L.CircleMarker} dot
 * @property {HTMLElement} label
 * @property {HTMLElement} hint
 */

export const mapElement = Object.assign(document.createElement("div"), { id: "map" });
mapElement.setAttribute("role", "group");
mapElement.setAttribute("aria-label", words.map);

/** @type {L.Map | undefined} */
let map;
const placeLayer = L.featureGroup();
const driftLayer = L.layerGroup();
const plumeLayer = L.layerGroup();
let drawnPlume = /** @type {Plume | null} */ (null);
let drawn = { places: /** @type {Places | null} */ (null), marks: /** @type {Mark[]} */ ([]) };

/**
 * It points where the wind is going.
 * @param {number | null} fromDeg
 */
export const windArrow = (fromDeg) =>
  html`<svg class="wind-arrow" viewBox="-12 -12 24 24" aria-hidden="true">
    ${fromDeg === null ? svg`<circle r="4" />` : svg`<path d="M0 11-7-8 0-4 7-8z" transform="rotate(${fromDeg})" />`}
  </svg>`;

/**
 * @param {Status | null} status
 * @param {Ranked[]} ranked
 */
export function drawMap(status, ranked) {
  if (!status || !state.places || !mapElement.isConnected) {
    return;
  }
  map ??= createMap();
  if (drawn.places !== state.places) {
    placeLayer.clearLayers();
    const outlined = state.places.features.map((each) => ({
      ...each,
      shapes: shapesOf(each.geometry),
    }));
    outlined.forEach(({ shapes }) => shapes.forEach((shape) => shape.addTo(placeLayer)));
    drawn = { places: state.places, marks: outlined.map(createMark) };
    showAll();
  }
  driftLayer.clearLayers();
  drawPlume(status.ready ? state.plume : null);
  const downwind = downwindNow(status);
  const bySource = new Map(ranked.map((each) => [each.source.source, each]));
  for (const mark of drawn.marks) {
    const { kind, id } = mark.place;
    const own = bySource.get(id);
    if (kind === "source" && own) {
      showSource(mark, own);
    } else if (kind === "station") {
      showStation(mark, status);
    } else if (kind === "receptor") {
      showReceptor(mark, downwind.includes(id), status);
    }
  }
}

/** @param {Plume | null} plume */
function drawPlume(plume) {
  if (plume !== drawnPlume) {
    drawnPlume = plume;
    plumeLayer.clearLayers();
    plume?.features.forEach(({ properties, geometry }) =>
      L.polygon(L.GeoJSON.coordsToLatLngs(geometry.coordinates, 1), {
        className: `plume dust${plume.levels_ug_m3.indexOf(properties.pm10_ug_m3) + 1}`,
        pane: "drift",
        interactive: false,
      }).addTo(plumeLayer),
    );
  }
}

const remPx = () => parseFloat(getComputedStyle(document.documentElement).fontSize);

function createMap() {
  const created = L.map(mapElement, {
    zoomControl: false,
    attributionControl: false,
    zoomSnap: 0.1,
    maxZoom: 19,
  }).setView([0, 0], 1);
  L.control
    .zoom({ position: "bottomright", zoomInTitle: words.zoomIn, zoomOutTitle: words.zoomOut })
    .addTo(created);
  L.control.scale({ imperial: false }).addTo(created);
  const whole = Object.assign(document.createElement("button"), {
    id: "whole-site",
    textContent: words.wholeSite,
  });
  whole.addEventListener("click", showAll);
  addControl(whole, "topright", created);
  const tiles = state.overview?.tiles;
  if (tiles) {
    L.tileLayer(tiles.template, { maxZoom: 19 }).addTo(created);
    addControl(
      Object.assign(document.createElement("small"), { id: "credit", textContent: tiles.credit }),
      "bottomright",
      created,
    );
  }
  created.createPane("drift").style.zIndex = "350";
  driftLayer.addTo(created);
  plumeLayer.addTo(created);
  placeLayer.addTo(created);
  let fittedWidthPx = 0;
  new ResizeObserver(() => {
    // A banner changes the height, and must not undo a zoom.
    const isNewWidth = mapElement.clientWidth !== fittedWidthPx;
    fittedWidthPx = mapElement.clientWidth;
    created.invalidateSize();
    if (isNewWidth) {
      showAll();
    }
  }).observe(mapElement);
  return created;
}

/**
 * @param {HTMLElement} element
 * @param {L.ControlPosition} position
 * @param {L.Map} onto
 */
function addControl(element, position, onto) {
  Object.assign(new L.Control({ position }), { onAdd: () => element }).addTo(onto);
}

function showAll() {
  // Labels hang over the places at the edge.
  const marginPx = Math.min(4.3 * remPx(), 0.15 * mapElement.clientWidth);
  if (marginPx > 0 && placeLayer.getBounds().isValid()) {
    map?.invalidateSize().fitBounds(placeLayer.getBounds(), {
      paddingTopLeft: [marginPx, marginPx / 2],
      paddingBottomRight: [marginPx, marginPx],
      maxZoom: 17,
      animate: false,
    });
  }
}

/**
 * @param {Geometry} geometry
 * @returns {Shape[]}
 */
function shapesOf({ type, coordinates }) {
  switch (type) {
    case "MultiPolygon":
      return [L.polygon(L.GeoJSON.coordsToLatLngs(coordinates, 2))];
    case "MultiLineString":
      return [L.polyline(L.GeoJSON.coordsToLatLngs(coordinates, 1))];
    default:
      return [];
  }
}

/**
 * Every place gets a dot, since a stockpile is smaller than a pixel on the map of a whole mine.
 * @param {Places["features"][0] & { shapes: Shape[] }} feature
 * @returns {Mark}
 */
function createMark({ properties: place, geometry, shapes }) {
  const at =
    geometry.type === "Point"
      ? L.latLng(geometry.coordinates[1], geometry.coordinates[0])
      : shapes[0].getCenter();
  const dot = L.circleMarker(at, { radius: 0, interactive: place.kind === "source" }).addTo(
    placeLayer,
  );
  const [label, hint] = [document.createElement("div"), document.createElement("div")];
  const icon = L.divIcon({ html: label, className: "anchor", iconSize: [0, 0] });
  L.marker(at, { icon, keyboard: false, interactive: false }).addTo(placeLayer);
  for (const layer of [...shapes, dot]) {
    layer
      .bindTooltip(hint, { sticky: true })
      .on("click", () => update({ sheet: { source: place.id } }));
    layer.getElement()?.setAttribute("data-place", place.id);
  }
  return { place, at, shapes, dot, label, hint };
}

/**
 * @param {Mark} mark
 * @param {Ranked} ranked
 */
function showSource({ at, shapes, dot, label, hint }, { source, kg, share }) {
  const { name, condition, reading } = source;
  const unitPx = Math.min(remPx(), mapElement.clientWidth / 36);

  dot.setRadius(unitPx * ((source.is_pile ? 0.36 : 0.2) + 0.9 * Math.sqrt(share)));
  dot.getElement()?.setAttribute("class", `leaflet-interactive dot ${condition}`);
  for (const shape of shapes) {
    shape
      .getElement()
      ?.setAttribute(
        "class",
        `leaflet-interactive ${shape instanceof L.Polygon ? "outline" : "route"} ${condition}`,
      );
  }
  const isNamed = share >= NAMED_FROM_SHARE;
  hint.textContent = `${name} · ${words.conditions[condition]} · ${mass(kg)}`;
  label.className = isNamed ? "label source" : "";
  render(isNamed ? html`${name} <b>${mass(kg)}</b>` : "", label);
  if (
    isNamed &&
    isEroding(source) &&
    reading?.direction_deg != null &&
    !drawnPlume?.features.length
  ) {
    drift(at, reading.direction_deg + 180).addTo(driftLayer);
  }
}

/**
 * A wedge that shows the direction alone, and runs across the map. It stands in for a plume.
 * @param {L.LatLng} from
 * @param {number} towardsDeg
 */
function drift(from, towardsDeg) {
  const bounds = placeLayer.getBounds();
  const reachDeg = (2 * bounds.getNorthEast().distanceTo(bounds.getSouthWest())) / METRES_A_DEGREE;
  const radians = (/** @type {number} */ degrees) => (degrees * Math.PI) / 180;
  const corner = (/** @type {number} */ offsetDeg) =>
    L.latLng(
      from.lat + reachDeg * Math.cos(radians(towardsDeg + offsetDeg)),
      from.lng +
        (reachDeg * Math.sin(radians(towardsDeg + offsetDeg))) / Math.cos(radians(from.lat)),
    );
  return L.polygon([from, corner(-DRIFT_HALF_ANGLE_DEG), corner(DRIFT_HALF_ANGLE_DEG)], {
    className: "drift",
    pane: "drift",
    interactive: false,
  });
}

/**
 * @param {Mark} mark
 * @param {Status} status
 */
function showStation({ place, dot, label }, status) {
  const station = status.stations.find((each) => each.station === place.id);
  dot.getElement()?.setAttribute("class", "unseen");
  label.className = `label station ${station?.silent ? "no-data" : ""}`;
  // A monitor that measures no wind would only cover its receptor's name.
  if (
    station?.wind_10m_m_s == null &&
    status.air?.receptors.some((each) => each.monitor === place.id)
  ) {
    render(nothing, label);
    return;
  }
  const wind = station?.silent ? words.silent : station ? speed(station.wind_10m_m_s) : "";
  render(
    html`${windArrow(station?.direction_deg ?? null)}<span>${place.name} <b>${wind}</b></span>`,
    label,
  );
}

/**
 * @param {Mark} mark
 * @param {boolean} isDownwind
 * @param {Status} status
 */
function showReceptor({ place, dot, label }, isDownwind, { air }) {
  const own = air?.receptors.find((each) => each.name === place.id);
  dot.getElement()?.setAttribute("class", "unseen");
  label.className = `label receptor ${isDownwind ? "eroding" : ""}`;
  render(
    html`<svg viewBox="0 0 16 16" aria-hidden="true"><path d="M8 1 0 8h2v7h4v-4h4v4h4V8h2z" /></svg>
      <span
        >${place.name} ${isDownwind ? html`<b>${words.downwind}</b>` : ""}
        ${air && own && (own.modelled ?? 0) >= 1 ? html`<b>${modelledNow(own, air)}</b>` : ""}</span
      >`,
    label,
  );
}
