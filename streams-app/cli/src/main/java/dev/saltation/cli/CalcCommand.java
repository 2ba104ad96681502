package dev.saltation.cli;

import dev.saltation.calculator.Calculator;
import dev.saltation.ledger.Ledger;
import dev.saltation.report.Comparison;
import dev.saltation.report.WhatIfs;
import dev.saltation.report.analysis.FiledInventory;
import dev.saltation.site.Site;
import dev.saltation.site.SiteFile;
import dev.saltation.site.WhatIf;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code saltation calc}: the {@link Calculator}, on files. */
@Command(name = "calc", description = "Print a site's emissions from files, with no broker.")
final class CalcCommand implements Runnable {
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
    Calculator calculator = new Calculator(site);
    List<String> fileWarnings = files.readInto(calculator, site, spec.commandLine().getErr());
    Ledger ledger = calculator.calculate().ledger();
    if (changes.isEmpty()) {
      options.print(
          FiledInventory.of(ledger, options.selection()), fileWarnings, spec.commandLine());
    } else {
      options.print(
          Comparison.of(ledger, changes, options.selection(), WhatIfs.LATEST),
          fileWarnings,
          spec.commandLine());
    }
  }
}
