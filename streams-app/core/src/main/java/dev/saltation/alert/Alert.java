package dev.saltation.alert;

import dev.saltation.input.Choices;
import dev.saltation.storage.Codec;
import dev.saltation.storage.Decoder;
import dev.saltation.storage.Encoder;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The state of one alert at one moment.
 *
 * @param lastMs when its condition was last seen to hold
 * @param pages whether people are notified
 * @param blow the storm's wind and emissions so far, or null for other types of alert
 * @param detail the flags of a suspect sensor, the percentage of a cap, the minutes that a clock is
 *     ahead, or the name of a level
 */
public record Alert(
    Subject subject,
    long startMs,
    long lastMs,
    @Nullable Long closedMs,
    boolean pages,
    boolean withoutData,
    @Nullable Blow blow,
    String detail,
    String summary,
    @Nullable Duty duty) {
  /** Who owns a level and what must be done, as the plan stood while the level was open. */
  public record Duty(String owner, List<String> actions) {}

  /** An alert that is no level of the response plan. */
  public Alert(
      Subject subject,
      long startMs,
      long lastMs,
      @Nullable Long closedMs,
      boolean pages,
      boolean withoutData,
      @Nullable Blow blow,
      String detail,
      String summary) {
    this(subject, startMs, lastMs, closedMs, pages, withoutData, blow, detail, summary, null);
  }

  /** What an alert can be about. */
  public enum Type {
    WATCH,
    EROSION,
    STATION_SILENT,
    SENSOR_SUSPECT,
    CAP,
    SITE_SET_ASIDE,
    CLOCK_AHEAD,
    RESPONSE;

    public boolean isOfStation() {
      return this == STATION_SILENT || this == SENSOR_SUSPECT || this == CLOCK_AHEAD;
    }

    public boolean isStorm() {
      return this == WATCH || this == EROSION;
    }
  }

  /**
   * What an alert is about: its type, and a source, a station, a percentage of the cap, a level of
   * the response plan or the site.
   */
  public record Subject(Type type, String target) {
    @Override
    public String toString() {
      return Choices.spelling(type) + "/" + target;
    }
  }

  /** Format 1 had no duty. */
  static final Codec<Alert> CODEC =
      Codec.of(Alert::writeFormat1, in -> read(in, null))
          .then(
              (out, alert) ->
                  writeFormat1(
                      out.optional(
                          alert.duty,
                          (entry, duty) ->
                              entry.text(duty.owner).list(duty.actions, Encoder::text)),
                      alert),
              in ->
                  read(
                      in, in.optional(entry -> new Duty(entry.text(), entry.list(Decoder::text)))));

  /**
   * The alert of a site that is not being calculated. The ledger cannot raise it, since it is what
   * failed.
   */
  public static Alert ofSiteSetAside(
      String site, long sinceMs, @Nullable Long closedMs, String cause) {
    return new Alert(
        new Subject(Type.SITE_SET_ASIDE, site),
        sinceMs,
        sinceMs,
        closedMs,
        true,
        true,
        null,
        cause,
        closedMs == null
            ? "Site " + site + " is set aside, so it has no new results or storm alerts: " + cause
            : "Site " + site + " was set aside.");
  }

  public String id() {
    return subject + "/" + Instant.ofEpochMilli(startMs);
  }

  /**
   * When it began. That is its start, but for a cap: that starts with its year, so that its id
   * outlives a restatement, and begins when it was passed.
   */
  public long beganMs() {
    return subject.type == Type.CAP ? lastMs : startMs;
  }

  public boolean isOpen() {
    return closedMs == null;
  }

  Alert closedAt(long epochMs) {
    return new Alert(
        subject, startMs, lastMs, epochMs, pages, withoutData, blow, detail, summary, duty);
  }

  private static void writeFormat1(Encoder out, Alert alert) {
    write(out, alert.subject)
        .whole(alert.startMs)
        .whole(alert.lastMs)
        .optional(alert.closedMs, Encoder::whole)
        .flag(alert.pages)
        .flag(alert.withoutData)
        .optional(alert.blow, Blow::write)
        .text(alert.detail)
        .text(alert.summary);
  }

  private static Alert read(Decoder in, @Nullable Duty duty) {
    return new Alert(
        readSubject(in),
        in.whole(),
        in.whole(),
        in.optional(Decoder::whole),
        in.flag(),
        in.flag(),
        in.optional(Blow::read),
        in.text(),
        in.text(),
        duty);
  }

  static Encoder write(Encoder out, Subject subject) {
    return out.text(subject.type.name()).text(subject.target);
  }

  static Subject readSubject(Decoder in) {
    return new Subject(Type.valueOf(in.text()), in.text());
  }
}
