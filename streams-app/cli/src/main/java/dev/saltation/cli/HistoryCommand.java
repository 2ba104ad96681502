package dev.saltation.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.saltation.client.JobWatcher;
import dev.saltation.client.ServerClient;
import dev.saltation.inventory.TextTable;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code saltation history}. */
@Command(
    name = "history",
    description = "Show who changed what and when, and how far it moved a site's totals.")
final class HistoryCommand implements Runnable {
  @Spec private CommandSpec spec;
  @Mixin private SiteQueryOptions query;

  @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default) or json.")
  private ListFormat format = ListFormat.TABLE;

  @Option(
      names = "--join-events",
      description =
          "Give one entry for the events that were sent together, which is far faster where they are thousands.")
  private boolean joinsEvents;

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    ServerClient client = query.server.client();
    JsonNode entries =
        JobWatcher.watch(
            client,
            spec.commandLine().getErr()::println,
            ServerClient.withQuery(
                ServerClient.sitePath(query.site.on(client), "history"),
                "as_of",
                query.asOf,
                "join_events",
                joinsEvents ? "true" : null),
            client::get);
    if (format == ListFormat.JSON) {
      out.println(entries.toPrettyString());
      return;
    }
    TextTable table =
        new TextTable(3, "received", "sent by", "what", "gross PM10 kg", "net PM10 kg");
    for (JsonNode entry : entries) {
      int facts = entry.path("facts").asInt();
      table.add(
          entry.path("received_until").asText(),
          entry.path("sent_by").asText(),
          entry.path("what").asText() + (facts > 1 ? " (" + facts + ")" : ""),
          moved(entry, "gross_pm10_kg"),
          moved(entry, "pm10_kg"));
      Instant first = Instant.parse(entry.path("received_from").asText());
      if (Instant.parse(entry.path("received_until").asText()).isAfter(first.plusSeconds(1))) {
        table.add("", "", "  the first received " + first, "", "");
      }
      entry.path("details").forEach(detail -> table.add("", "", "  " + detail.asText(), "", ""));
    }
    table.print(out);
  }

  private static String moved(JsonNode entry, String field) {
    return String.format(Locale.ROOT, "%+.3f", entry.path("moved").path(field).asDouble());
  }
}
