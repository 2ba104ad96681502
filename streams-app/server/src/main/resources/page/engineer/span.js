// The time that a view is about, and the fields that choose it.
/** @import { Site, Span } from "./types.js" */
import { html, nothing } from "../lit/lit-html.js";
import { asked, go, here } from "./address.js";
import { daysBetween, firstDay, isPeriod, periodName, shifted, written } from "./calendar.js";
import { select, valueOf } from "./parts.js";
import { words } from "./words.js";

const ALL = "all";
const OTHER = "other";

/**
 * With none in the address, it is the year of the latest reading.
 * @param {Site} site
 * @returns {Span}
 */
export function askedSpan(site) {
  const [period, from, to] = ["period", "from", "to"].map(asked);
  if (from && to && isPeriod(from) && isPeriod(to)) {
    return { from: firstDay(from), to: firstDay(to) };
  }
  if (period && isPeriod(period)) {
    return { period };
  }
  const thisYear = String(new Date().getFullYear());
  const years = yearsOf(site);
  const latest = years.includes(thisYear) ? thisYear : years.at(-1);
  return period === ALL || !latest ? {} : { period: latest };
}

/**
 * As an address names it.
 * @param {Span} span
 */
export const inAddress = ({ period, from, to }) => ({
  period: from ? null : (period ?? ALL),
  from,
  to,
});

/** The span in this address, for a link to another view. */
export const carriedSpan = () => ({
  period: asked("period"),
  from: asked("from"),
  to: asked("to"),
});

/**
 * Its first day, and the day after its last.
 * @param {Span} span
 * @param {Site} site
 */
export function daysOf({ period, from, to }, site) {
  if (period) {
    return { from: firstDay(period), to: firstDay(shifted(period, 1)) };
  }
  const today = new Date().toISOString();
  return {
    from: from ?? (site.first ?? today).slice(0, 10),
    to: to ?? shifted((site.last ?? today).slice(0, 10), 1),
  };
}

/**
 * The part of a period that lies in the span.
 * @param {string} period
 * @param {Span} span
 * @returns {Span}
 */
export function partOf(period, { from, to }) {
  const [start, end] = [firstDay(period), firstDay(shifted(period, 1))];
  return from && to && (from > start || to < end)
    ? { from: from > start ? from : start, to: to < end ? to : end }
    : { period };
}

/** @param {Span} span */
export const spanName = ({ period, from, to }) =>
  period
    ? periodName(period)
    : from && to
      ? `${periodName(from)} – ${periodName(shifted(to, -1))}`
      : words.allTime;

/**
 * @param {Span} span
 * @param {Site} site
 */
export function spanFields(span, site) {
  const show = (/** @type {Span} */ other) => go(here(inAddress(other)));
  const { period = "" } = span;
  const year = period.slice(0, 4);
  const years = [...new Set([...yearsOf(site), year])].filter(Boolean).toSorted();
  const month = period.length >= 7 ? period.slice(0, 7) : "";
  /** @type {(name: string, label: string, whole: string, all: string, parts: string[][]) => unknown} */
  const within = (name, label, whole, all, parts) =>
    select(name, label, [[whole, all], ...parts], period.slice(0, whole.length + 3), (chosen) =>
      show({ period: chosen }),
    );
  /** @type {(first: string, count: number, name: Intl.DateTimeFormatOptions) => string[][]} */
  const series = (first, count, name) =>
    Array.from({ length: count }, (_, at) => shifted(first, at)).map((each) => [
      each,
      written(each, name),
    ]);
  return html`
    ${select(
      "year",
      words.period,
      [[ALL, words.allTime], ...years.map((each) => [each, each]), [OTHER, words.otherSpan]],
      span.from ? OTHER : year || ALL,
      (chosen) =>
        show(chosen === OTHER ? daysOf(span, site) : chosen === ALL ? {} : { period: chosen }),
    )}
    ${year ? within("month", words.month, year, words.wholeYear, series(`${year}-01`, 12, { month: "long" })) : nothing}
    ${
      month
        ? within(
            "day",
            words.day,
            month,
            words.wholeMonth,
            series(`${month}-01`, daysBetween(month, shifted(month, 1)), { day: "numeric" }),
          )
        : nothing
    }
    ${
      period
        ? html`<span class="buttons">
            <a
              class="button"
              aria-label=${words.earlier}
              href=${here({ period: shifted(period, -1) })}
              >‹</a
            >
            <a class="button" aria-label=${words.later} href=${here({ period: shifted(period, 1) })}
              >›</a
            >
          </span>`
        : nothing
    }
    ${
      span.from && span.to
        ? html`${dateField("from", words.firstDay, span.from, (from) => show({ ...span, from }))}
          ${dateField("to", words.lastDay, shifted(span.to, -1), (last) => show({ ...span, to: shifted(last, 1) }))}`
        : nothing
    }
  `;
}

/**
 * @param {string} name
 * @param {string} label
 * @param {string} date
 * @param {(date: string) => void} choose
 */
function dateField(name, label, date, choose) {
  // A year that is half typed is a date too.
  const changed = (/** @type {Event} */ event) =>
    /^(19|2[01])\d\d-/.test(valueOf(event)) && choose(valueOf(event));
  return html`<label
    ><span>${label}</span>
    <input
      type="date"
      name=${name}
      min="1900-01-01"
      max="2199-12-31"
      value=${date}
      @change=${changed}
  /></label>`;
}

/** @param {Site} site */
function yearsOf({ first, last }) {
  const [from, to] = [first, last].map((time) => Number(time?.slice(0, 4)));
  return first ? Array.from({ length: to - from + 1 }, (_, at) => String(from + at)) : [];
}
