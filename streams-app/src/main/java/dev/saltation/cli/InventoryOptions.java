package dev.saltation.cli;

import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.Inventory;
import dev.saltation.inventory.InventoryFormat;
import dev.saltation.inventory.Selection;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options that {@code calc} and {@code inventory} share, and how both print. */
final class InventoryOptions {
  @Option(
      names = "--by",
      paramLabel = "PERIOD",
      description = "total (the default), year, month, day or hour.")
  private Breakdown by = Breakdown.TOTAL;

  @Option(
      names = "--period",
      paramLabel = "PERIOD",
      description = "Only this year, month or day: 2024, 2024-03 or 2024-03-19.")
  private @Nullable String period;

  @Option(
      names = "--from",
      paramLabel = "TIME",
      description = "Only from this local date or hour on.")
  private @Nullable String from;

  @Option(
      names = "--to",
      paramLabel = "TIME",
      description = "Only up to this local date or hour. A date means the start of that day.")
  private @Nullable String to;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), csv or json.")
  private InventoryFormat format = InventoryFormat.TABLE;

  Selection selection() {
    return new Selection(by, period, from, to);
  }

  void print(Inventory inventory, CommandLine command) {
    if (inventory.from() != null) {
      command
          .getErr()
          .println(inventory.name() + ", from " + inventory.from() + " to " + inventory.to());
    }
    format.print(inventory, command.getOut());
    command.getOut().flush();
    inventory.warnings().forEach(command.getErr()::println);
  }
}
