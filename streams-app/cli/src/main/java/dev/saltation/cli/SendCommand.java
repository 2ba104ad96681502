package dev.saltation.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.saltation.caution.SiteCautions;
import dev.saltation.client.FactSender;
import dev.saltation.client.ServerClient;
import dev.saltation.fact.Definition;
import dev.saltation.forecastfile.ForecastFile;
import dev.saltation.history.DefinitionDiff;
import dev.saltation.input.BadInputException;
import dev.saltation.input.Choices;
import dev.saltation.input.UnavailableException;
import dev.saltation.site.Site;
import dev.saltation.site.SiteFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code saltation send}. */
@Command(
    name = "send",
    description = "Publish a site, and any readings, events and forecast, to a running server.")
final class SendCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private ServerOption server;

  @Option(
      names = "--site",
      paramLabel = "FILE",
      description = "The site file, which becomes the site's definition for all its history.")
  private @Nullable Path siteFile;

  @Option(
      names = "--site-id",
      paramLabel = "ID",
      description = "In place of --site: leave the definition alone.")
  private @Nullable String siteId;

  @Mixin private FactFiles files;
  @Mixin private ForecastOptions forecast;

  @Mixin private SendingOptions sending;

  @Option(
      names = "--dry-run",
      description =
          "Send nothing, and say how many facts are new or would replace others, and how far the totals would move.")
  private boolean dryRun;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "Of a dry run: table (the default) or json.")
  private ListFormat format = ListFormat.TABLE;

  @Override
  public Integer call() throws IOException {
    if (dryRun && forecast.isGiven()) {
      throw new BadInputException(
          "A forecast moves no total; to try one, give it to 'saltation outlook'.");
    }
    PrintWriter err = spec.commandLine().getErr();
    ServerClient client = sending.client(server, err);
    Site site = site(client);
    if (forecast.isGiven()) {
      // A faulty forecast is refused before anything is sent.
      ForecastFile file = forecast.read(site, files, System.currentTimeMillis());
      if (!file.hasWind()) {
        throw new BadInputException(forecast.file() + ": " + file.refusal(site.zone()));
      }
      file.warnings().forEach(Warnings.on(err));
    }
    if (dryRun) {
      tryOut(client, site, err);
    } else {
      send(client, site, err);
    }
    return 0;
  }

  private void tryOut(ServerClient client, Site site, PrintWriter err) throws IOException {
    try (DryRun trial = new DryRun()) {
      if (siteFile != null) {
        trial.accept(new Definition(site));
        Warnings.print(SiteCautions.slips(site), err);
        differences(client, site)
            .filter(lines -> !lines.isEmpty())
            .ifPresent(
                lines ->
                    print(
                        "The definition differs from the running one, and would apply to all history:",
                        lines,
                        err));
      }
      files.read(site, trial, err);
      trial.tryOn(client, site.id(), format, spec.commandLine());
    }
  }

  private void send(ServerClient client, Site site, PrintWriter err) {
    FactSender sender =
        new FactSender(client, site.id(), sending.sentBy, err::println, Warnings.on(err));
    // The definition waits for the first fact, so that files which are refused change nothing.
    Deque<Site> unsent = new ArrayDeque<>(siteFile == null ? List.of() : List.of(site));
    try {
      files.read(
          site,
          fact -> {
            define(client, unsent.poll());
            sender.accept(fact);
          },
          err);
      define(client, unsent.poll());
      sender.flush();
    } catch (UnavailableException | BadInputException e) {
      if (sender.hasSentAny()) {
        err.println("Stopped after " + sender.acknowledged() + ". Sending the same again is safe.");
      }
      throw e;
    }
    if (!forecast.isGiven() || !files.isEmpty()) {
      err.println("Sent " + sender.acknowledged() + " for site '" + site.id() + "'.");
    }
    if (forecast.isGiven()) {

      JsonNode answer =
          client.post(
              ServerClient.withQuery(
                  ServerClient.sitePath(site.id(), "forecast"),
                  forecast.query(files, sending.sentBy).toArray(String[]::new)),
              forecast.file());

      err.println("Sent: " + answer.path("understood").asText() + ".");
    }
    sending.awaitIfAsked(client, site.id(), err);
  }

  private Site site(ServerClient client) {
    if ((siteFile == null) == (siteId == null)) {
      throw new BadInputException("Give either --site FILE or --site-id ID.");
    }
    if (siteFile != null) {
      return SiteFile.read(siteFile);
    }
    String id = requireNonNull(siteId);
    return sending.runningSite(client, id).orElseGet(() -> undefined(client, id));
  }

  /** Facts may come before their site, but only if they read the same in any time zone. */
  private Site undefined(ServerClient client, String id) {
    List<String> others =
        client.get("sites").findValuesAsText("site").stream()
            .filter(other -> !other.equals(id))
            .toList();
    if (!others.isEmpty()) {
      spec.commandLine()
          .getErr()
          .println("The server has no definition of '" + id + "'; " + Choices.hint(id, others));
    }
    Site inUtc = Site.undefined(id, ZoneOffset.UTC);
    if (fingerprintOfFiles(inUtc)
        != fingerprintOfFiles(Site.undefined(id, ZoneOffset.ofHours(1)))) {
      throw new BadInputException(
          "Site '"
              + id
              + "' is not defined yet, so its local times cannot be read. Send it with --site FILE.");
    }
    spec.commandLine()
        .getErr()
        .println("Site '" + id + "' is not defined yet; its facts will count once it is.");
    return inUtc;
  }

  private long fingerprintOfFiles(Site site) {
    long[] fingerprint = {0};
    files.read(
        site,
        fact -> fingerprint[0] = 31 * fingerprint[0] + fact.hashCode(),
        new PrintWriter(Writer.nullWriter()));
    return fingerprint[0];
  }

  private void define(ServerClient client, @Nullable Site site) {
    if (site == null) {
      return;
    }
    PrintWriter err = spec.commandLine().getErr();
    Optional<List<String>> differences = differences(client, site);
    // With no running definition to be had, the database may be down, which must not stop a send.
    boolean wasRetired =
        differences.isPresent()
            && client
                .get("sites?retired=true")
                .valueStream()
                .anyMatch(
                    listed ->
                        listed.path("retired").asBoolean()
                            && listed.path("site").asText().equals(site.id()));
    client.define(site, sending.sentBy);
    if (wasRetired) {
      err.println("Site '" + site.id() + "' was retired, and this brings it back.");
    }
    Warnings.print(SiteCautions.slips(site), err);
    if (differences.isEmpty()) {
      err.println("Sent the definition of site '" + site.id() + "'.");
    } else if (differences.get().isEmpty()) {
      err.println("The definition is the same as the running one.");
    } else {
      print(
          "The definition differs from the running one, and now applies to all history:",
          differences.get(),
          err);
    }
  }

  /** Empty where no definition is running. */
  private static Optional<List<String>> differences(ServerClient client, Site site) {
    return client
        .definitionIfKnown(site.id())
        .map(running -> DefinitionDiff.between(running, site.text()));
  }

  private static void print(String heading, List<String> lines, PrintWriter err) {
    err.println(heading);
    lines.forEach(line -> err.println("  " + line));
  }
}
