// Adds an inventory's rows up. A missing part makes a sum a lower bound, and never counts as zero.
/** @import { InventoryRow, Sum } from "./types.js" */
import { locale } from "../language.js";

/** Below this, a figure is marked as resting on part of its wind. */
export const LOW_COVERAGE_PCT = 90;

const TONNES_FROM_KG = 10_000;

/**
 * @param {InventoryRow[]} rows
 * @param {string} field such as gross_pm10_kg
 * @returns {Sum}
 */
export function sumOf(rows, field) {
  const known = rows.flatMap((row) => (typeof row[field] === "number" ? [row[field]] : []));
  return {
    kg: known.length ? known.reduce((sum, kg) => sum + kg, 0) : null,
    isPartial: known.length < rows.length,
    hasGaps: rows.some((row) => (row.coverage_pct ?? 100) < LOW_COVERAGE_PCT),
  };
}

/**
 * @template T
 * @param {T[]} items
 * @param {(item: T) => string} keyOf
 */
export function grouped(items, keyOf) {
  /** @type {Map<string, T[]>} */
  const groups = new Map();
  for (const item of items) {
    const group = groups.get(keyOf(item)) ?? [];
    groups.set(keyOf(item), group);
    group.push(item);
  }
  return groups;
}

/**
 * One unit for all of a table, so that its figures can be compared by eye.
 * @param {number | null} totalKg
 * @param {number} tonnesFromKg
 */
export function unitFor(totalKg, tonnesFromKg = TONNES_FROM_KG) {
  const [symbol, kgPerUnit] = (totalKg ?? 0) >= tonnesFromKg ? ["t", 1000] : ["kg", 1];
  const digits = symbol === "t" ? 2 : 1;
  const format = new Intl.NumberFormat(locale, {
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
  });
  const least = 10 ** -digits;
  /** @param {Pick<Sum, "kg" | "isPartial">} sum */
  const write = ({ kg, isPartial }) => {
    if (kg === null) {
      return "–";
    }
    const value = kg / kgPerUnit;
    if (value > 0 && value < least / 2) {
      return isPartial ? ">\u00a00" : `<${format.format(least)}`;
    }
    return (isPartial ? "≥\u00a0" : "") + (value === 0 ? "0" : format.format(value));
  };
  return { symbol, write };
}
