package dev.saltation.cli;

import dev.saltation.client.ServerClient;
import java.net.URI;
import picocli.CommandLine.Option;

/** The option that names a running server. */
final class ServerOption {
  @Option(
      names = "--url",
      paramLabel = "URL",
      description = "The server (default: http://127.0.0.1:8080).")
  private URI url = URI.create("http://127.0.0.1:8080");

  ServerClient client() {
    return new ServerClient(url);
  }
}
