package dev.saltation.cli;

import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.Inventory;
import dev.saltation.inventory.InventoryFormat;
import dev.saltation.inventory.Selection;
import dev.saltation.report.Comparison;
import dev.saltation.report.ProjectionOutput;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The options that {@code calc}, {@code inventory} and {@code project} share, and how they print.
 */
final class InventoryOptions {
  @Option(
      names = "--by",
      paramLabel = "PERIOD",
      description = "total (the default), phase, year, month, day or hour.")
  private Breakdown by = Breakdown.TOTAL;

  @Mixin private SpanOptions span;
  @Mixin private FigureOption choice;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), csv or json.")
  private InventoryFormat format = InventoryFormat.TABLE;

  Selection selection() {
    return span.selection(by).with(choice.figure);
  }

  /** The files' warnings were printed as they were read, so only the JSON has them again. */
  void print(Inventory inventory, List<String> fileWarnings, CommandLine command) {
    print(
        inventory,
        fileWarnings,
        command,
        out -> format.print(inventory.warning(fileWarnings), out));
  }

  void print(Comparison comparison, List<String> fileWarnings, CommandLine command) {
    print(
        comparison.changed(),
        fileWarnings,
        command,
        out -> comparison.warning(fileWarnings).print(format, out));
  }

  void print(ProjectionOutput projection, List<String> fileWarnings, CommandLine command) {
    print(
        projection.shown(),
        fileWarnings,
        command,
        out -> projection.warning(fileWarnings).print(format, out));
    if (format == InventoryFormat.CSV) {
      projection.worstYear().ifPresent(command.getErr()::println);
    }
  }

  private static void print(
      Inventory inventory,
      List<String> fileWarnings,
      CommandLine command,
      Consumer<PrintWriter> figures) {
    if (inventory.from() != null) {
      command
          .getErr()
          .println(inventory.name() + ", from " + inventory.from() + " to " + inventory.to());
    }
    figures.accept(command.getOut());
    command.getOut().flush();
    inventory.warnings().forEach(command.getErr()::println);
    if (!fileWarnings.isEmpty()) {
      command
          .getErr()
          .println(
              "What was skipped or in doubt in the files could move these figures; see above.");
    }
  }
}
