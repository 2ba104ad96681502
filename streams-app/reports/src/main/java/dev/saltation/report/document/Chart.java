package dev.saltation.report.document;

import dev.saltation.place.Plane;
import java.util.List;
import java.util.SortedMap;

/** A picture of some numbers. */
public sealed interface Chart {
  String title();

  List<Series> series();

  /** A value for each label or sector. What is unknown is NaN. */
  record Series(String name, List<Double> values) {}

  /** Bars side by side, or else lines. */
  record Plot(
      String title, List<String> labels, List<Series> series, boolean hasBars, List<Mark> marks)
      implements Chart {

    public Plot(String title, List<String> labels, List<Series> series, boolean hasBars) {
      this(title, labels, series, hasBars, List.of());
    }
  }

  /** An upright line in a plot, so many labels' widths from its left edge. */
  record Mark(double position, String text) {}

  /**
   * Contours over a site, with north up.
   *
   * @param series names the levels, from the lowest up
   * @param contours each level's rings, of which one inside another is a hole
   * @param places the lines of the sources, of which one with a single point is a dot
   */
  record Map(
      String title,
      List<Series> series,
      List<List<List<Plane.Offset>>> contours,
      List<List<Plane.Offset>> places,
      SortedMap<String, Plane.Offset> receptors,
      Plane.Offset southWest,
      Plane.Offset northEast)
      implements Chart {}

  /** Percentages by sector, clockwise from north, stacked from the first series outwards. */
  record Rose(
      String title, String remark, List<String> sectors, List<Series> series, double outerPct)
      implements Chart {}
}
