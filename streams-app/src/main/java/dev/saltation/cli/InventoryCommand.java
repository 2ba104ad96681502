package dev.saltation.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code saltation inventory}. */
@Command(name = "inventory", description = "Print a site's emissions from a running server.")
final class InventoryCommand implements Runnable {
  @Spec private CommandSpec spec;
  @Mixin private SiteQueryOptions query;
  @Mixin private InventoryOptions options;

  @Override
  public void run() {
    options.print(
        query.server.client().inventory(query.site, options.selection(), query.asOf),
        spec.commandLine());
  }
}
