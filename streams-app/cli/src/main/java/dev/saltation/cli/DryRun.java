package dev.saltation.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.saltation.client.JobWatcher;
import dev.saltation.client.ServerClient;
import dev.saltation.fact.Definition;
import dev.saltation.fact.DustReading;
import dev.saltation.fact.Event;
import dev.saltation.fact.Fact;
import dev.saltation.fact.Reading;
import dev.saltation.input.UnavailableException;
import dev.saltation.inventory.InventoryQuery;
import dev.saltation.inventory.TextTable;
import dev.saltation.web.FactJson;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import picocli.CommandLine;

/**
 * Collects the facts of {@code send --dry-run}, has the server try them, and prints what they would
 * do.
 */
final class DryRun implements Consumer<Fact>, AutoCloseable {
  private final TemporaryFile body = new TemporaryFile();
  private final PrintWriter rows = new PrintWriter(Files.newBufferedWriter(body.path));

  private boolean hasDust;

  DryRun() throws IOException {}

  @Override
  public void accept(Fact fact) {
    if (fact instanceof Reading reading) {
      rows.println(FactJson.write(reading));
      hasDust |= reading instanceof DustReading;
    } else if (fact instanceof Event event) {
      rows.println(FactJson.write(event));
    } else {
      rows.println(
          JsonNodeFactory.instance
              .objectNode()
              .put("definition", ((Definition) fact).site().text()));
    }
  }

  void tryOn(ServerClient client, String site, ListFormat format, CommandLine command) {
    if (rows.checkError()) {
      throw new UnavailableException(body.path + " cannot be written; the disk may be full.");
    }
    PrintWriter err = command.getErr();
    JsonNode outcome =
        JobWatcher.watch(
            client,
            err::println,
            ServerClient.sitePath(site, "dry-run"),
            path -> client.post(path, body.path));
    if (format == ListFormat.JSON) {
      command.getOut().println(outcome.toPrettyString());
    } else {
      printCounts(outcome, command.getOut());
      printTotals(outcome.path("totals"), command.getOut());
    }
    command.getOut().flush();
    outcome
        .path("waiting")
        .forEach(facts -> err.println(InventoryQuery.waitingWarning(facts.asText())));
    if (hasDust) {
      err.println(
          "A monitor's readings move no emission. What they would do to its measured means is not tried.");
    }
    err.println("This was a dry run: nothing was sent.");
  }

  private static void printCounts(JsonNode outcome, PrintWriter out) {
    TextTable table = new TextTable(1, "facts", "new", "would replace others", "already there");
    for (String kind : List.of("readings", "events", "definitions")) {
      JsonNode counts = outcome.path(kind);
      table.add(
          kind,
          counts.path("new").asText(),
          counts.path("replacing").asText(),
          counts.path("repeated").asText());
    }
    table.print(out);
    out.println();
  }

  /** Lists the sources that would move, and the whole site. */
  private static void printTotals(JsonNode totals, PrintWriter out) {
    List<JsonNode> moved =
        totals
            .valueStream()
            .filter(total -> !total.path("before").equals(total.path("after")))
            .toList();
    if (moved.isEmpty()) {
      out.println("No total would move.");
      return;
    }
    TextTable table =
        new TextTable(
            1,
            "PM10 kg, all time",
            "gross now",
            "gross after",
            "net now",
            "net after",
            "net change");
    moved.forEach(total -> table.add(cells(total.path("source").asText(), List.of(total))));
    table.add(cells("(all)", totals.valueStream().toList()));
    table.print(out);
  }

  private static String[] cells(String name, List<JsonNode> totals) {
    OptionalDouble beforeKg = sumKg(totals, "before", "pm10_kg");
    OptionalDouble afterKg = sumKg(totals, "after", "pm10_kg");
    return new String[] {
      name,
      shown(sumKg(totals, "before", "gross_pm10_kg")),
      shown(sumKg(totals, "after", "gross_pm10_kg")),
      shown(beforeKg),
      shown(afterKg),
      String.format(Locale.ROOT, "%+.3f", afterKg.orElse(0) - beforeKg.orElse(0))
    };
  }

  private static OptionalDouble sumKg(List<JsonNode> totals, String when, String field) {
    return totals.stream()
        .map(total -> total.path(when).path(field))
        .filter(JsonNode::isNumber)
        .mapToDouble(JsonNode::asDouble)
        .reduce(Double::sum);
  }

  private static String shown(OptionalDouble kg) {
    return kg.isPresent() ? TextTable.decimals(kg.getAsDouble(), 3) : "no data";
  }

  @Override
  public void close() throws IOException {
    rows.close();
    body.close();
  }
}
