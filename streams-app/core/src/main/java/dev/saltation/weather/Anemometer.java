package dev.saltation.weather;

import dev.saltation.fact.WindReading;
import dev.saltation.method.GustEstimate;
import dev.saltation.method.QualityLimits;
import dev.saltation.result.Flag;
import dev.saltation.site.StationParameters;
import dev.saltation.time.Span;
import dev.saltation.time.SpanSet;
import dev.saltation.time.Timeline;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Applies quality control to a station's wind readings and corrects them to 10 m. */
public final class Anemometer {
  private final StationLog log;
  private final Timeline<StationParameters> parameters;
  private final SpanSet excluded;
  private final double scale;
  private final Map<Integer, Double> durstRatioByIntervalS = new HashMap<>();

  /**
   * Creates an anemometer. The scale multiplies each speed after quality control, and is 1 except
   * in a sensitivity test.
   */
  public Anemometer(
      StationLog log, Timeline<StationParameters> parameters, SpanSet excluded, double scale) {
    this.scale = scale;
    this.log = log;
    this.parameters = parameters;
    this.excluded = excluded;
  }

  /** One that never reports, but can check readings from elsewhere. */
  public static Anemometer silent(Timeline<StationParameters> parameters) {
    return new Anemometer(StationLog.detached(), parameters, new SpanSet(), 1);
  }

  public Timeline<StationParameters> parameters() {
    return parameters;
  }

  public StationLog log() {
    return log;
  }

  /**
   * Returns the time range in which checked values or flags can change when these readings change.
   */
  public Span reach(Span changed) {
    return StuckSensor.reach(log.wind, changed);
  }

  /** The interval of the last reading up to an instant, or 0 if there is none. */
  public long intervalMsAt(long untilMs) {
    long[] intervalMs = {0};
    log.wind.walkBackFrom(
        untilMs,
        reading -> {
          intervalMs[0] = reading.interval().lengthMs();
          return false;
        });
    return intervalMs[0];
  }

  /**
   * Where the last readings up to an instant start that together last this long. Gaps do not count,
   * and it looks no further back than {@code earliestMs}.
   */
  public long startOfLastMeasuredMs(long untilMs, long lengthMs, long earliestMs) {
    long[] lackingMs = {lengthMs};
    long[] startMs = {untilMs};
    log.wind.walkBackFrom(
        untilMs,
        reading -> {
          lackingMs[0] -= reading.interval().lengthMs();
          startMs[0] = reading.interval().afterMs();
          return lackingMs[0] > 0 && startMs[0] > earliestMs;
        });
    return Math.max(earliestMs, startMs[0]);
  }

  /** Returns these stamps, and those of the later readings that may overlap theirs. */
  public List<Span> withOverlapping(Span stamps) {
    List<Span> affected = new ArrayList<>(log.wind.stampsCovering(stamps.untilMs()));
    affected.add(stamps);
    return affected;
  }

  /** Checks a reading without its neighbours, which only a stuck sensor's readings need. */
  public CheckedWind checkAlone(WindReading reading) {
    return check(reading, 0);
  }

  /**
   * Returns the readings in the span that have a gust and are not excluded, in order. It does not
   * look for stuck sensors, which takes hours of readings.
   */
  public List<CheckedWind> gustsWithin(Span stamps) {
    List<CheckedWind> usable = new ArrayList<>();
    for (WindReading reading : log.wind.within(stamps)) {
      CheckedWind wind = check(reading, 0);
      if (!Flag.EXCLUDED.isIn(wind.flags()) && !Double.isNaN(wind.drivingMS())) {
        usable.add(wind);
      }
    }
    return usable;
  }

  /** Returns the checked readings in the span, in order, including the excluded ones. */
  List<CheckedWind> within(Span stamps) {
    List<WindReading> withRuns = log.wind.within(reach(stamps));
    int[] stuckFlags = StuckSensor.flags(withRuns);
    List<CheckedWind> checked = new ArrayList<>(withRuns.size());
    for (int i = 0; i < withRuns.size(); i++) {
      if (stamps.holds(withRuns.get(i).stampMs())) {
        checked.add(check(withRuns.get(i), stuckFlags[i]));
      }
    }
    return checked;
  }

  private CheckedWind check(WindReading reading, int stuckFlags) {
    StationParameters station = parameters.at(reading.stampMs());
    double meanMS = QualityLimits.meanMS(reading.meanMS());
    double gustMS = QualityLimits.gustMS(reading.gustMS());
    double directionDeg = QualityLimits.directionDeg(reading.directionDeg());
    int flags =
        stuckFlags
            | Flag.EXCLUDED.bitIf(excluded.holds(reading.stampMs()))
            | Flag.REJECTED_VALUE.bitIf(
                isRejected(reading.meanMS(), meanMS)
                    || isRejected(reading.gustMS(), gustMS)
                    || isRejected(reading.directionDeg(), directionDeg))
            | Flag.GUST_BELOW_MEAN.bitIf(gustMS < meanMS)
            | Flag.GUST_SPIKE.bitIf(QualityLimits.isGustSpike(gustMS, meanMS));
    if (Double.isNaN(gustMS)
        || gustMS < meanMS
        || (Flag.GUST_SPIKE.isIn(flags) && station.estimatesSuspectGusts())) {
      gustMS = meanMS * gustRatio(reading.intervalS(), station);
      flags |= Flag.ESTIMATED_GUST.bitIf(!Double.isNaN(gustMS));
    }
    double gust10MS = gustMS * station.toTenMetres() * scale;
    return new CheckedWind(
        reading,
        meanMS * station.toTenMetres() * scale,
        gust10MS,
        gust10MS * station.gustFactor(),
        directionDeg,
        flags,
        station);
  }

  private double gustRatio(int intervalS, StationParameters station) {
    if (Double.isNaN(station.gustFromMean())) {
      return durstRatioByIntervalS.computeIfAbsent(
          intervalS, seconds -> GustEstimate.ratio(seconds, Double.NaN));
    }
    return GustEstimate.ratio(intervalS, station.gustFromMean());
  }

  private static boolean isRejected(double measured, double checked) {
    return Double.isNaN(checked) && !Double.isNaN(measured);
  }
}
