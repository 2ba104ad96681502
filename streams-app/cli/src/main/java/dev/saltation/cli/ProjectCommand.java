package dev.saltation.cli;

import dev.saltation.calculator.Calculator;
import dev.saltation.calculator.RepeatedWeather;
import dev.saltation.caution.CautionText;
import dev.saltation.inventory.Inventory;
import dev.saltation.inventory.Selection;
import dev.saltation.ledger.Ledger;
import dev.saltation.report.Comparison;
import dev.saltation.report.ProjectionOutput;
import dev.saltation.report.WhatIfs;
import dev.saltation.report.analysis.FiledInventory;
import dev.saltation.report.analysis.Premise;
import dev.saltation.site.Site;
import dev.saltation.site.SiteFile;
import dev.saltation.site.WhatIf;
import dev.saltation.time.SiteCalendar;
import dev.saltation.time.Span;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code saltation project}. */
@Command(
    name = "project",
    description =
        "Project a site's emissions over years to come, by repeating its measured weather.")
final class ProjectCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(names = "--site", required = true, paramLabel = "FILE", description = "The site file.")
  private Path siteFile;

  @Mixin private FactFiles files;
  @Mixin private InventoryOptions options;
  @Mixin private WhatIfOption whatIf;

  @Override
  public void run() {
    Site site = SiteFile.read(siteFile);
    List<WhatIf> changes = WhatIf.parseAll(whatIf.written, site);
    Selection selection = options.selection();
    Calculator calculator = new Calculator(site);
    List<String> fileWarnings = files.readInto(calculator, site, spec.commandLine().getErr());
    RepeatedWeather weather = weatherOf(calculator, site, selection);
    Ledger ledger = weather.project().ledger();
    Premise premise = Premise.ofProjection(weather);
    Comparison comparison =
        changes.isEmpty()
            ? null
            : Comparison.of(ledger, changes, selection, WhatIfs.LATEST, premise);
    Inventory shown =
        comparison == null ? FiledInventory.of(ledger, selection, premise) : comparison.changed();
    options.print(
        ProjectionOutput.of(ledger, selection, shown, comparison)
            .warning(CautionText.PLAIN.of(premise.cautions())),
        fileWarnings,
        spec.commandLine());
  }

  /** Only the facts of the measured time are needed, so none of it is calculated. */
  static RepeatedWeather weatherOf(Calculator measured, Site site, Selection selection) {
    return new RepeatedWeather(
        measured.calculate(Span.at(0)),
        selection.bounds(new SiteCalendar(site.zone())),
        selection.figure());
  }
}
