package dev.saltation.cli;

import dev.saltation.input.Choices;
import dev.saltation.input.UnavailableException;
import dev.saltation.method.ParticleSize;
import dev.saltation.report.analysis.Study;
import dev.saltation.report.export.AermodRequest;
import dev.saltation.report.export.ModelInput;
import dev.saltation.web.ReportRoutes;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that the exports share, and how they write. */
final class ExportOptions {

  private static final Pattern GEOMETRY_CARD = Pattern.compile("SO (LOCATION|SRCPARAM|AREAVERT) ");

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Mixin private StudyOptions facts;
  @Mixin private ProjectionOption projection;

  @Option(names = "--size", paramLabel = "SIZE", description = "tsp, pm10 (the default) or pm25.")
  private ParticleSize size = ParticleSize.PM10;

  @Option(names = "--gross", description = "Without controls and rain.")
  private boolean gross;

  @Option(
      names = "--source",
      paramLabel = "ID",
      description =
          "Only this source. Repeat it in the model's order (default: all that the model can take, by id).")
  private List<String> sources = new ArrayList<>();

  @Mixin private OutputOption output;

  /**
   * Writes the file, prints its notes, and returns the lines of its geometry.
   *
   * @param route and its own query, for an export from a server
   * @param model for one from files
   */
  List<String> write(
      String route, List<String> ownQuery, BiFunction<Study, AermodRequest, ModelInput> model)
      throws IOException {
    List<String> notes = new ArrayList<>();
    List<String> geometry = new ArrayList<>();
    if (facts.isFromServer()) {
      projection.refuseOnAServer();
      List<String> query =
          new ArrayList<>(
              List.of(
                  "format",
                  "text",
                  "size",
                  Choices.spelling(size),
                  "gross",
                  Boolean.toString(gross)));
      query.addAll(ownQuery);
      sources.forEach(source -> query.addAll(List.of("source", source)));
      try (TemporaryFile answer = facts.fromServer(route, query);
          Stream<String> lines = Files.lines(answer.path)) {
        output.writeText(
            out -> lines.forEach(line -> sort(line, out, notes, geometry)), spec.commandLine());
      }
    } else {
      ModelInput export =
          model.apply(
              facts.fromFiles(null, projection.isGiven), new AermodRequest(size, gross, sources));
      output.writeText(export::writeTo, spec.commandLine());
      notes.addAll(export.notes());
      geometry.addAll(export.geometry());
    }
    notes.forEach(spec.commandLine().getErr()::println);
    return geometry;
  }

  private static void sort(
      String line, PrintWriter file, List<String> notes, List<String> geometry) {
    if (line.startsWith(ReportRoutes.NOTE_MARK)) {
      notes.add(line.substring(ReportRoutes.NOTE_MARK.length()));
    } else if (GEOMETRY_CARD.matcher(line).lookingAt()) {
      geometry.add(line);
    } else if (line.startsWith("{")) {
      throw new UnavailableException(
          "The server is older than this command, and sends exports in another form. Upgrade it, or use its own command.");
    } else {
      file.append(line).append('\n');
    }
  }
}
