package dev.saltation.cli;

import dev.saltation.input.BadInputException;
import dev.saltation.input.Choices;
import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.InventoryFormat;
import dev.saltation.report.WhatIfs;
import dev.saltation.report.air.Impact;
import dev.saltation.report.air.ImpactOutput;
import dev.saltation.site.FiledFigure;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code saltation impact}. */
@Command(
    name = "impact",
    description = "Print the mine's concentrations at its receptors, from files or from a server.")
final class ImpactCommand implements Callable<Integer> {

  @Spec private CommandSpec spec;
  @Mixin private StudyOptions facts;
  @Mixin private WhatIfOption whatIf;

  @Mixin private OutputOption output;

  /** Taken so that the options of calc carry over, and explained where it cannot hold. */
  @Option(names = "--figure", hidden = true)
  private @Nullable FiledFigure figure;

  @Option(
      names = "--by",
      paramLabel = "PERIOD",
      description = "total (the default), phase, year, month, day or hour.")
  private Breakdown by = Breakdown.TOTAL;

  @Option(
      names = "--by-source",
      description = "A row for each source that gives a receptor anything.")
  private boolean bySource;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), csv or json.")
  private InventoryFormat format = InventoryFormat.TABLE;

  @Mixin private ProjectionOption projection;

  @Override
  public Integer call() throws IOException {
    if (figure == FiledFigure.GUIDE) {
      throw new BadInputException(
          "The guide's figure has no hours, so concentrations rest on the running figure; leave --figure out.");
    }
    List<String> notes = new ArrayList<>();
    if (!facts.defaultsToServer()) {
      Impact impact =
          Impact.of(WhatIfs.applyTo(facts.fromFiles(null, projection.isGiven), whatIf.written));
      output.writeText(
          out -> notes.addAll(new ImpactOutput(impact, by, format, bySource).writeTo(out)),
          spec.commandLine());
    } else {
      projection.refuseOnAServer();
      List<String> query =
          new ArrayList<>(
              List.of(
                  "by",
                  Choices.spelling(by),
                  "format",
                  Choices.spelling(format),
                  "by_source",
                  Boolean.toString(bySource)));
      whatIf.written.forEach(written -> query.addAll(List.of("set", written)));
      notes.addAll(facts.print("impact", query, output));
    }
    notes.forEach(spec.commandLine().getErr()::println);
    return 0;
  }
}
