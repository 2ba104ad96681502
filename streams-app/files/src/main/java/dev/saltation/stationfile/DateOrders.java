package dev.saltation.stationfile;

import dev.saltation.input.BadInputException;
import dev.saltation.input.Choices;
import dev.saltation.stationfile.cell.DateOrderClues;
import dev.saltation.stationfile.cell.FieldOrder;
import dev.saltation.stationfile.table.Decisions;
import dev.saltation.stationfile.table.Findings;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Settles the order of a file's dates, and notes the outcome in its findings. */
final class DateOrders {
  private DateOrders() {}

  /** The verdict throws {@link BadInputException} where the user must choose. */
  static FieldOrder settle(Supplier<Optional<DateOrderClues.Verdict>> clues, Findings findings) {
    Optional<DateOrderClues.Verdict> verdict;
    try {
      verdict = clues.get();
    } catch (BadInputException unsettled) {
      findings.decisions().ask(Decisions.DATES, List.of());
      throw unsettled;
    }
    verdict.ifPresent(
        found -> {
          findings.understood("dates", found.order().description() + ", " + found.reason());
          findings.decisions().take(Decisions.DATES, Choices.spelling(found.order()));
        });
    return verdict.map(DateOrderClues.Verdict::order).orElse(FieldOrder.DMY);
  }
}
