package dev.saltation.cli;

import dev.saltation.access.Access;
import dev.saltation.access.Tokens;
import dev.saltation.embedded.Ports;
import dev.saltation.ingest.FeedsFile;
import dev.saltation.web.TileServer;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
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

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description =
          "The address to listen on (default: 127.0.0.1). Any but loopback needs --tokens.")
  private String host = Ports.LOOPBACK;

  @Option(
      names = "--tokens",
      paramLabel = "FILE",
      description =
          "Access tokens, a line each, as 'saltation token' makes them. Every route but health then needs one.")
  private @Nullable Path tokens;

  @Option(
      names = "--feeds",
      paramLabel = "FILE",
      description = "A YAML file of logger files to follow and MQTT topics to subscribe to.")
  private @Nullable Path feeds;

  @Option(
      names = "--tiles",
      paramLabel = "URL",
      description =
          "A tile server for the map's background, with {z}, {x} and {y} (default: none).")
  private @Nullable String tiles;

  @Option(
      names = "--tiles-credit",
      paramLabel = "TEXT",
      description = "The credit to show with those tiles.")
  private String tilesCredit = "";

  @Mixin private ServiceOptions services;

  @Override
  public void run() {
    Access access = Access.of(host, tokens == null ? Tokens.NONE : Tokens.read(tokens));
    FeedsFile feedsFile = feeds == null ? FeedsFile.NONE : FeedsFile.read(feeds);
    TileServer background = tiles == null ? null : new TileServer(tiles, tilesCredit);
    try (Server server = new Server()) {
      server.tiles = background;
      server.start(services, access, port, feedsFile, spec.commandLine().getErr());
      server.runsFor(Duration.ofNanos(Long.MAX_VALUE));
    }
  }
}
