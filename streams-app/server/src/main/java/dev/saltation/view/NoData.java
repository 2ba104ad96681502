package dev.saltation.view;

/** Why a source's present is not known. */
public enum NoData {
  SET_ASIDE,
  NEVER_REPORTED,
  SILENT,
  /** Its station reports, but the readings are excluded, rejected, or of no use to its method. */
  UNUSABLE,
  /** Its station reports too seldom to tell of the present. */
  TOO_OLD,
  /** Its latest reading is calm, but is stamped in the future. */
  CLOCK_AHEAD
}
