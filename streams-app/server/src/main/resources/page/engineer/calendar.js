// Periods and times on the site's clock. A period is written 2024, 2024-03 or 2024-03-19.
import { localTime } from "../format.js";
import { locale } from "../language.js";

const DAY_MS = 86_400_000;

/**
 * A local date or time, as if it were in UTC, where no day is short.
 * @param {string} local
 */
const plainMs = (local) =>
  Date.parse(`${local.slice(0, 16)}${"0000-01-01T00:00".slice(local.length)}Z`);

/** @param {number} ms */
const dateAt = (ms) => new Date(ms).toISOString().slice(0, 10);

/** @param {string | null} text */
export const isPeriod = (text) =>
  /^\d{4}(-\d\d){0,2}$/.test(text ?? "") && !Number.isNaN(plainMs(text ?? ""));

/** @param {string} period */
export const firstDay = (period) => dateAt(plainMs(period));

/**
 * The period of the same length, some steps later.
 * @param {string} period
 * @param {number} steps
 */
export function shifted(period, steps) {
  const date = new Date(plainMs(period));
  if (period.length === 10) {
    date.setUTCDate(date.getUTCDate() + steps);
  } else {
    date.setUTCMonth(date.getUTCMonth() + steps * (period.length === 4 ? 12 : 1));
  }
  return dateAt(date.getTime()).slice(0, period.length);
}

/**
 * @param {string} from
 * @param {string} to
 */
export const daysBetween = (from, to) => (plainMs(to) - plainMs(from)) / DAY_MS;

/** @type {Map<string, Intl.DateTimeFormat>} */
const formats = new Map();

/**
 * @param {string} local
 * @param {Intl.DateTimeFormatOptions} options
 */
export function written(local, options) {
  const key = JSON.stringify(options);
  const format =
    formats.get(key) ?? new Intl.DateTimeFormat(locale, { timeZone: "UTC", ...options });
  formats.set(key, format);
  return format.format(plainMs(local));
}

/** @param {string} period */
export const periodName = (period) =>
  period.length === 4
    ? period
    : written(period, {
        year: "numeric",
        ...(period.length === 7 ? { month: "long" } : { month: "short", day: "numeric" }),
      });

/**
 * An instant with its date and its time of day, on the site's clock.
 * @param {string} instant
 */
export function moment(instant) {
  const local = localTime(instant);
  return `${periodName(local.slice(0, 10))} ${local.slice(11)}`;
}

/**
 * The instant at which the site's clock shows this time. Of a repeated hour it takes one.
 * @param {string} local
 */
export function instantOf(local) {
  const offsetMs = (/** @type {number} */ ms) =>
    plainMs(localTime(new Date(ms).toISOString())) - ms;
  const wantedMs = plainMs(local);
  return new Date(wantedMs - offsetMs(wantedMs - offsetMs(wantedMs))).toISOString();
}
