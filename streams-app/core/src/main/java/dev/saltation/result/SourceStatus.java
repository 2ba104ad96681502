package dev.saltation.result;

import dev.saltation.method.Masses;
import dev.saltation.method.Pile;
import dev.saltation.time.Millis;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A source just after one reading.
 *
 * @param remaining the share of the potential that controls and rain leave
 * @param disturbedAtMs its last disturbance, if it has had one
 * @param grossSince what it has emitted since then
 * @param afterEvents the source after each disturbance or control logged since the reading
 */
public record SourceStatus(
    long stampMs,
    String station,
    int flags,
    double drivingWindMS,
    double directionDeg,
    Pile pile,
    double areaM2,
    boolean wet,
    double remaining,
    @Nullable Long disturbedAtMs,
    Masses grossSince,
    Masses netSince,
    Advice advice,
    List<AfterEvent> afterEvents) {
  /** How long a reading may stand for the present. */
  public static final long CURRENT_FOR_MS = 2 * Millis.HOUR;

  /** What a logged event makes of a source's state and advice, before any reading follows it. */
  public record AfterEvent(
      long timeMs,
      @Nullable Long disturbedAtMs,
      Masses grossSince,
      Masses netSince,
      Advice advice) {}

  /** A status with nothing logged since its reading. */
  public SourceStatus(
      long stampMs,
      String station,
      int flags,
      double drivingWindMS,
      double directionDeg,
      Pile pile,
      double areaM2,
      boolean wet,
      double remaining,
      @Nullable Long disturbedAtMs,
      Masses grossSince,
      Masses netSince,
      Advice advice) {
    this(
        stampMs,
        station,
        flags,
        drivingWindMS,
        directionDeg,
        pile,
        areaM2,
        wet,
        remaining,
        disturbedAtMs,
        grossSince,
        netSince,
        advice,
        List.of());
  }
}
