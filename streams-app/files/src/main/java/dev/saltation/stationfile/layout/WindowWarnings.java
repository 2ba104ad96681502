package dev.saltation.stationfile.layout;

import dev.saltation.site.FileSettings.Role;
import dev.saltation.stationfile.table.Findings;
import dev.saltation.time.Millis;
import java.util.Map;

/**
 * Warns where the time that a column's values cover does not fit the step between rows. A gust of
 * part of the step misses some, and rain over another time than the step adds up wrong.
 */
final class WindowWarnings {
  private WindowWarnings() {}

  static void check(
      Header header, Map<Role, Measure> measures, RainKind rainKind, Findings findings) {
    for (Measure measure : measures.values()) {
      Column column = measure.columns().get(0);
      long windowS = Vocabulary.windowS(column);
      boolean isAmount = measure.role() == Role.RAIN && rainKind == RainKind.AMOUNT;
      if (isAmount && windowS == 0 && header.isRateOfOtherRows(column)) {
        findings.warn(
            measure.label()
                + " is named as a rate, but counts as each row's amount, so the rain is wrong unless the rows are an hour apart");
      }
      if (measure.role().isDust()
          && Vocabulary.isOfADayOrMore(column)
          && header.stepS(column) > 0
          && 2 * header.stepS(column) * Millis.SECOND < Millis.DAY) {
        findings.warn(
            measure.label()
                + " is named as the mean of a day, but counts as each row's own, so its peaks are smoothed away; if another column fits better, name it with --column "
                + measure.role().label()
                + "=NAME");
      }
      long stepS =
          windowS > 0 && (isAmount || measure.role() == Role.GUST) ? header.stepS(column) : 0;
      boolean isShorter = 8 * windowS < 7 * stepS;
      if (stepS > 0 && (isShorter || (isAmount && 7 * windowS > 8 * stepS))) {
        findings.warn(
            measure.label()
                + " covers "
                + windowS / 60
                + " min, but its rows are "
                + Math.round(stepS / 60.0)
                + " min apart, so "
                + (!isAmount
                    ? "stronger gusts between them are missed"
                    : isShorter
                        ? "rain between them is missed"
                        : "the same rain counts more than once")
                + "; if another column fits better, name it with --column "
                + measure.role().label()
                + "=NAME");
      }
    }
  }
}
