package dev.saltation.stationfile.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Locale;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;

/** Writes a sheet's cells as a text file would hold them, with dates and times in ISO form. */
final class SheetCells {
  private static final long DAY_S = 86_400;
  private static final double LAST_SERIAL_DAY = 110_000;
  private static final LocalDateTime DAY_ZERO = LocalDate.of(1899, 12, 30).atStartOfDay();
  private static final LocalDateTime DAY_ZERO_1904 = LocalDate.of(1904, 1, 1).atStartOfDay();
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\\\.|\\[[^]h]*]|general");
  private static final int LONGEST_FORMAT = 255;

  private SheetCells() {}

  static String text(Cell cell, boolean isDate1904) {
    if (!(cell.getValue() instanceof BigDecimal number)) {
      return Normalizer.normalize(cell.getText(), Normalizer.Form.NFC);
    }
    String format = formatOf(cell);
    boolean showsDate = format.contains("d") || format.contains("y");
    boolean showsTime = format.contains("h");
    double days = number.doubleValue();
    if (!(showsDate || showsTime) || days < 0 || days > LAST_SERIAL_DAY) {
      // A sheet shows 15 digits; those beyond are noise from binary fractions.
      boolean isPercent = format.contains("%");
      BigDecimal shown =
          number
              .round(new MathContext(15))
              .scaleByPowerOfTen(isPercent ? 2 : 0)
              .stripTrailingZeros();
      return (Math.abs(shown.scale()) < 30 ? shown.toPlainString() : shown.toString())
          + (isPercent ? "%" : "");
    }
    long seconds = Math.round(days * DAY_S);
    if (seconds <= DAY_S) {
      return seconds == DAY_S ? "24:00" : LocalTime.ofSecondOfDay(seconds).toString();
    }
    LocalDateTime time = (isDate1904 ? DAY_ZERO_1904 : DAY_ZERO).plusSeconds(seconds);
    return showsTime || seconds % DAY_S != 0 ? time.toString() : time.toLocalDate().toString();
  }

  private static String formatOf(Cell cell) {
    String format = cell.getDataFormatString();
    return format == null || format.length() > LONGEST_FORMAT
        ? ""
        : LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
  }
}
