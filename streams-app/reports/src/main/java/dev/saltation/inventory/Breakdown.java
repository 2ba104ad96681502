package dev.saltation.inventory;

/** The periods that an inventory has a row for. */
public enum Breakdown {
  TOTAL,
  YEAR,
  MONTH,
  DAY,
  HOUR,
  PHASE
}
