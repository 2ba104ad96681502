package dev.saltation.report.document;

import dev.saltation.caution.CautionText;
import dev.saltation.time.Period;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.Locale;

/** The languages that reports are written in. */
public enum Language {
  EN('.', ','),
  ES(',', '.');

  private static final MathContext SEVEN_DIGITS = new MathContext(7);

  private final char decimalMark;
  private final char groupMark;

  Language(char decimalMark, char groupMark) {
    this.decimalMark = decimalMark;
    this.groupMark = groupMark;
  }

  public Locale locale() {
    return Locale.forLanguageTag(name());
  }

  public String decimals(double value, int places) {
    return localized(String.format(Locale.ROOT, "%,." + places + "f", value));
  }

  /** Seven significant digits and no grouping, to be keyed into a calculator. */
  public String digits(double value) {
    return Double.isFinite(value)
        ? localized(new BigDecimal(value, SEVEN_DIGITS).stripTrailingZeros().toPlainString())
        : "–";
  }

  /** As {@link #digits}, with the thousands marked. */
  public String number(double value) {
    return Double.isFinite(value) ? decimals(value, decimalsOfDigits(value)) : "–";
  }

  /** A cell as a page prints it, where every number has its thousands marked. */
  public String printed(Cell cell) {
    Cell plain = cell instanceof Cell.Live live ? live.amount() : cell;
    return (plain instanceof Cell.Amount amount && amount.decimals() == Cell.DIGITS
            ? new Cell.Amount(amount.value(), decimalsOfDigits(amount.value()), amount.mark())
            : plain)
        .shown(this);
  }

  private static int decimalsOfDigits(double value) {
    return Math.max(0, new BigDecimal(value, SEVEN_DIGITS).stripTrailingZeros().scale());
  }

  /** Year first in English, and day first in Spanish, as in Chile. */
  public String date(LocalDate date) {
    return CautionText.inStyleOf(locale(), date.toString());
  }

  public String period(Period period) {
    return CautionText.inStyleOf(locale(), period.label());
  }

  /** Text of ours, such as a formula, with this language's marks in its numbers. */
  public String localized(String text) {
    StringBuilder marked = new StringBuilder(text);
    for (int i = 1; i < text.length() - 1; i++) {
      if (Character.isDigit(text.charAt(i - 1)) && Character.isDigit(text.charAt(i + 1))) {
        switch (text.charAt(i)) {
          case '.' -> marked.setCharAt(i, decimalMark);
          case ',' -> marked.setCharAt(i, groupMark);
          default -> {}
        }
      }
    }
    return marked.toString();
  }
}
