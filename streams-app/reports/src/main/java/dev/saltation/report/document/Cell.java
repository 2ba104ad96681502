package dev.saltation.report.document;

import dev.saltation.method.Expression;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Locale;

/** One value of a table. It keeps its type, so that a spreadsheet gets real numbers and dates. */
public sealed interface Cell {
  Cell BLANK = new Text("");

  /** What stands for a value that is unknown or not estimated. */
  Cell UNKNOWN = new Text("–");

  /** In place of a count of decimals: as many as seven digits need. */
  int DIGITS = -1;

  /** In place of a count of decimals: four digits and a power of ten. */
  int SCIENTIFIC = -2;

  static Cell of(String text) {
    return new Text(text);
  }

  static Cell of(double value, int decimals) {
    return of(value, decimals, Mark.NONE);
  }

  static Cell of(double value, int decimals, Mark mark) {
    return Double.isFinite(value) ? new Amount(value, decimals, mark) : UNKNOWN;
  }

  /** With at least this many significant digits. */
  static Cell significant(double value, int digits) {
    return of(value, decimalsFor(value, digits));
  }

  static int decimalsFor(double value, int digits) {
    return value == 0 || !Double.isFinite(value)
        ? 0
        : Math.max(0, Math.min(14, digits - 1 - (int) Math.floor(Math.log10(Math.abs(value)))));
  }

  static Cell live(Expression expression, int decimals) {
    return live(expression, decimals, Mark.NONE);
  }

  static Cell live(Expression expression, int decimals, Mark mark) {
    return Double.isFinite(expression.value()) ? new Live(expression, decimals, mark) : UNKNOWN;
  }

  String shown(Language language);

  /**
   * The first cell of a row in a table whose subtotals nest. A row of a lower depth sums those
   * below it.
   */
  record Label(String text, int depth, boolean isSum) implements Cell {
    @Override
    public String shown(Language language) {
      return text;
    }
  }

  /**
   * A number that a workbook gets as a formula. Each part of its expression that has a cell of its
   * own becomes a reference to that cell.
   */
  record Live(Expression expression, int decimals, Mark mark) implements Cell {
    Amount amount() {
      return new Amount(expression.value(), decimals, mark);
    }

    @Override
    public String shown(Language language) {
      return amount().shown(language);
    }
  }

  /** What a reader must know about a number. */
  enum Mark {
    NONE,
    AT_LEAST,
    SIGNED,
    ALARMING
  }

  /** Words, ours or a user's. */
  record Text(String text) implements Cell {
    @Override
    public String shown(Language language) {
      return text;
    }
  }

  /** A finite number. */
  record Amount(double value, int decimals, Mark mark) implements Cell {
    @Override
    public String shown(Language language) {
      if (decimals == SCIENTIFIC) {
        return value == 0 ? "0" : language.localized(String.format(Locale.ROOT, "%.3E", value));
      }
      String digits =
          decimals == DIGITS
              ? language.digits(Math.abs(value))
              : language.decimals(Math.abs(value), decimals);
      boolean roundsToZero = digits.matches("[0.,]+");
      String sign = value < 0 && !roundsToZero ? "−" : "";
      return switch (mark) {
        case AT_LEAST -> (value > 1e-9 && roundsToZero ? ">\u00a0" : "≥\u00a0" + sign) + digits;
        case SIGNED -> (value > 0 && !roundsToZero ? "+" : sign) + digits;
        // A little dust is not no dust.
        case NONE, ALARMING ->
            value > 1e-9 && roundsToZero ? "<" + digits.replaceFirst("0$", "1") : sign + digits;
      };
    }
  }

  /** The lowest and the highest of a value that changed. */
  record Range(double lowest, double highest) implements Cell {
    @Override
    public String shown(Language language) {
      return language.number(lowest) + "–" + language.number(highest);
    }
  }

  /** A local time. Where it is a date, the day's start is meant. */
  record Time(LocalDateTime time, boolean isDate) implements Cell {
    public static Time of(LocalDate date) {
      return new Time(date.atStartOfDay(), true);
    }

    @Override
    public String shown(Language language) {
      return language.date(time.toLocalDate())
          + (isDate ? "" : " " + time.toLocalTime().truncatedTo(ChronoUnit.SECONDS));
    }
  }
}
