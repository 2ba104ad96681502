package dev.saltation.stationfile;

import dev.saltation.site.Station;
import dev.saltation.site.StationParameters;
import dev.saltation.stationfile.layout.Layout;
import dev.saltation.stationfile.layout.Measure;
import dev.saltation.stationfile.table.Findings;
import dev.saltation.stationfile.table.Row;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Warns where a speed's column names another height than the site file gives its station. */
final class StatedHeights {
  private static final Pattern METRES =
      Pattern.compile(
          "(?i)(?<![\\d.,])(\\d{1,3}(?:[.,]\\d{1,2})?) ?(?:m|metros?|meters?|metres?)(?![a-z/·])(?![ _]s\\b)");

  /** A tenth of the height moves the wind at 10 m by under 2%. */
  private static final double TOLERANCE = 0.1;

  private StatedHeights() {}

  static void check(Layout layout, Station station, Findings findings) {
    List<Double> heightsM =
        station.statedParameters().values().map(StationParameters::heightM).toList();
    for (Measure measure : layout.measures().values()) {
      Matcher stated = METRES.matcher(measure.columns().get(0).name());
      if (measure.isSpeed() && stated.find()) {
        double statedM = Double.parseDouble(stated.group(1).replace(',', '.'));
        if (heightsM.stream()
            .noneMatch(heightM -> Math.abs(statedM - heightM) <= TOLERANCE * heightM)) {
          findings.warn(
              "%s seems to be measured at %s m, but is corrected from the height_m of station %s, which is %s"
                  .formatted(
                      measure.label(),
                      stated.group(1),
                      Row.quote(station.id()),
                      heightsM.get(heightsM.size() - 1)));
          return;
        }
      }
    }
  }
}
