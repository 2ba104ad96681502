package dev.saltation.place;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;

/** A point on the WGS 84 ellipsoid. */
public record Position(double longitudeDeg, double latitudeDeg) {
  /** The middle of the box around some positions, which may lie across the date line. */
  public static Position middleOf(List<Position> positions) {
    double firstDeg = positions.get(0).longitudeDeg;
    DoubleSummaryStatistics eastDeg =
        positions.stream()
            .mapToDouble(each -> Math.IEEEremainder(each.longitudeDeg - firstDeg, 360))
            .summaryStatistics();
    DoubleSummaryStatistics northDeg =
        positions.stream().mapToDouble(Position::latitudeDeg).summaryStatistics();
    return new Position(
        Math.IEEEremainder(firstDeg + (eastDeg.getMin() + eastDeg.getMax()) / 2, 360),
        (northDeg.getMin() + northDeg.getMax()) / 2);
  }

  /** In a straight line, which up to 300 km is within 0.01% of the way over the ground. */
  public double distanceM(Position other) {
    return Geocentric.of(this).minus(Geocentric.of(other)).lengthM();
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%.5f° %s %.5f° %s",
        Math.abs(latitudeDeg),
        latitudeDeg < 0 ? "S" : "N",
        Math.abs(longitudeDeg),
        longitudeDeg < 0 ? "W" : "E");
  }
}
