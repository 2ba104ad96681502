package dev.saltation.dispersion;

import dev.saltation.result.MeasuredDust;
import dev.saltation.result.Weather;
import dev.saltation.site.AirQuality;
import dev.saltation.site.Site;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Counts a monitor's hours by the direction of the wind, and by how dusty they were. */
public final class PollutionRose {

  public static final int SECTORS = 16;

  /** The PM10 at which each class but the first starts. */
  public static final List<Double> CLASSES_FROM_UG_M3 = List.of(25.0, 50.0, 100.0, 200.0);

  private final int[][] hours = new int[SECTORS][CLASSES_FROM_UG_M3.size() + 1];
  private final double[] sumsUgM3 = new double[SECTORS];
  private int allHours;

  /**
   * Takes the wind at the monitor, or where it has none that of the site's first station with a
   * direction.
   */
  public void add(Site site, String monitor, Map<String, Weather> stations) {
    Weather own = stations.get(monitor);
    MeasuredDust dust = own == null ? null : own.dust();
    if (dust == null || dust.isFromLongReading() || Double.isNaN(dust.pm10UgM3())) {
      return;
    }
    Stream.concat(Stream.of(monitor), site.air().stations().stream().map(AirQuality.Mast::station))
        .flatMap(station -> Stream.ofNullable(stations.get(station)))
        .mapToDouble(Weather::unitDirectionDeg)
        .filter(Double::isFinite)
        .findFirst()
        .ifPresent(
            fromDeg -> {
              int sector = (int) Math.round(fromDeg * SECTORS / 360) % SECTORS;
              hours[sector][
                  (int)
                      CLASSES_FROM_UG_M3.stream()
                          .filter(from -> dust.pm10UgM3() >= from)
                          .count()]++;
              sumsUgM3[sector] += dust.pm10UgM3();
              allHours++;
            });
  }

  public int hours() {
    return allHours;
  }

  /** The share of all hours that one class has in each sector, clockwise from north. */
  public List<Double> sharesPct(int dustClass) {
    return Stream.of(hours)
        .map(sector -> 100.0 * sector[dustClass] / Math.max(1, allHours))
        .toList();
  }

  /** NaN for a sector that the wind never came from. */
  public double meanUgM3(int sector) {
    return sumsUgM3[sector] / Arrays.stream(hours[sector]).sum();
  }
}
