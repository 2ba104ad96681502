package dev.saltation.cli;

import dev.saltation.kafka.Patience;
import dev.saltation.server.Installation;
import dev.saltation.server.Rebuild;
import dev.saltation.server.Services;
import java.io.PrintWriter;
import java.time.Clock;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code saltation rebuild}. */
@Command(
    name = "rebuild",
    description = "Make the SQL view again from the topics, or all results again from the journal.",
    defaultValueProvider = EnvironmentDefaults.class,
    footer =
        "%nIt takes the options that 'serve' was given. Stop the servers before rebuilding results.")
final class RebuildCommand implements Runnable {
  enum What {
    VIEW,
    RESULTS
  }

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "view|results", description = "What to rebuild.")
  private What what;

  @Mixin private ServiceOptions services;
  @Mixin ServingOptions serving;

  @Override
  public void run() {
    PrintWriter err = spec.commandLine().getErr();
    services.checkHasBeenServed();
    try (Server process = new Server()) {
      Services opened = services.openUnserved(process.resources);
      Patience patience = process.resources.own(new Patience());
      Rebuild rebuild =
          new Rebuild(
              Installation.prepare(opened, services.partitions, patience), patience, err::println);
      if (what == What.VIEW) {
        rebuild.view();
        err.println("The SQL view is rebuilt.");
      } else {
        err.println("Generation " + rebuild.results(Clock.systemUTC()) + " is in force.");
      }
    }
  }
}
