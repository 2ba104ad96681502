package dev.saltation.stationfile.layout;

import dev.saltation.site.FileSettings.Role;
import dev.saltation.stationfile.cell.Words;
import java.time.LocalTime;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells from a column's words, in English, Spanish or Portuguese, what it measures. */
final class Vocabulary {
  private static final Pattern DURATION =
      Pattern.compile(
          "\\b\\d+ (min|mins|minutes?|minutos?|s|sec)\\b(?! \\d)|\\bd 1\\b|\\bs 1\\b| (in )?local (standard )?time\\b| hora local\\b");
  private static final Pattern SIZE_OR_VOLUME =
      Pattern.compile("\\b(?:(?:conc ?)?(?:pm|mp|bam) (?:10|25|2 5|2 p 5)|n?m 3)\\b");
  private static final Pattern WINDOW =
      Pattern.compile("\\b(\\d{1,3}) (?:(min|mins|minutes?|minutos?)|h|hrs?|hours?|horas?)\\b");
  private static final Pattern RESTART =
      Pattern.compile(
          "\\b(?:since|desde)(?: las?| as?)? (?:midnight|medianoche|meia noite|([01]?\\d|2[0-4])(?: h)?(?: ?([03]0))?"
              + "(?: ([ap]) ?m\\b|(?= (?:h|hs|hrs?|horas?|utc|gmt|z|local|lst|in|mm|inches)\\b|$)))");
  private static final Pattern NOT_A_DIGIT = Pattern.compile("\\D");

  private static final Predicate<String> ABOUT_A_VALUE =
      Words.anyOf(
          "pct|flags?|qc|qa|quality|calidad|qualidade|status|estado|std|stdev|stddev|sd|sdu|sig|sigma|desv\\w*|deviation|min|minim[aou]m?|low|tmx|tmn|samples?|samp|prob\\w*|forecast|height|altura|code|source|report type|attributes");
  private static final Predicate<String> NOT_WIND =
      Words.anyOf(
          "time|date|fecha|hora (de|da|max\\w*|r[aj]\\w+)|chill|run|recorrido|temp\\w*|sound|fan|waves?|swell|rad|radia[ct]\\w+|solar|vertical|factor|beaufort|bft|power");
  private static final Predicate<String> WIND = Words.anyOf("wind|wnd|viento|vento");
  private static final Predicate<String> SPEED =
      Words.anyOf(
          "\\w*speed\\w*|\\w*spd|[sv]?ws|ws(avg|max|ms)|vel|veloc\\w*|velviento|velvento|vv|rapidez|wind(avg|max)|vmax|vmed");
  private static final Predicate<String> GUST =
      Words.anyOf("\\w*gust\\w*|w?gst|wpgt|rafagas?|rachas?|rajadas?|raj|peak");
  private static final Predicate<String> HIGHEST =
      Words.anyOf("max|maxim[aou]m?|hi|high|highest|\\w+max|maxw\\w+");
  private static final Predicate<String> AVERAGE =
      Words.anyOf("avg|ave|average|mean|med|medi[ao]|prom|promedio|prevailing");
  private static final Predicate<String> LONGER_THAN_A_ROW =
      Words.anyOf("daily|today|day|diari[ao]|dia|hoy|hoje|dailyrain\\w*");
  private static final Predicate<String> VECTOR =
      Words.anyOf("u wvt|du wvt|vws|vector\\w*|resultant");
  private static final Predicate<String> DIRECTION =
      Words.anyOf(
          "dir|\\w*direction|direcc\\w*|direca?o|[sv]?wd|wdir|winddir\\w*|dirviento|dirvento|drct|dv|bearing|rumbo|wind deg|vane|veleta|^ch \\d+ avg deg$");
  private static final Predicate<String> RAIN =
      Words.anyOf(
          "(daily|total)?rain(fall|mm|in|tot|total)?|precip\\w*|prec|prcp|pcpn?|precp|pp|ppt|lluvias?|chuvas?|agua caida|pluvi\\w+");
  private static final Predicate<String> NOT_AN_AMOUNT =
      Words.anyOf(
          "dura\\w+|type|tipo|storm|event|week\\w*|seman\\w+|month\\w*|mensu?al|yesterday|ayer|precipitable|time|date|fecha");
  private static final Predicate<String> RATE =
      Words.anyOf("rate|intensi\\w+|tasa|taxa|(mm|in) (h|hr|hour)");
  private static final Predicate<String> ROLLING_DAY =
      Words.anyOf("24 (h|hr|hrs|hours?|horas?)|([2-9]|\\d\\d) (days?|dias)");
  private static final Predicate<String> OF_AN_HOUR =
      Words.anyOf("hourly|horari[ao]|hour|1 (h|hr)|ultima hora");
  private static final Predicate<String> COUNTER =
      Words.anyOf(
          "counter|contador|cumulative|cum|year\\w*|annual|anual|season\\w*|since (reset|start|install\\w*)");
  private static final Predicate<String> SUMMED =
      Words.anyOf("acc|accum\\w*|acum\\w*|total\\w*|raintotal");
  private static final Predicate<String> PER_INTERVAL =
      Words.anyOf("tot|hourly|horari[ao]|interval\\w*");
  private static final Predicate<String> STATION =
      Pattern.compile(
              "stations?(id|name|code|number)?|indicativo|stn|mast|codigonacional|(codigo|cod|nombre|nome|id)?(de|da)?esta(cion|cao)(id)?")
          .asMatchPredicate();

  private static final Predicate<String> PM10 = Words.anyOf("(conc ?)?(pm|mp|bam) ?10");
  private static final Predicate<String> PM25 =
      Words.anyOf("(conc ?)?(pm|mp|bam) ?(25|2 5|2 ?p ?5)");

  /** What is named after a size of dust, and is not its mass in the row's interval. */
  private static final Predicate<String> NOT_A_MASS =
      Words.anyOf(
          "aqi|icap?|index|indice|counts?|number|cm ?3|ppm|ppb|nowcast|indoor|in$|flow|caudal|kg|limit\\w*|norma");

  private static final Predicate<String> DEVIATION =
      Words.anyOf("sd|std|stdev|stddev|sig|sigma|desv\\w*|deviation");
  private static final Predicate<String> SIGMA_THETA = Words.anyOf("sigma ?th?eta|sigt|sig theta");

  /** Short names that count only beside a fitting unit, as other things are named so too. */
  private static final Map<Role, Predicate<String>> ABBREVIATIONS =
      new EnumMap<>(
          Map.of(
              Role.MEAN, Words.anyOf("ff|wsp|vvi|vitesse|windgeschwindigkeit"),
              Role.GUST, Words.anyOf("fxx?|fg|wg|wsx|raf|rach|pk|rafales?|boen?|windboen?"),
              Role.DIRECTION, Words.anyOf("ddd?|wr|azimuth?|windrichtung"),
              Role.RAIN,
                  Words.anyOf(
                      "rrr?|rnf|llu|ptot|pluie|niederschlag|regen|^(r|rn|rf|ra|p|pr|pl|ll|tp)|(?!drain|grain|train|terrain|strain)\\w*rain\\w*")));

  private static final Predicate<String> ANOTHER_QUANTITY =
      Words.anyOf(
          "\\w*temp\\w*|t ?air|air ?tc?|^t|tm(ax|in)|deg [cfk]|(?<= )[cf]$|dew\\w*|dwpt|rocio|chill|heat|\\w*hum\\w*|umid\\w*|rh|hr$|pres\\w*|baro?|bp|[hk] ?pa|mbar|mb|\\w*hg|rad|radia[ct]\\w+|solar|slr|sun\\w*|w m|uv|par"
              + "|batt\\w*|bat|volts?|m v|et|et ?[or]s?|evap\\w*|snow\\w*|nieve|level|nivel|depth|soil|suelo|leaf|vis\\w*|cloud\\w*|lat\\w*|lon\\w*|elev\\w*|alt\\w*|zenith|tilt"
              + "|record|id|serial|minutes|seconds|index|number|interval\\w*|int|counts|run|recorrido|pm|ug|ppm|waves?|sound|fan|vertical|time|date|fecha|hora$");

  /** The words that a format gives to a column of {@link RainKind#HOURLY_TOTAL}. */
  static final String HOURLY_RAIN = "rain since report";

  /**
   * What a column measures.
   *
   * @param rank higher for a better source of its role; at 0 or below it is used only for want of
   *     another
   */
  record Meaning(Role role, int rank) {}

  private Vocabulary() {}

  static Optional<Meaning> meaningOf(Column column) {
    String words = withoutDurations(column.allWords());
    if (SIGMA_THETA.or(DEVIATION.and(DIRECTION)).test(words) && !QualityColumn.isQuality(column)) {
      return Optional.of(new Meaning(Role.DIRECTION_SD, 1));
    }
    if (ABOUT_A_VALUE.test(words)) {
      return Optional.empty();
    }
    if (PM10.or(PM25).test(column.words())) {
      return dust(column);
    }
    return RAIN.test(words) ? rain(words) : wind(words).or(() -> abbreviated(column, words));
  }

  static boolean measures(Column column, Role role) {
    return meaningOf(column).filter(meaning -> meaning.role() == role).isPresent();
  }

  /** Whether the name says that it is something else: a temperature, a flag, a deviation. */
  static boolean isAnotherQuantity(Column column) {
    String words = withoutDurations(column.allWords());
    return ABOUT_A_VALUE.test(words) || (ANOTHER_QUANTITY.test(words) && !RAIN.test(words));
  }

  /** Whether the name hints at the role, though not clearly enough for it to be read. */
  static boolean hintsAt(Column column, Role role) {
    String words = column.allWords();
    return ABBREVIATIONS.getOrDefault(role, unused -> false).test(words)
        || (role == Role.RAIN && RAIN.test(words));
  }

  /** Whether the word sets a column apart from the plain mean of its quantity. */
  static boolean isStatistic(String word) {
    return GUST.or(HIGHEST).or(ABOUT_A_VALUE).test(word);
  }

  /** The time that the name says each value covers, as in "last 10 minutes"; or else 0. */
  static long windowS(Column column) {
    Matcher window = WINDOW.matcher(column.words());
    return window.find()
        ? Long.parseLong(window.group(1)) * (window.group(2) == null ? 3600 : 60)
        : 0;
  }

  /** The time of day at which the name says that a counter starts again. */
  static Optional<LocalTime> restartOf(Column column) {
    Matcher since = RESTART.matcher(column.allWords());
    if (!since.find()) {
      return Optional.of(LocalTime.MIDNIGHT)
          .filter(unused -> LONGER_THAN_A_ROW.test(column.allWords()));
    }
    int hour = since.group(1) == null ? 0 : Integer.parseInt(since.group(1));
    if (since.group(3) != null) {
      hour = hour % 12 + (since.group(3).equals("p") ? 12 : 0);
    }
    return Optional.of(
        LocalTime.of(hour % 24, since.group(2) == null ? 0 : Integer.parseInt(since.group(2))));
  }

  /** Whether the name mentions wind, rain or a statistic, as "time of highest gust" does. */
  static boolean isAboutWeather(Column column) {
    return WIND.or(SPEED)
        .or(GUST)
        .or(HIGHEST)
        .or(RAIN)
        .or(ABOUT_A_VALUE)
        .test(withoutDurations(column.words()));
  }

  /** Whether the name itself says what is measured, as a row of units does not. */
  static boolean namesItsQuantity(Column column) {
    return WIND.or(SPEED).or(GUST).or(RAIN).or(DIRECTION).test(column.words())
        && meaningOf(column).isPresent();
  }

  static boolean isStation(Column column) {
    return STATION.test(column.key());
  }

  /** The digits that tell one sensor from another, such as its height. */
  static String sensorOf(Column column) {
    return NOT_A_DIGIT.matcher(withoutDurations(column.words())).replaceAll("");
  }

  static RainKind rainKind(Column column) {
    String words = column.allWords();
    if (words.startsWith(HOURLY_RAIN)) {
      return RainKind.HOURLY_TOTAL;
    }
    if (COUNTER.test(words)) {
      return RainKind.COUNTER;
    }
    if (RESTART.matcher(words).find()) {
      return RainKind.DAILY_TOTAL;
    }
    if (OF_AN_HOUR.test(words)) {
      return RainKind.HOURS_RAIN;
    }
    if (LONGER_THAN_A_ROW.test(words)) {
      return RainKind.DAILY_TOTAL;
    }
    return SUMMED.test(words) && !PER_INTERVAL.test(words)
        ? RainKind.AMOUNT_OR_COUNTER
        : RainKind.AMOUNT;
  }

  private static Optional<Meaning> dust(Column column) {
    String words = column.allWords();
    // The digits of a size or of a unit are no duration: PM10_Min is a minimum.
    String bare = withoutDurations(SIZE_OR_VOLUME.matcher(words).replaceAll("x"));
    if (NOT_A_MASS.or(HIGHEST).test(words) || ABOUT_A_VALUE.test(bare)) {
      return Optional.empty();
    }
    return Optional.of(
        new Meaning(
            PM10.test(column.words()) ? Role.PM10 : Role.PM25, isOfADayOrMore(column) ? 0 : 1));
  }

  static boolean isOfADayOrMore(Column column) {
    return LONGER_THAN_A_ROW.or(ROLLING_DAY).test(column.allWords());
  }

  private static Optional<Meaning> rain(String words) {
    if (NOT_AN_AMOUNT.or(RATE).or(HIGHEST).or(ROLLING_DAY).test(words)) {
      return Optional.empty();
    }
    if (COUNTER.test(words)) {
      return Optional.of(new Meaning(Role.RAIN_COUNTER, 1));
    }
    return Optional.of(
        new Meaning(
            Role.RAIN,
            LONGER_THAN_A_ROW
                    .or(RESTART.asPredicate())
                    .or(SUMMED.and(PER_INTERVAL.negate()))
                    .test(words)
                ? 0
                : 1));
  }

  private static Optional<Meaning> abbreviated(Column column, String words) {
    return Stream.of(Role.GUST, Role.MEAN, Role.RAIN)
        .filter(
            role ->
                !Unit.namedIn(words, role).isEmpty()
                    && hintsAt(column, role)
                    && !isAnotherQuantity(column))
        .findFirst()
        .flatMap(role -> role == Role.RAIN ? rain(words).map(Meaning::role) : Optional.of(role))
        .map(role -> new Meaning(role, -1));
  }

  private static Optional<Meaning> wind(String words) {
    if (NOT_WIND.test(words)) {
      return Optional.empty();
    }
    boolean isPeak = GUST.or(HIGHEST).test(words);
    int rank = rankOf(words);
    if (DIRECTION.test(words)) {
      return Optional.of(new Meaning(Role.DIRECTION, isPeak ? 0 : rank));
    }
    boolean hasUnit = !Unit.namedIn(words, Role.MEAN).isEmpty();
    boolean isSpeed =
        SPEED.or(GUST).test(words) && (hasUnit || !words.startsWith("peak ") || WIND.test(words));
    boolean hasTwoSigns =
        Stream.of(WIND.test(words), hasUnit, isPeak || AVERAGE.test(words))
                .filter(sign -> sign)
                .count()
            >= 2;
    if (!isSpeed && !hasTwoSigns && !words.matches("wind|viento|vento|mean")) {
      return Optional.empty();
    }
    if (!isPeak) {
      return Optional.of(new Meaning(Role.MEAN, rank));
    }
    // A gust's own column beats the highest of the means, and its highest beats its average.
    int gustRank = !GUST.test(words) ? 1 : HIGHEST.test(words) ? 3 : 2;
    return Optional.of(new Meaning(Role.GUST, rank == 1 ? gustRank : 0));
  }

  private static int rankOf(String words) {
    // "Wind" alone may be the direction, where another column is the speed.
    if (VECTOR.or(LONGER_THAN_A_ROW).test(words) || words.matches("wind|viento|vento")) {
      return 0;
    }
    return AVERAGE.test(words) ? 3 : words.contains("wvt") ? 2 : 1;
  }

  private static String withoutDurations(String words) {
    return DURATION.matcher(words.replace("m s 1", "m s")).replaceAll("").strip();
  }

  /** Whether a rain column holds an intensity, which is no amount unless its rows are hours. */
  static boolean isRate(Column column) {
    return RATE.test(column.allWords());
  }
}
