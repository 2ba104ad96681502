package dev.saltation.alert;

import org.jspecify.annotations.Nullable;

/** A change to an alert or to a station's freshness, to be published. */
public sealed interface Notice {
  /**
   * An alert opened, changed or closed, or was retracted because late data showed it to be false.
   */
  record OfAlert(Alert alert, boolean retracted) implements Notice {}

  /**
   * A station's freshness changed. Null retracts one that is no longer defined.
   *
   * @param present null where it has never sent a reading
   */
  record OfStation(String station, @Nullable Freshness freshness, @Nullable Present present)
      implements Notice {
    public OfStation(String station, @Nullable Freshness freshness) {
      this(station, freshness, null);
    }
  }

  /**
   * The reading that stands for a station's present: its latest, or where its clock is ahead, the
   * one that came last. What it lacks, or has only as rejected or excluded, is NaN.
   *
   * @param timeMs its stamp, or its receipt where its clock is ahead
   * @param overdueMs when the station will be silent, unless another comes
   */
  record Present(long timeMs, long overdueMs, double drivingMS, double directionDeg) {}

  /** A station's latest stamp, if it has any, and whether the next is overdue. */
  record Freshness(@Nullable Long lastMs, boolean silent) {}
}
