// Numbers and times as people read them. A missing value is a dash, never a zero.
import { locale, words } from "./language.js";

const MISSING = "–";
const KG_SHOWN_AS_TONNES = 10_000;

const numberFormats = [0, 1, 2].map(
  (digits) =>
    new Intl.NumberFormat(locale, { minimumFractionDigits: digits, maximumFractionDigits: digits }),
);
const relative = new Intl.RelativeTimeFormat(locale, { numeric: "auto", style: "short" });

let site;

/** Times are on the site's clock, wherever the reader is. */
export function showTimesIn(zoneId, now) {
  // Java has spellings of a fixed offset that browsers do not know, such as Z and UTC-04:00.
  const timeZone = zoneId.replace(/^(Z|UT)$/, "UTC").replace(/^(UTC?|GMT)(?=[+-])/, "");
  const format = (options) => new Intl.DateTimeFormat(locale, { timeZone, ...options });
  const time = { hour: "2-digit", minute: "2-digit", hourCycle: "h23" };
  site = {
    nowMs: Date.parse(now),
    time: format(time),
    day: format({ day: "numeric", month: "short" }),
    date: format({ dateStyle: "medium" }),
  };
}

export const number = (value, digits) =>
  value == null ? MISSING : numberFormats[digits].format(value);

const withUnit = (value, digits, unit) =>
  value == null ? MISSING : `${number(value, digits)}${unit}`;

export const speed = (metresPerSecond) => withUnit(metresPerSecond, 1, "\u00a0m/s");
export const percent = (share) => withUnit(share == null ? null : 100 * share, 0, "%");

export const mass = (kg) =>
  kg >= KG_SHOWN_AS_TONNES
    ? withUnit(kg / 1000, 1, "\u00a0t")
    : withUnit(kg, kg > 0 && kg < 100 ? 1 : 0, "\u00a0kg");

export const windFrom = (degrees) =>
  degrees == null ? "" : words.from(words.compass[Math.round(degrees / 22.5) % 16]);

export const flagNames = (flags) =>
  flags
    .split(/[\s,]+/)
    .filter(Boolean)
    .map((flag) => words.flags[flag] ?? flag);

export const clock = (time) => site.time.format(new Date(time));

/** With the day unless it is today, and with the year too unless it is near. */
export function when(time) {
  const date = new Date(time);
  if (site.date.format(date) === site.date.format(site.nowMs)) {
    return clock(time);
  }
  const isNear = Math.abs(date - site.nowMs) < 180 * 86_400_000;
  return `${(isNear ? site.day : site.date).format(date)} ${clock(time)}`;
}

export function ago(time) {
  const seconds = Math.max(0, (site.nowMs - Date.parse(time)) / 1000);
  const [unit, length] = [
    ["day", 86_400],
    ["hour", 3600],
    ["minute", 60],
  ].find(([, length]) => seconds >= 2 * length) ?? ["second", 1];
  return relative.format(-Math.floor(seconds / length), unit);
}
