package dev.saltation.stationfile;

import static java.util.Objects.requireNonNullElse;

import dev.saltation.input.Choices;
import dev.saltation.input.Numbers;
import dev.saltation.site.FileSettings;
import dev.saltation.site.FileSettings.Role;
import dev.saltation.site.FileSettings.Stamp;
import dev.saltation.site.Station;
import dev.saltation.stationfile.layout.Format.Trait;
import dev.saltation.stationfile.layout.Layout;
import dev.saltation.stationfile.layout.Measure;
import dev.saltation.stationfile.layout.RainKind;
import dev.saltation.stationfile.layout.Unit;
import dev.saltation.stationfile.table.Decisions;
import dev.saltation.stationfile.table.Findings;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How one station's rows in a file are read. For each setting, what the file states comes first,
 * then the command's option, then the station's {@code file} block, then the format's convention.
 *
 * @param factors what turns each role's numbers into m/s, degrees or mm
 * @param isMezBefore2000 whether stamps before 2000 are an hour ahead of the clock
 * @param movesMidnight whether 00:00 is the end of its date
 */
record StationSetup(
    String id,
    ZoneId clock,
    Factors factors,
    RainKind rainKind,
    boolean stampsStart,
    boolean isMezBefore2000,
    boolean movesMidnight,
    StationProfile profile) {

  record Factors(double mean, double gust, double rain, double counter) {}

  /** A setting's value, and where it came from. */
  private record Found<T>(T value, String origin) {}

  private static final String STATED = "as the file states";
  private static final String FROM_OTHER_SPEED = "taken from the other speed's column";

  static StationSetup of(
      String id, StationProfile profile, Layout layout, FileContext context, Findings findings) {
    Resolver resolver = new Resolver(id, profile, layout, context, findings);
    if (profile.lacksTimeOfDay()) {
      findings.decisions().ask(Role.TIME.label(), layout.suggestTime().stream().toList());
      findings.doubt(
          profile.firstLine(),
          "many rows have the same date and no time of day; name the hour's column too, with --column time=DATE+HOUR"
              + layout
                  .suggestTime()
                  .map(parts -> ". The values suggest --column time=" + parts)
                  .orElse(""));
    } else if (profile.repeatsItsStamps() && !layout.isPlain()) {
      findings.warn(
          "many rows share their stamp and replace each other; if a column tells them apart, name it with --column station=NAME, or with the other parts of the time as --column time=DATE+HOUR+MINUTE");
    }
    Station station = context.site() == null ? null : context.site().stations().get(id);
    if (station != null) {
      StatedHeights.check(layout, station, findings);
    }
    return new StationSetup(
        id,
        resolver.clock(),
        resolver.factors(),
        resolver.rainKind(),
        resolver.stampsStart(),
        layout.format().has(Trait.MEZ_BEFORE_2000) && !resolver.isClockGiven(),
        resolver.movesMidnight(),
        profile);
  }

  static String clockName(ZoneId clock) {
    return clock.equals(ZoneOffset.UTC) ? "UTC" : clock.getId();
  }

  private record Resolver(
      String id, StationProfile profile, Layout layout, FileContext context, Findings findings) {

    ZoneId clock() {
      Found<ZoneId> clock =
          find(layout.clock(), FileSettings::clock, "--clock", StationSetup::clockName)
              .orElseGet(this::assumedClock);
      if (profile.hasLocalStamps()) {
        take(Decisions.CLOCK, clock, StationSetup::clockName);
        findings.understood("clock", clockName(clock.value) + ", " + clock.origin);
        warnIfClockIsUnclear(clock.value);
      } else if (profile.hasTimesOfDay()) {
        findings.understood("clock", "each stamp's own offset");
      }
      return clock.value;
    }

    boolean isClockGiven() {
      return layout.clock() != null
          || context.given().clock() != null
          || context.blockOf(id).clock() != null;
    }

    private void warnIfClockIsUnclear(ZoneId clock) {
      String unclear =
          layout.format().has(Trait.CLOCK_VARIES) && layout.timeNotes().unclearClock() == null
              ? layout.format().title() + " files do not say whether they are on UTC or local time"
              : layout.timeNotes().unclearClock();
      if (unclear != null && !isClockGiven()) {
        findings.warn(
            unclear
                + "; the stamps are read as "
                + clockName(clock)
                + ", and --clock gives another clock, such as -04:00");
      }
    }

    /** The plain form's rows may come in any order, so there it is only pointed out. */
    boolean movesMidnight() {
      boolean moves = profile.writesMidnightOnOldDate() && !layout.isPlain();
      profile
          .midnightOnOldDate()
          .ifPresent(
              line ->
                  findings.warn(
                      "at line "
                          + line
                          + " the stamp 00:00 goes back a day; "
                          + (moves
                              ? "every 00:00 is taken as the end of its date"
                              : "it is taken as written, so write 24:00 if it ends its date")));
      return moves;
    }

    private Found<ZoneId> assumedClock() {
      if (context.site() == null) {
        return new Found<>(
            ZoneOffset.UTC,
            "assumed, as the file names "
                + (layout.timeNotes().isStandardTime() ? "only local standard time" : "none")
                + "; --clock gives another");
      }
      if (layout.format().has(Trait.STANDARD_TIME) || layout.timeNotes().isStandardTime()) {
        return new Found<>(
            context.zone().getRules().getStandardOffset(Instant.ofEpochMilli(context.nowMs())),
            "the site's standard time, "
                + (layout.timeNotes().isStandardTime() ? STATED : "as is usual in this format"));
      }
      profile
          .clashOnSiteClock()
          .ifPresent(
              sign -> {
                findings
                    .decisions()
                    .ask(Decisions.CLOCK, List.of(clockName(sign.standardOffset())));
                findings.doubt(
                    sign.line(),
                    "this stamp lies in an hour that "
                        + context.zone()
                        + " skips, so the logger does not follow its clock changes; give the logger's clock, such as --clock "
                        + clockName(sign.standardOffset())
                        + " for standard time, or set the station's file.clock");
              });
      return new Found<>(context.zone(), "the site's zone, as the file names no clock");
    }

    boolean stampsStart() {
      Found<Stamp> stamp =
          find(layout.timeNotes().stamp(), FileSettings::stamp, "--stamp", Choices::spelling)
              .orElse(new Found<>(Stamp.END, "as is usual; --stamp start changes that"));
      if (profile.hasTimesOfDay()) {
        take(Decisions.STAMP, stamp, Choices::spelling);
        findings.understood(
            "stamps",
            "the " + Choices.spelling(stamp.value) + " of each interval, " + stamp.origin);
      }
      return stamp.value == Stamp.START && profile.hasTimesOfDay();
    }

    Factors factors() {
      Map<Role, Double> factors = new EnumMap<>(Role.class);
      List<Measure> withoutUnit = new ArrayList<>();
      for (Measure measure : layout.measures().values()) {
        if (measure.role() == Role.DIRECTION || measure.role() == Role.DIRECTION_SD) {
          findings.understood(
              measure.role().label(),
              measure.label() + (measure.isTensOfDegrees() ? " in tens of degrees" : ""));
          continue;
        }
        if (measure.role().isDust()) {
          findings.understood(
              measure.role().label(),
              measure.label()
                  + " in "
                  + requireNonNullElse(measure.unit(), Unit.MICROGRAMS).symbol()
                  + (measure.unit() == null ? ", as is usual; the file states no unit" : ""));
          continue;
        }
        unitOf(measure)
            .ifPresentOrElse(
                unit -> {
                  factors.put(measure.role(), unit.value.factor());
                  take(unitSetting(measure), unit, Unit::symbol);
                  findings.understood(
                      measure.role().label(),
                      measure.label()
                          + " in "
                          + scaled(measure)
                          + unit.value.symbol()
                          + ", "
                          + unit.origin);
                  if (unit.origin.equals(FROM_OTHER_SPEED)) {
                    findings.warn(
                        measure.label()
                            + " states no unit, and is taken to be in "
                            + unit.value.symbol()
                            + " like the other speed; --wind-unit gives another");
                  }
                },
                () -> withoutUnit.add(measure));
      }
      if (!withoutUnit.isEmpty()) {
        withoutUnit.forEach(measure -> findings.decisions().ask(unitSetting(measure), List.of()));
        findings.doubt(
            layout.names().line(),
            "the file does not give the unit of "
                + withoutUnit.stream().map(Measure::label).collect(Collectors.joining(", "))
                + "; give "
                + withoutUnit.stream()
                    .map(
                        measure ->
                            measure.isSpeed()
                                ? "--wind-unit (m/s, km/h, knots or mph)"
                                : "--rain-unit (mm or in)")
                    .distinct()
                    .collect(Collectors.joining(" and ")));
      }
      return new Factors(
          factors.getOrDefault(Role.MEAN, 1.0),
          factors.getOrDefault(Role.GUST, 1.0),
          factors.getOrDefault(Role.RAIN, 1.0),
          factors.getOrDefault(Role.RAIN_COUNTER, 1.0));
    }

    private static String unitSetting(Measure measure) {
      return measure.isSpeed() ? Decisions.WIND_UNIT : Decisions.RAIN_UNIT;
    }

    private <T> void take(String setting, Found<T> found, Function<T, String> name) {
      findings.decisions().take(setting, name.apply(found.value));
      if (found.origin.equals(STATED)) {
        findings.decisions().noteStated(setting);
      }
    }

    private static String scaled(Measure measure) {
      double scale = measure.columns().get(0).scale();
      return scale == 1 ? "" : "units of " + Numbers.plain(scale) + " ";
    }

    private Optional<Found<Unit>> unitOf(Measure measure) {
      if (!measure.isSpeed()) {
        return find(
            measure.unit(),
            settings -> settings.rainUnit() == null ? null : Unit.of(settings.rainUnit()),
            "--rain-unit",
            Unit::symbol);
      }
      return find(
              measure.unit(),
              settings -> settings.windUnit() == null ? null : Unit.of(settings.windUnit()),
              "--wind-unit",
              Unit::symbol)
          .or(
              () ->
                  layout.measures().values().stream()
                      .filter(Measure::isSpeed)
                      .flatMap(other -> Stream.ofNullable(other.unit()))
                      .findFirst()
                      .map(unit -> new Found<>(unit, FROM_OTHER_SPEED)));
    }

    RainKind rainKind() {
      Measure rain = layout.measures().get(Role.RAIN);
      if (rain == null) {
        return RainKind.AMOUNT;
      }
      String name = rain.columns().get(0).asOption();
      StationProfile rows = profile.ofRain();
      RainKind kind =
          switch (layout.rainKind()) {
            case DAILY_TOTAL -> rows.isFinerThanDaily() ? RainKind.COUNTER : RainKind.AMOUNT;
            case HOURS_RAIN -> {
              if (rows.isFinerThanHourly() && rows.rainFallsWithinHours()) {
                findings.decisions().ask(Role.RAIN.label(), List.of());
                findings.doubt(
                    layout.names().line(),
                    rain.label()
                        + " seems to be the past hour's rain in rows that are closer, so it cannot be added up; name another column with --column rain=NAME or --column rain_counter=NAME, or give --column rain=none, or --column rain="
                        + name
                        + " if it holds amounts");
              }
              yield rows.isFinerThanHourly() ? RainKind.HOURLY_TOTAL : RainKind.AMOUNT;
            }
            case AMOUNT_OR_COUNTER -> {
              if (rows.rainActsAsCounter() == rows.rainActsAsAmounts()) {
                findings.decisions().ask(Decisions.RAIN_KIND, List.of());
                findings.doubt(
                    layout.names().line(),
                    rain.label()
                        + " may hold amounts or a counter; give --column rain="
                        + name
                        + " or --column rain_counter="
                        + name);
              }
              if (rows.hasRainAboveZero()) {
                findings.warn(
                    rain.label()
                        + " is read as "
                        + (rows.rainActsAsCounter() ? "a counter" : "amounts")
                        + ", as its values suggest; --column rain="
                        + name
                        + " or --column rain_counter="
                        + name
                        + " settles it");
              }
              yield rows.rainActsAsCounter() ? RainKind.COUNTER : RainKind.AMOUNT;
            }
            case AMOUNT, COUNTER, HOURLY_TOTAL -> layout.rainKind();
          };
      findings.decisions().take(Decisions.RAIN_KIND, Choices.spelling(kind));
      findings.understood(
          "rain is",
          kind == RainKind.AMOUNT
              ? "the amount in each interval"
              : kind == RainKind.COUNTER ? "a counter" : "a running total within each hour");
      return kind;
    }

    private <T> Optional<Found<T>> find(
        @Nullable T stated,
        Function<FileSettings, @Nullable T> setting,
        String option,
        Function<T, String> name) {
      T given = setting.apply(context.given());
      if (stated != null && given != null && !name.apply(stated).equals(name.apply(given))) {
        findings.warn(
            option
                + " "
                + name.apply(given)
                + " is not applied where the file states "
                + name.apply(stated));
      }
      return found(stated, STATED)
          .or(() -> found(given, "from " + option))
          .or(() -> found(setting.apply(context.blockOf(id)), "from the station's file block"))
          .or(
              () ->
                  found(
                      setting.apply(layout.format().conventions()), "as is usual in this format"));
    }

    private static <T> Optional<Found<T>> found(@Nullable T value, String origin) {
      return value == null ? Optional.empty() : Optional.of(new Found<>(value, origin));
    }
  }
}
