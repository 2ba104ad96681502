package dev.saltation.stationfile.layout;

import dev.saltation.site.FileSettings.Role;
import dev.saltation.stationfile.cell.Words;
import dev.saltation.stationfile.table.Findings;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Where a role has no values, names the unread columns that might hold it. */
final class UnreadColumns {
  private static final int MOST_NAMES_SHOWN = 40;
  private static final int ROWS_TO_JUDGE = 6;
  private static final double LEAST_CORRELATION = 0.7;
  private static final Predicate<String> DEGREES = Words.anyOf("deg|degrees?|grados|graus");

  private final Header header;
  private final Map<Role, Measure> measures;

  UnreadColumns(Header header, Map<Role, Measure> measures) {
    this.header = header;
    this.measures = measures;
  }

  /** A role that the user has named, also as "none", is settled. */
  void warn(List<Column> used, Predicate<Role> isNamed, Findings findings) {
    // A monitor's file is given for its dust, and need hold no weather.
    if (measures.keySet().stream().allMatch(role -> role.isDust() || role == Role.DIRECTION_SD)) {
      return;
    }
    for (Role role : List.of(Role.MEAN, Role.GUST, Role.DIRECTION, Role.RAIN)) {
      List<Role> fillers =
          role == Role.RAIN ? List.of(Role.RAIN, Role.RAIN_COUNTER) : List.of(role);
      if (fillers.stream().anyMatch(isNamed.or(this::hasValues))) {
        continue;
      }
      List<Column> candidates =
          header.columns().stream()
              .filter(column -> !used.contains(column) && mightHold(column, role))
              .toList();
      if (role == Role.RAIN
          && !candidates.isEmpty()
          && candidates.stream().allMatch(header::isRateOfOtherRows)) {
        findings.warn(
            "no rain is read: "
                + candidates.get(0).label()
                + " is a rate, which cannot be added up; export the amounts or the counter too, or else give --column rain=none");
        continue;
      }
      candidates =
          candidates.stream()
              .filter(column -> role != Role.RAIN || !header.isRateOfOtherRows(column))
              .toList();
      if (!candidates.isEmpty()) {
        findings.warn(
            "no "
                + role.label()
                + " is read"
                + (fillers.stream().anyMatch(measures::containsKey) ? " in the first rows" : "")
                + ", but "
                + Column.labels(
                    candidates.subList(0, Math.min(MOST_NAMES_SHOWN, candidates.size())), " or ")
                + " might hold it; if so, name it as in --column "
                + role.label()
                + "="
                + candidates.get(0).asOption()
                + (role == Role.RAIN ? " (rain_counter for a running total)" : "")
                + ", or else give --column "
                + role.label()
                + "=none");
      }
    }
  }

  private boolean hasValues(Role role) {
    Measure measure = measures.get(role);
    return measure != null
        && (header.data().isEmpty()
            || measure.columns().stream().anyMatch(column -> column.hasValuesIn(header.data())));
  }

  private boolean mightHold(Column column, Role role) {
    if (header.tag() != null && !column.isTag()) {
      return false;
    }
    Optional<Vocabulary.Meaning> meaning = Vocabulary.meaningOf(column);
    double[] values = column.numbersIn(header.data());
    if (Arrays.stream(values).allMatch(Double::isNaN)
        || Vocabulary.isAnotherQuantity(column)
        || Vocabulary.isStation(column)) {
      return false;
    }
    if (meaning.isPresent()) {
      return meaning.get().role() == role
          || (role == Role.RAIN && meaning.get().role() == Role.RAIN_COUNTER);
    }
    boolean isSpeed = !Unit.namedIn(column.allWords(), Role.MEAN).isEmpty();
    boolean isDepth = !Unit.namedIn(column.allWords(), Role.RAIN).isEmpty();
    boolean isAngle = DEGREES.test(column.allWords()) || column.name().matches(".*[°º]\\W*");
    if (Vocabulary.hintsAt(column, role)) {
      return true;
    }
    if (isSpeed || isDepth || isAngle) {
      return role == Role.RAIN ? isDepth : role == Role.DIRECTION ? isAngle : isSpeed;
    }
    return looksLike(role, values);
  }

  private boolean looksLike(Role role, double[] values) {
    double[] known = Arrays.stream(values).filter(value -> value > -99 && value < 999).toArray();
    if (known.length < ROWS_TO_JUDGE || Arrays.stream(known).anyMatch(value -> value < 0)) {
      return false;
    }
    double highest = Arrays.stream(known).max().orElse(0);
    return switch (role) {
      case GUST -> keepsPace(numbersOf(Role.MEAN), values);
      case MEAN -> keepsPace(values, numbersOf(Role.GUST));
      case DIRECTION ->
          highest > 100
              && highest <= 360
              && Arrays.stream(known).distinct().count() > 2
              && IntStream.range(1, known.length).anyMatch(i -> known[i] < known[i - 1]);
      // Rain is mostly 0, and unlike a flag it has fractions.
      default ->
          2 * Arrays.stream(known).filter(value -> value == 0).count() >= known.length
              && Arrays.stream(known).anyMatch(value -> value != Math.rint(value));
    };
  }

  private double[] numbersOf(Role role) {
    Measure measure = measures.get(role);
    return measure == null ? new double[0] : measure.columns().get(0).numbersIn(header.data());
  }

  /** Whether the gusts are nearly always above the means, and rise and fall with them. */
  private static boolean keepsPace(double[] means, double[] gusts) {
    int[] rows =
        IntStream.range(0, Math.min(means.length, gusts.length))
            .filter(i -> means[i] >= 0 && gusts[i] >= 0 && gusts[i] < 999)
            .toArray();
    double usualMean = Arrays.stream(rows).mapToDouble(i -> means[i]).average().orElse(0);
    double usualGust = Arrays.stream(rows).mapToDouble(i -> gusts[i]).average().orElse(0);
    double together =
        Arrays.stream(rows).mapToDouble(i -> (means[i] - usualMean) * (gusts[i] - usualGust)).sum();
    double meanSpread =
        Arrays.stream(rows).mapToDouble(i -> Math.pow(means[i] - usualMean, 2)).sum();
    double gustSpread =
        Arrays.stream(rows).mapToDouble(i -> Math.pow(gusts[i] - usualGust, 2)).sum();
    return rows.length >= ROWS_TO_JUDGE
        && 10 * Arrays.stream(rows).filter(i -> gusts[i] < means[i]).count() <= rows.length
        && usualGust <= 8 * usualMean
        && together > LEAST_CORRELATION * Math.sqrt(meanSpread * gustSpread);
  }
}
