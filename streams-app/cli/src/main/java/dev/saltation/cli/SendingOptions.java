package dev.saltation.cli;

import dev.saltation.client.ServerClient;
import dev.saltation.inventory.InventoryQuery;
import dev.saltation.site.Site;
import dev.saltation.site.SiteFile;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The options of commands that send facts. */
final class SendingOptions {
  private static final Duration FOR_A_START = Duration.ofSeconds(30);

  @Option(
      names = "--sent-by",
      paramLabel = "NAME",
      description =
          "Who goes on record as the sender, where no token's name does (default: your user name).")
  String sentBy = System.getProperty("user.name");

  @Option(
      names = "--wait",
      description =
          "Return once all of it, and all that was acknowledged before, shows in the inventory. It also waits for a server that is starting.")
  private boolean waits;

  @Option(
      names = "--timeout-s",
      paramLabel = "N",
      description = "How long --wait may take (default: 3600).")
  private int timeoutS = 3600;

  /** With --wait, a script may send right after it has started the server. */
  ServerClient client(ServerOption server, PrintWriter err) {
    ServerClient client = server.client();
    if (waits && !client.listensWithin(Duration.ZERO)) {
      err.println(
          "Waiting up to " + FOR_A_START.toSeconds() + " s for a server at " + server.url() + ".");
      client.listensWithin(FOR_A_START);
    }
    return client;
  }

  Optional<Site> runningSite(ServerClient client, String id) {
    // A definition that was only just sent may not show yet.
    return client
        .definition(id)
        .or(
            () -> {
              client.awaitResults(id, timeoutS);
              return client.definition(id);
            })
        .map(text -> SiteFile.usable(SiteFile.parseStored(text, id)));
  }

  void awaitIfAsked(ServerClient client, String id, PrintWriter err) {
    if (waits) {
      client
          .awaitResults(id, timeoutS)
          .forEach(facts -> err.println(InventoryQuery.waitingWarning(facts)));
      err.println("The results are up to date.");
    }
  }
}
