package dev.saltation.cli;

import dev.saltation.stationfile.cell.DecimalMark;
import dev.saltation.stationfile.cell.Numbers;
import picocli.CommandLine;

/** Reads the numbers of options that users type by their own custom. */
final class NumberOptions {
  private NumberOptions() {}

  /** Takes a decimal comma as well as a point. */
  static class Decimal implements CommandLine.ITypeConverter<Double> {
    private static final double LARGEST = 1e12;

    @Override
    public Double convert(String text) {
      double value = Numbers.parse(text, DecimalMark.UNKNOWN);
      if (Double.isNaN(value) || Math.abs(value) > LARGEST) {
        throw new CommandLine.TypeConversionException(
            "'" + text + "' is no usable number; write digits, with no unit");
      }
      return value;
    }
  }

  /** A size may run into thousands, and 11.235 is eleven thousand in Chile but eleven elsewhere. */
  static final class Size extends Decimal {
    @Override
    public Double convert(String text) {
      if (Numbers.hasTwoReadings(text)) {
        throw new CommandLine.TypeConversionException(
            "'"
                + text
                + "' can be read in two ways; write "
                + text.replaceAll("[.,]", "")
                + ", or "
                + text
                + "0 if those are decimals");
      }
      double size = super.convert(text);
      if (size <= 0) {
        throw new CommandLine.TypeConversionException("a size must be above 0");
      }
      return size;
    }
  }
}
