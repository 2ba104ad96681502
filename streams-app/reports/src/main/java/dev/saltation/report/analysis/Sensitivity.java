package dev.saltation.report.analysis;

import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.Inventory;
import dev.saltation.ledger.Variation;
import dev.saltation.site.Source;

/** The changes to wind and threshold that a report tries. */
public enum Sensitivity {
  WIND_UP(1.05, 1),
  WIND_DOWN(0.95, 1),
  THRESHOLD_UP(1, 1.1),
  THRESHOLD_DOWN(1, 0.9);

  private final double windScale;
  private final double thresholdScale;

  Sensitivity(double windScale, double thresholdScale) {
    this.windScale = windScale;
    this.thresholdScale = thresholdScale;
  }

  public Inventory totals(Study study) {
    return inventory(study, Breakdown.TOTAL);
  }

  /** Whether it can move this source. */
  public boolean bearsOn(Source source) {
    return thresholdScale == 1 ? !source.windStations().isEmpty() : source.erodes();
  }

  public Inventory inventory(Study study, Breakdown by) {
    return study.inventoryWith(
        new Variation(
            source -> true, windScale, parameters -> parameters.withThresholdTimes(thresholdScale)),
        by);
  }
}
