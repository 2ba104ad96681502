package dev.saltation.ledger;

/** How much of the pending work one settling takes on. */
public enum Scope {
  /** Each hour's weather and emissions. Totals and the sources' states wait, unless much is pending. */
  HOURS,
  ALL,
  /** The emissions and their totals, for a ledger whose results are only read from its figures. */
  FIGURES
}
