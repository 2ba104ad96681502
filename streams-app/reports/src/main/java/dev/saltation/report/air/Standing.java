package dev.saltation.report.air;

import dev.saltation.dispersion.NormSeries;
import dev.saltation.method.Pollutant;
import dev.saltation.site.AirNorm;
import dev.saltation.site.Site;
import java.util.List;
import java.util.stream.Stream;

/**
 * One place's year beside a norm, in the norm's unit.
 *
 * @param place a receptor, or a monitor's station
 */
public record Standing(
    String place,
    boolean isMeasured,
    Pollutant pollutant,
    AirNorm norm,
    NormSeries.Statistics year,
    List<Finding> findings) {

  /** D.S. 12/2021 allows PM10 this many days a year above its limit. */
  private static final int MOST_DAYS_ABOVE_IN_CHILE = 7;

  /** What a year's statistics reach. */
  public enum Finding {
    REACHES_HOUR_LIMIT,
    REACHES_DAY_LIMIT,
    TOO_MANY_DAYS_ABOVE,
    /** By the mean of three years under Chile's norms, and by the year's own under others. */
    REACHES_YEAR_LIMIT,
    SIGNIFICANT_BY_DAY,
    SIGNIFICANT_BY_YEAR
  }

  static List<Standing> of(
      Site site, String place, boolean isMeasured, Pollutant pollutant, NormSeries series) {
    AirNorm norm = series.norm();
    boolean isChilean = site.air().ownNorms() == null;
    return series.years().stream()
        .map(
            year ->
                new Standing(
                    place,
                    isMeasured,
                    pollutant,
                    norm,
                    year,
                    Stream.of(Finding.values())
                        .filter(
                            finding ->
                                switch (finding) {
                                  case REACHES_HOUR_LIMIT ->
                                      year.highestHourUgM3() >= norm.hourUgM3();
                                  case REACHES_DAY_LIMIT -> year.percentileUgM3() >= norm.dayUgM3();
                                  case TOO_MANY_DAYS_ABOVE ->
                                      isChilean
                                          && pollutant == Pollutant.PM10
                                          && year.daysAbove() > MOST_DAYS_ABOVE_IN_CHILE;
                                  case REACHES_YEAR_LIMIT ->
                                      (isChilean ? year.threeYearUgM3() : year.meanUgM3())
                                          >= norm.yearUgM3();
                                  case SIGNIFICANT_BY_DAY ->
                                      !isMeasured
                                          && year.percentileUgM3() > norm.significantDayUgM3();
                                  case SIGNIFICANT_BY_YEAR ->
                                      !isMeasured && year.meanUgM3() > norm.significantYearUgM3();
                                })
                        .toList()))
        .toList();
  }
}
