package dev.saltation.dispersion;

import dev.saltation.place.Plane;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Integrates the plume of a point over polygons, for one receptor. Here x is how far the receptor
 * lies downwind of a point, and y how far across.
 *
 * <p>Across the wind the integral is a difference of normal distributions at the edges. Each of
 * those is a step at y = 0, less a tail. The steps add up to an integral along the axis, and each
 * tail is an integral along its edge. An edge far from the axis has no tail, so it costs nothing.
 */
final class AreaIntegral {

  /** ISC leaves out what is nearer than this. */
  static final double NEAREST_M = 1.01;

  // A piece within these limits is smooth enough for Gauss's rule of three points.
  private static final double WIDEST_RATIO = 1.15;
  private static final double MOST_SIGMAS = 0.7;

  private static final double GAUSS_OFFSET = Math.sqrt(0.6) / 2;

  /**
   * Where an edge crosses the axis, and whether the axis enters a polygon there (1) or leaves it
   * (−1).
   */
  private record Crossing(double downwindM, int enters) {}

  private final Airflow air;
  private final Stability stability;
  private final double releaseHeightM;
  private final double receptorHeightM;
  private final List<Crossing> crossings = new ArrayList<>();
  private double tails;

  AreaIntegral(Airflow air, double releaseHeightM, double receptorHeightM) {
    this.air = air;
    this.releaseHeightM = releaseHeightM;
    this.receptorHeightM = receptorHeightM;
    stability = air.stability();
  }

  /** A ring that runs clockwise is taken away. */
  void addRing(List<Plane.Offset> ring, Plane.Offset receptor) {
    double lastX = 0;
    double lastY = 0;
    for (int index = 0; index <= ring.size(); index++) {
      Plane.Offset corner = ring.get(index % ring.size());
      double eastM = receptor.eastM() - corner.eastM();
      double northM = receptor.northM() - corner.northM();
      double x = air.downwindM(eastM, northM);
      double y = air.crosswindM(eastM, northM);
      if (index > 0) {
        addEdge(lastX, lastY, x, y);
      }
      lastX = x;
      lastY = y;
    }
  }

  /** The concentration, times the wind speed, over the emission of a square metre. */
  double total() {
    crossings.sort(Comparator.comparingDouble(Crossing::downwindM));
    double sum = tails;
    int layers = 0;
    for (int index = 0; index + 1 < crossings.size(); index++) {
      layers += crossings.get(index).enters;
      if (layers != 0) {
        // On the axis the tail is a half.
        sum +=
            2
                * layers
                * tail(crossings.get(index).downwindM, 0, crossings.get(index + 1).downwindM, 0);
      }
    }
    return Math.max(0, sum);
  }

  private void addEdge(double x1, double y1, double x2, double y2) {
    int side = y1 < 0 ? -1 : 1;
    if ((y1 < 0) == (y2 < 0)) {
      tails += side * tail(x1, Math.abs(y1), x2, Math.abs(y2));
    } else {
      double x = x1 + (x2 - x1) * y1 / (y1 - y2);
      crossings.add(new Crossing(x, side));
      tails += side * (tail(x1, Math.abs(y1), x, 0) - tail(x, 0, x2, Math.abs(y2)));
    }
  }

  /** The integral along a line on one side of the axis. It is negative where x falls. */
  private double tail(double x1, double y1, double x2, double y2) {
    if (x2 < x1) {
      return -tail(x2, y2, x1, y1);
    }
    if (x2 <= NEAREST_M || x2 - x1 < 1e-9 * x2) {
      return 0;
    }
    double slope = (y2 - y1) / (x2 - x1);
    if (x1 < NEAREST_M) {
      return tail(NEAREST_M, y1 + slope * (NEAREST_M - x1), x2, y2);
    }
    double widestM = stability.sigmaYM(x2);
    if (Math.min(y1, y2) >= NormalTail.REACH * widestM) {
      return 0;
    }
    double cutX = stability.nextFitM(x1);
    if (cutX >= x2) {
      if (x2 <= WIDEST_RATIO * x1 && Math.abs(y1 * x2 / x1 - y2) <= MOST_SIGMAS * widestM) {
        double middleX = (x1 + x2) / 2;
        double middleY = (y1 + y2) / 2;
        double offsetM = GAUSS_OFFSET * (x2 - x1);
        return (x2 - x1)
            / 18
            * (8 * at(middleX, middleY)
                + 5 * at(middleX - offsetM, middleY - slope * offsetM)
                + 5 * at(middleX + offsetM, middleY + slope * offsetM));
      }
      cutX = Math.sqrt(x1 * x2);
    }
    double cutY = y1 + slope * (cutX - x1);
    return tail(x1, y1, cutX, cutY) + tail(cutX, cutY, x2, y2);
  }

  private double at(double x, double y) {
    return NormalTail.beyond(Math.abs(y) / stability.sigmaYM(x))
        * air.verticalDensityPerM(stability.sigmaZM(x), releaseHeightM, receptorHeightM);
  }
}
