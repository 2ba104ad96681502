package dev.saltation.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.saltation.access.Access;
import dev.saltation.access.Tokens;
import dev.saltation.client.FactSender;
import dev.saltation.client.ServerClient;
import dev.saltation.demo.CalaCalaStudy;
import dev.saltation.demo.SimulatedStorm;
import dev.saltation.embedded.Ports;
import dev.saltation.fact.Definition;
import dev.saltation.fact.WindReading;
import dev.saltation.ingest.FeedsFile;
import dev.saltation.input.BadInputException;
import dev.saltation.input.UnavailableException;
import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.InventoryFormat;
import dev.saltation.inventory.Selection;
import dev.saltation.inventory.TextTable;
import dev.saltation.report.outlook.OutlookOutput;
import dev.saltation.site.Site;
import dev.saltation.site.SiteFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code saltation demo}: a real server in a temporary folder, used as any other client would. */
@Command(
    name = "demo",
    description =
        "Stream a published study through an embedded server, then keep a simulated storm running.")
final class DemoCommand implements Callable<Integer> {
  private static final String SENDER = "demo";
  private static final int WAIT_S = 300;
  private static final int STEPS_A_LINE = 3;
  private static final int STEPS_A_FORECAST = 1800;

  @Spec private CommandSpec spec;

  @Option(names = "--exit", description = "Stop after the study's table.")
  private boolean exit;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The HTTP port (default: 8080, or any with --exit).")
  private @Nullable Integer port;

  @Option(
      names = "--use-server",
      description = "Send to the running server at --url instead of starting one.")
  private boolean useServer;

  @Mixin private ServerOption running;

  @Override
  public Integer call() throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    if (!useServer && spec.commandLine().getParseResult().hasMatchedOption("--url")) {
      throw new BadInputException(
          "--url needs --use-server, since the demo's sites then stay on that server.");
    }
    try (Server server = new Server()) {
      Path folder = Files.createTempDirectory("saltation-demo");
      server.resources.own(() -> Utils.delete(folder.toFile()));
      URI url = useServer ? running.url() : startEmbedded(server, folder);
      ServerClient client = useServer ? running.client() : new ServerClient(url);
      showStudy(client, folder);
      if (!exit) {
        err.println(
            "\nA simulated storm now runs; Ctrl-C stops it. Watch it at "
                + url
                + "/?site="
                + SimulatedStorm.SITE.id());
        runStorm(server, client, folder);
      }
    }
    return 0;
  }

  private URI startEmbedded(Server server, Path folder) {
    PrintWriter err = spec.commandLine().getErr();
    ServiceOptions embedded = new ServiceOptions();
    embedded.data = folder.resolve("data");
    embedded.kafkaPort = 0;
    err.println("Starting a Kafka broker, a schema registry and the topologies.");
    return server.start(
        embedded,
        Access.of(Ports.LOOPBACK, Tokens.NONE),
        requireNonNullElse(port, exit ? 0 : 8080),
        FeedsFile.NONE,
        err);
  }

  private void showStudy(ServerClient client, Path folder) throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    Site site = SiteFile.read(unpack("site.yaml", folder));
    FactSender sender = new FactSender(client, site.id(), SENDER, err::println);
    sender.accept(new Definition(site));
    CommandLine.populateCommand(
            new FactFiles(), "--readings", unpack("readings.csv", folder).toString())
        .read(site, sender, new PrintWriter(Writer.nullWriter()));
    sender.flush();
    err.println("Sent " + sender.acknowledged() + "; reading the results back.\n");
    client.awaitResults(site.id(), WAIT_S);
    CalaCalaStudy.compare(
        site,
        client.inventory(site.id(), Selection.all(Breakdown.TOTAL), null),
        spec.commandLine().getOut());
    spec.commandLine().getOut().flush();
  }

  private void runStorm(Server server, ServerClient client, Path folder) throws IOException {
    String site = SimulatedStorm.SITE.id();
    FactSender sender = new FactSender(client, site, SENDER, spec.commandLine().getErr()::println);
    sender.accept(new Definition(SimulatedStorm.SITE));
    long stepMs = SimulatedStorm.STEP.toMillis();
    SimulatedStorm storm = new SimulatedStorm(System.currentTimeMillis());
    Consumer<WindReading> withDust =
        wind -> List.of(wind, SimulatedStorm.dustUnder(wind)).forEach(sender);
    try {
      // The history is calculated first, so that no live reading waits behind it.
      storm.dayBefore().forEach(withDust);
      sender.flush();
      client.awaitResults(site, WAIT_S);
      sendForecast(client, storm, folder);
      new OutlookOutput(
              client.get(ServerClient.sitePath(site, "outlook?wait=true")),
              InventoryFormat.TABLE,
              false)
          .writeTo(spec.commandLine().getOut())
          .forEach(spec.commandLine().getErr()::println);
      long stampMs = (System.currentTimeMillis() / stepMs + 1) * stepMs;
      for (int step = 1;
          server.runsFor(Duration.ofMillis(stampMs - System.currentTimeMillis()));
          step++) {
        withDust.accept(storm.readingAt(stampMs));
        sender.flush();
        stampMs += stepMs;
        if (step % STEPS_A_FORECAST == 0) {
          sendForecast(client, storm, folder);
        }
        if (step % STEPS_A_LINE == 0) {
          client.awaitResults(site, WAIT_S);
          printRunningEmissions(
              client.get(ServerClient.sitePath(site, "sources")),
              client.get(ServerClient.sitePath(site, "status")).at("/air/receptors/0"));
        }
      }
    } catch (UnavailableException e) {
      // Ctrl-C may stop the server in the middle of a call.
      if (server.runsFor(Duration.ZERO)) {
        throw e;
      }
    }
  }

  private static void sendForecast(ServerClient client, SimulatedStorm storm, Path folder)
      throws IOException {
    client.post(
        ServerClient.withQuery(
            ServerClient.sitePath(SimulatedStorm.SITE.id(), "forecast"),
            "sent_by",
            "an invented forecaster"),
        Files.writeString(
            folder.resolve("forecast.csv"), storm.forecastAfter(System.currentTimeMillis())));
  }

  private void printRunningEmissions(JsonNode sources, JsonNode camp) {
    JsonNode first = sources.path(0);
    spec.commandLine()
        .getOut()
        .printf(
            Locale.ROOT,
            "simulated %s  gust %4.1f m/s  PM10 kg since disturbed: %s; modelled at the camp: %s%n",
            first.path("time").asText(),
            first.path("wind_10m_m_s").asDouble(),
            sources
                .valueStream()
                .map(
                    source ->
                        source.path("source").asText()
                            + " "
                            + TextTable.decimals(source.path("pm10_kg").asDouble(), 1))
                .collect(Collectors.joining(", ")),
            camp.hasNonNull("modelled")
                ? TextTable.decimals(camp.path("modelled").asDouble(), 0) + " µg/m³N"
                : camp.path("state").asText())
        .flush();
  }

  private static Path unpack(String name, Path folder) throws IOException {
    try (InputStream packed =
        requireNonNull(DemoCommand.class.getResourceAsStream("/demo/" + name))) {
      return Files.write(folder.resolve(name), packed.readAllBytes());
    }
  }
}
