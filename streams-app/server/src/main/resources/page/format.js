// Numbers and times as people read them. A missing value is a dash, never a zero.
import { locale, words } from "./language.js";

/** @typedef {number | null | undefined} Measure */

const MISSING = "–";
const KG_SHOWN_AS_TONNES = 10_000;

const numberFormats = [0, 1, 2].map(
  (digits) =>
    new Intl.NumberFormat(locale, { minimumFractionDigits: digits, maximumFractionDigits: digits }),
);
const plain = new Intl.NumberFormat(locale, { maximumFractionDigits: 6 });
const relative = new Intl.RelativeTimeFormat(locale, { numeric: "auto", style: "short" });

let site = clockOf("UTC", 0);

/**
 * Times are on the site's clock, wherever the reader is.
 * @param {string} zoneId
 * @param {string} now
 */
export function showTimesIn(zoneId, now) {
  // Java has spellings of a fixed offset that browsers do not know, such as Z and UTC-04:00.
  site = clockOf(
    zoneId.replace(/^(Z|UT)$/, "UTC").replace(/^(UTC?|GMT)(?=[+-])/, ""),
    Date.parse(now),
  );
}

/**
 * @param {string} timeZone
 * @param {number} nowMs
 */
function clockOf(timeZone, nowMs) {
  const format = (/** @type {Intl.DateTimeFormatOptions} */ options, tag = locale) =>
    new Intl.DateTimeFormat(tag, { timeZone, ...options });
  return {
    nowMs,
    time: format({ hour: "2-digit", minute: "2-digit", hourCycle: "h23" }),
    day: format({ day: "numeric", month: "short" }),
    date: format({ dateStyle: "medium" }),
    // Swedish writes dates and times as ISO 8601 does.
    iso: format({ dateStyle: "short", timeStyle: "short" }, "sv"),
  };
}

/**
 * @param {Measure} value
 * @param {number} digits
 */
export const number = (value, digits) =>
  value == null ? MISSING : numberFormats[digits].format(value);

/**
 * @param {Measure} value
 * @param {number} digits
 * @param {string} unit
 */
const withUnit = (value, digits, unit) =>
  value == null ? MISSING : `${number(value, digits)}${unit}`;

/**
 * With as many decimals as it has.
 * @param {number} value
 */
export const plainNumber = (value) => plain.format(value);

/** @param {number} seconds */
export function duration(seconds) {
  /** @type {[string, number][]} */
  const units = [
    ["d", 86_400],
    ["h", 3600],
    ["min", 60],
  ];
  const [unit, length] = units.find(
    ([, length]) => seconds % length === 0 || seconds > 3 * length,
  ) ?? ["s", 1];
  return `${plainNumber(Math.round((10 * seconds) / length) / 10)}\u00a0${unit}`;
}

/** @param {Measure} metresPerSecond */
export const speed = (metresPerSecond) => withUnit(metresPerSecond, 1, "\u00a0m/s");
/** @param {Measure} share */
export const percent = (share) => withUnit(share == null ? null : 100 * share, 0, "%");

/** @param {Measure} kg */
export const mass = (kg) =>
  kg == null || kg === 0
    ? withUnit(kg, 0, "\u00a0kg")
    : kg >= KG_SHOWN_AS_TONNES
      ? withUnit(kg / 1000, 1, "\u00a0t")
      : `${kg < 0.05 ? "<" : ""}${withUnit(Math.max(kg, 0.1), kg < 100 ? 1 : 0, "\u00a0kg")}`;

/** @param {Measure} degrees */
export const windFrom = (degrees) =>
  degrees == null ? "" : words.from(words.compass[Math.round(degrees / 22.5) % 16]);

/** @param {string} flags */
export const flagNames = (flags) =>
  flags
    .split(/[\s,]+/)
    .filter(Boolean)
    .map((flag) => words.flags[flag] ?? flag);

/** @param {string} time */
export const clock = (time) => site.time.format(new Date(time));

/**
 * As a field of a form takes it.
 * @param {string} time
 */
export const localTime = (time) => site.iso.format(new Date(time)).replace(" ", "T");

/**
 * As `saltation event --time` takes it, with no date for today.
 * @param {string} time
 */
export function stamp(time) {
  const [date, hour] = localTime(time).split("T");
  return site.iso.format(site.nowMs).startsWith(date) ? hour : `${date} ${hour}`;
}

/**
 * With the day unless it is today, and with the year too unless it is near.
 * @param {string} time
 */
export function when(time) {
  const date = new Date(time);
  if (site.date.format(date) === site.date.format(site.nowMs)) {
    return clock(time);
  }
  const isNear = Math.abs(date.getTime() - site.nowMs) < 180 * 86_400_000;
  return `${(isNear ? site.day : site.date).format(date)} ${clock(time)}`;
}

/** @param {string} time */
export function ago(time) {
  const seconds = Math.max(0, (site.nowMs - Date.parse(time)) / 1000);
  /** @type {[Intl.RelativeTimeFormatUnit, number][]} */
  const units = [
    ["day", 86_400],
    ["hour", 3600],
    ["minute", 60],
  ];
  const [unit, length] = units.find(([, length]) => seconds >= 2 * length) ?? ["second", 1];
  return relative.format(-Math.floor(seconds / length), unit);
}
