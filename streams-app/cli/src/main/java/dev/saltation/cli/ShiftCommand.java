package dev.saltation.cli;

import dev.saltation.client.ServerClient;
import dev.saltation.input.BadInputException;
import dev.saltation.input.Choices;
import dev.saltation.web.ShiftRoutes;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code saltation shift}. */
@Command(
    name = "shift",
    description = "Report on a shift, or any past span: its storms, its dust and what was logged.")
final class ShiftCommand implements Runnable {
  @Spec private CommandSpec spec;
  @Mixin private ServerOption server;
  @Mixin private SiteIdOption siteId;

  @Option(
      names = "--from",
      paramLabel = "TIME",
      description =
          "Its start, such as 2024-03-01T08:00 (default: that of the last shift that has ended).")
  private @Nullable String from;

  @Option(
      names = "--to",
      paramLabel = "TIME",
      description = "Its end (default: that of the shift that it starts in).")
  private @Nullable String to;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table, json, html or xlsx (default: as the name of --out ends, else table).")
  private ShiftRoutes.@Nullable Format format;

  @Mixin private LanguageOption reader;
  @Mixin private OutputOption output;

  @Override
  public void run() {
    ShiftRoutes.Format chosen = format == null ? formatOfFile() : format;
    if (chosen == ShiftRoutes.Format.XLSX && output.file == null) {
      throw new BadInputException("A workbook needs a file to go in: give --out FILE.xlsx.");
    }
    ServerClient client = server.client();
    byte[] report =
        client.download(
            ServerClient.withQuery(
                ServerClient.sitePath(siteId.on(client), "shift"),
                "from",
                from,
                "to",
                to,
                "format",
                Choices.spelling(chosen),
                "lang",
                Choices.spelling(reader.language)));
    output.write(out -> out.write(report), spec.commandLine());
  }

  private ShiftRoutes.Format formatOfFile() {
    String name = String.valueOf(output.file).toUpperCase(Locale.ROOT);
    return Stream.of(ShiftRoutes.Format.values())
        .filter(each -> name.endsWith("." + each))
        .findFirst()
        .orElse(ShiftRoutes.Format.TABLE);
  }
}
