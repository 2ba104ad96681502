package dev.saltation.cli;

import java.time.Duration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code saltation serve}. */
@Command(
    name = "serve",
    description = "Run the processor, by default with its own broker, registry and SQLite.",
    defaultValueProvider = EnvironmentDefaults.class,
    footer = "%nEvery option can also be set as SALTATION_<OPTION>, such as SALTATION_KAFKA_PORT.")
final class ServeCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The HTTP port (default: 8080; 0 takes any).")
  private int port = 8080;

  @Mixin private ServiceOptions services;

  @Override
  public void run() {
    try (Server server = new Server()) {
      server.start(services, port, spec.commandLine().getErr());
      server.runsFor(Duration.ofNanos(Long.MAX_VALUE));
    }
  }
}
