package dev.saltation.cli;

import dev.saltation.caution.EventCautions;
import dev.saltation.caution.FilingCautions;
import dev.saltation.caution.SiteCautions;
import dev.saltation.fact.Event;
import dev.saltation.inventory.SiteDescription;
import dev.saltation.site.Site;
import dev.saltation.site.SiteFile;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code saltation check}: validates a site file, and shows what follows from it. */
@Command(
    name = "check",
    description = "Validate a site file, and show each source's shape, sectors and threshold.")
final class CheckCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(names = "--site", required = true, paramLabel = "FILE", description = "The site file.")
  private Path siteFile;

  @Mixin private FactFiles files;

  @Override
  public void run() {
    Site site = SiteFile.read(siteFile);
    PrintWriter err = spec.commandLine().getErr();
    List<Event> events = new ArrayList<>();
    files.read(
        site,
        fact -> {
          if (fact instanceof Event event) {
            events.add(event);
          }
        },
        err);
    SiteDescription description = new SiteDescription(site);
    description.print(spec.commandLine().getOut());
    spec.commandLine().getOut().flush();
    Warnings.print(SiteCautions.slips(site), err);
    Warnings.print(FilingCautions.doubtfulFactors(site, site.sources().values()), err);
    description.warnings(events).forEach(Warnings.on(err));
    Warnings.print(EventCautions.of(events, site.zone()), err);
  }
}
