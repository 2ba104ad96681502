// What a new site's engineer says of its pile and its anemometer.
/** @import { Task } from "./task.js" */
/** @import { Outlines } from "./types.js" */
import { html, nothing } from "../lit/lit-html.js";
import { live } from "../lit/directives/live.js";

import { redraw } from "./address.js";
import { readOutlines, sizeOf } from "./outlines.js";
import { dropZone, progressOf, select, serverWarnings, valueOf } from "./parts.js";
import { words } from "./words.js";

const MEASURED = "measured";

/**
 * With a decimal point, or null where it is no number or has two readings: 12.000 is twelve thousand
 * in Chile and twelve elsewhere.
 * @param {string} text
 */
function numberIn(text) {
  const digits = text.trim().replace(",", ".");
  return /^(\d+(\.\d+)?)?$/.test(digits) && !/^[1-9]\d{0,2}\.\d{3}$/.test(digits) ? digits : null;
}

export class PileForm {
  /** @type {Record<string, string>} */
  #values = { size: "area" };
  /** @type {File | null} */
  #map = null;
  /** @type {Task<Outlines> | null} */
  #features = null;

  /** The feature that is the pile, where its size comes from a map. */
  get outline() {
    const index = Number(this.#values.feature || this.#areas()[0]?.index);
    const areaM2 = this.#features?.value?.features[index]?.area_m2;
    return this.#values.size === "outline" && this.#map && areaM2
      ? { map: this.#map, index, areaM2 }
      : null;
  }

  /** As the route of drafts takes them, or null while one that is needed is missing. */
  answers() {
    const { name, size, material } = this.#values;
    const numbers = [
      size === "area" ? "area_m2" : "",
      size === "cone" ? "diameter_m" : "",
      "pile_height_m",
      material === MEASURED ? "threshold_m_s" : "",
      "anemometer_height_m",
    ].map((field) => numberIn(this.#values[field] ?? ""));
    if (numbers.includes(null)) {
      return null;
    }
    const [area_m2, diameter_m, pile_height_m, threshold_m_s, anemometer_height_m] = numbers;
    const sized =
      size === "cone"
        ? diameter_m && pile_height_m && { diameter_m }
        : size === "area"
          ? area_m2 && { area_m2 }
          : this.outline && { area_m2: String(this.outline.areaM2) };
    return name?.trim() && sized && (material !== MEASURED || threshold_m_s)
      ? {
          name: name.trim(),
          ...sized,
          pile_height_m,
          ...(material === MEASURED ? { threshold_m_s } : { material }),
          disturbed: this.#values.disturbed,
          anemometer_height_m,
        }
      : null;
  }

  draw() {
    const { size, material } = this.#values;
    const { pile } = words;
    return html`
      <div class="settings">
        <label
          ><span>${pile.name}</span>
          <input
            name="name"
            maxlength="100"
            required
            autocomplete="off"
            .value=${live(this.#values.name ?? "")}
            @input=${this.#typed("name")}
        /></label>
        ${this.#select("size", pile.size, pile.sizes)}
        ${size === "area" ? this.#number("area_m2", pile.area, "m²") : nothing}
        ${size === "cone" ? this.#number("diameter_m", pile.diameter, "m") : nothing}
        ${this.#number("pile_height_m", size === "cone" ? pile.height : pile.heightIfAny, "m")}
      </div>
      ${size === "outline" ? this.#outlineFields() : nothing}
      <div class="settings">
        ${this.#select("material", pile.material, pile.materials)}
        ${material === MEASURED ? this.#number("threshold_m_s", pile.threshold, "m/s") : nothing}
        ${this.#select("disturbed", pile.disturbed, pile.schedules)}
        ${this.#number("anemometer_height_m", pile.anemometer, "m")}
      </div>
    `;
  }

  #outlineFields() {
    const take = (/** @type {File[]} */ [map]) => {
      this.#map = map;
      this.#features = readOutlines(map);
      this.#values.feature = "";
    };
    const found = this.#features?.value;
    const areas = this.#areas();
    return html`
      ${dropZone("map", this.#map?.name ?? words.outlines.drop, words.outlines.dropHint, take)}
      ${progressOf(this.#features)}
      ${
        areas.length
          ? html`<div class="fields">
              ${this.#select("feature", words.pile.feature, Object.fromEntries(areas.map((each) => [each.index, `${each.name} (${sizeOf(each)})`])))}
            </div>`
          : found
            ? html`<p class="failure" role="alert">${words.pile.noAreas}</p>`
            : nothing
      }
      ${serverWarnings(words.file.warnings, found?.faults ?? [])}
    `;
  }

  #areas() {
    return (this.#features?.value?.features ?? [])
      .map((feature, index) => ({ ...feature, index }))
      .filter((feature) => feature.area_m2);
  }

  /**
   * @param {string} name
   * @param {string} label
   * @param {Record<string, string>} options
   */
  #select(name, label, options) {
    return select(name, label, Object.entries(options), this.#values[name] ?? "", (value) =>
      this.#set(name, value),
    );
  }

  /**
   * A field of text, since a browser's own field of numbers reads 12.000 by a rule of its own.
   * @param {string} name
   * @param {string} label
   * @param {string} unit
   */
  #number(name, label, unit) {
    const text = this.#values[name] ?? "";
    const isFaulty = numberIn(text) === null;
    return html`<label
      ><span>${label}, ${unit}</span>
      <input
        name=${name}
        inputmode="decimal"
        autocomplete="off"
        aria-invalid=${isFaulty}
        .value=${live(text)}
        @input=${this.#typed(name)}
      />
      ${isFaulty ? html`<small class="problem" role="alert">${words.pile.noNumber}</small>` : nothing}</label
    >`;
  }

  /** @param {string} name */
  #typed(name) {
    return (/** @type {Event} */ event) => this.#set(name, valueOf(event));
  }

  /**
   * @param {string} name
   * @param {string} value
   */
  #set(name, value) {
    this.#values[name] = value;
    redraw();
  }
}
