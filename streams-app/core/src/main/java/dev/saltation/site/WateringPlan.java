package dev.saltation.site;

import dev.saltation.method.Expression;

/**
 * The water that one surface needs in one season.
 *
 * @param passM3 the water of one pass, with the steps that give it
 * @param dayM3 the water of a day's passes
 */
public record WateringPlan(
    String surface,
    String season,
    Form form,
    Expression areaM2,
    Expression passes,
    Expression passM3,
    Expression dayM3) {
  /** The filing whose arithmetic is followed. */
  public enum Form {
    EL_TURCO,
    MEJILLONES
  }
}
