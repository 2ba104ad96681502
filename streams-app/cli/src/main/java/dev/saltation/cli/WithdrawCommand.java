package dev.saltation.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.saltation.client.JobWatcher;
import dev.saltation.client.ServerClient;
import dev.saltation.fact.Sensor;
import dev.saltation.inventory.TextTable;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code saltation withdraw}. */
@Command(
    name = "withdraw",
    description =
        "Take back a station's readings, such as those sent with a wrong clock or interval.")
final class WithdrawCommand implements Runnable {
  @Spec private CommandSpec spec;
  @Mixin private ServerOption server;

  @Option(names = "--site-id", required = true, paramLabel = "ID", description = "The site.")
  private String siteId;

  @Option(
      names = "--station",
      required = true,
      paramLabel = "ID",
      description = "The station, defined or not.")
  private String station;

  @Option(
      names = "--from",
      required = true,
      paramLabel = "TIME",
      description =
          "Readings stamped after this. A date alone means the start of that day, on the site's clock.")
  private String from;

  @Option(
      names = "--to",
      required = true,
      paramLabel = "TIME",
      description = "Readings stamped up to and including this.")
  private String to;

  @Option(
      names = "--interval-s",
      paramLabel = "N",
      description = "Only the readings of this interval.")
  private @Nullable String intervalS;

  @Option(
      names = "--only",
      paramLabel = "SENSOR",
      description = "wind, rain, pm10 or pm25 (default: all).")
  private @Nullable Sensor only;

  @Option(names = "--dry-run", description = "Only say what would be withdrawn.")
  private boolean dryRun;

  @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default) or json.")
  private ListFormat format = ListFormat.TABLE;

  @Mixin private SendingOptions sending;

  @Override
  public void run() {
    PrintWriter err = spec.commandLine().getErr();
    ServerClient client = sending.client(server, err);
    String path =
        ServerClient.withQuery(
            ServerClient.sitePath(siteId, "withdraw"),
            "station",
            station,
            "from",
            from,
            "to",
            to,
            "interval_s",
            intervalS,
            "only",
            only == null ? null : only.label(),
            "sent_by",
            sending.sentBy);
    JsonNode answer =
        JobWatcher.watch(
            client, err::println, path, named -> dryRun ? client.get(named) : client.post(named));
    print(answer, spec.commandLine().getOut());
    answer.path("warnings").forEach(warning -> Warnings.on(err).accept(warning.asText()));
    if (!dryRun) {
      sending.awaitIfAsked(client, siteId, err);
    }
  }

  private void print(JsonNode answer, PrintWriter out) {
    long readings = answer.path("readings").asLong();
    if (format == ListFormat.JSON) {
      out.println(answer.toPrettyString());
    } else {
      out.printf(
          Locale.ROOT,
          "%s %d %s of station '%s', stamped after %s and up to %s.%n",
          dryRun ? "Would withdraw" : "Withdrew",
          readings,
          readings == 1 ? "reading" : "readings",
          station,
          answer.path("from").asText(),
          answer.path("to").asText());
      TextTable table = new TextTable(3, "sensor", "first", "last", "interval s", "readings");
      answer
          .path("found")
          .forEach(
              kind ->
                  table.add(
                      Stream.of("sensor", "first", "last", "interval_s", "readings")
                          .map(field -> kind.path(field).asText())
                          .toArray(String[]::new)));
      if (readings > 0) {
        table.print(out);
      }
    }
    out.flush();
  }
}
