package dev.saltation.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.saltation.calculator.Calculator;
import dev.saltation.calculator.RepeatedWeather;
import dev.saltation.caution.SiteCautions;
import dev.saltation.client.JobWatcher;
import dev.saltation.client.ServerClient;
import dev.saltation.input.BadInputException;
import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.Selection;
import dev.saltation.report.analysis.Premise;
import dev.saltation.report.analysis.Study;
import dev.saltation.site.FiledFigure;
import dev.saltation.site.Site;
import dev.saltation.site.SiteFile;
import dev.saltation.time.SiteCalendar;
import dev.saltation.time.Span;
import dev.saltation.web.AirRoutes;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * Where a command that works from files or from a server takes its facts from, and for what span.
 */
final class StudyOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(names = "--site", paramLabel = "FILE", description = "The site file, to work from files.")
  private @Nullable Path siteFile;

  @Mixin FactFiles files;

  @Option(names = "--site-id", paramLabel = "ID", description = "The site, to work from a server.")
  private @Nullable String siteId;

  @Mixin private ServerOption server;

  @Option(
      names = "--as-of",
      paramLabel = "INSTANT",
      description =
          "Only the facts that the server had received by then, such as a report's cut-off.")
  private @Nullable String asOf;

  @Mixin SpanOptions span;

  boolean isFromServer() {
    boolean namesServer =
        siteId != null
            || asOf != null
            || spec.commandLine().getParseResult().hasMatchedOption("--url");
    if (namesServer ? siteId == null || siteFile != null || !files.isEmpty() : siteFile == null) {
      throw new BadInputException(
          "Give --site FILE with --readings and --events, or else --site-id ID with --url and --as-of.");
    }
    return namesServer;
  }

  /**
   * As {@link #isFromServer}, but with no site named it means the server's only one, as {@code
   * inventory} does.
   */
  boolean defaultsToServer() {
    if (siteFile == null && siteId == null && files.isEmpty()) {
      siteId = new SiteIdOption().on(server.client());
    }
    return isFromServer();
  }

  /** Prints a server's answer that has its notes among its lines, and returns those. */
  List<String> print(String what, List<String> namesAndValues, OutputOption output)
      throws IOException {
    List<String> notes = new ArrayList<>();
    try (TemporaryFile answer =
            fromServer(
                what, Stream.concat(namesAndValues.stream(), Stream.of("notes", "true")).toList());
        Stream<String> lines = Files.lines(answer.path)) {
      output.writeText(
          out ->
              lines.forEach(
                  line -> {
                    if (line.startsWith(AirRoutes.NOTE_MARK)) {
                      notes.add(line.substring(AirRoutes.NOTE_MARK.length()));
                    } else {
                      out.append(line).append('\n');
                    }
                  }),
          spec.commandLine());
    }
    return notes;
  }

  Study fromFiles() {
    return fromFiles(null, false);
  }

  /** The site and its facts, not yet calculated, with the files' warnings. */
  record Loaded(Site site, Calculator calculator, List<String> warnings) {}

  Loaded load() {
    Site site = SiteFile.read(requireNonNull(siteFile));
    PrintWriter err = spec.commandLine().getErr();
    Warnings.print(SiteCautions.slips(site), err);
    Calculator calculator = new Calculator(site);
    return new Loaded(site, calculator, files.readInto(calculator, site, err));
  }

  /** Asks a server for JSON about the site, with the span, the cut-off and these further values. */
  JsonNode ask(String what, List<@Nullable String> namesAndValues, @Nullable Path posted) {
    ServerClient client = server.client();
    return JobWatcher.watch(
        client,
        spec.commandLine().getErr()::println,
        ServerClient.spanPath(
            requireNonNull(siteId), what, span.selection(Breakdown.TOTAL), asOf, namesAndValues),
        path -> posted == null ? client.get(path) : client.post(path, posted));
  }

  Study fromFiles(@Nullable FiledFigure figure, boolean isProjection) {
    Loaded loaded = load();
    Site site = loaded.site;
    Calculator calculator = loaded.calculator;
    List<String> fileWarnings = loaded.warnings;
    Selection selection = span.selection(Breakdown.TOTAL).with(figure);
    if (isProjection) {
      RepeatedWeather weather = ProjectCommand.weatherOf(calculator, site, selection);
      return Study.of(weather.project().ledger(), selection)
          .withFileWarnings(fileWarnings)
          .under(Premise.ofProjection(weather));
    }
    Span bounds = selection.bounds(new SiteCalendar(site.zone()));
    return Study.of(calculator.calculate(bounds).ledger(), selection)
        .withFileWarnings(fileWarnings);
  }

  /**
   * Asks for something about the site, with the span, the cut-off and these further values. The
   * answer is whole when it is returned, so a failure leaves no half of a file.
   */
  TemporaryFile fromServer(String what, List<String> namesAndValues) throws IOException {
    ServerClient client = server.client();
    String path =
        ServerClient.spanPath(
            requireNonNull(siteId), what, span.selection(Breakdown.TOTAL), asOf, namesAndValues);
    TemporaryFile answer = new TemporaryFile();
    return JobWatcher.watch(
        client,
        spec.commandLine().getErr()::println,
        path,
        named -> {
          client.download(named, answer.path);
          return answer;
        });
  }
}
