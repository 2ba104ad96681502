package dev.saltation.cli;

import static java.util.Objects.requireNonNullElse;

import dev.saltation.input.BadInputException;
import dev.saltation.input.Choices;
import dev.saltation.report.Report;
import dev.saltation.report.ReportFormat;
import dev.saltation.report.WhatIfs;
import dev.saltation.report.document.Document;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code saltation report}. */
@Command(
    name = "report",
    description = "Write the inventory that gets filed, from files or from a server.")
final class ReportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private StudyOptions facts;
  @Mixin private LanguageOption reader;
  @Mixin private OutputOption output;
  @Mixin private FigureOption choice;
  @Mixin private WhatIfOption whatIf;
  @Mixin private ProjectionOption projection;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "html or xlsx (default: as the name of --out ends, else html).")
  private @Nullable ReportFormat format;

  @Override
  public Integer call() throws IOException {
    ReportFormat chosen =
        requireNonNullElse(
            format,
            String.valueOf(output.file).toLowerCase(Locale.ROOT).endsWith(".xlsx")
                ? ReportFormat.XLSX
                : ReportFormat.HTML);
    if (chosen == ReportFormat.XLSX && output.file == null) {
      throw new BadInputException("A workbook needs a file to go in: give --out FILE.xlsx.");
    }
    if (String.valueOf(output.file).toLowerCase(Locale.ROOT).endsWith(".pdf")) {
      Warnings.on(spec.commandLine().getErr())
          .accept(
              "the report is no PDF, whatever its name; write it as .html, and print that from a browser.");
    }
    if (facts.isFromServer()) {
      projection.refuseOnAServer();
      List<String> query =
          new ArrayList<>(
              List.of(
                  "format", Choices.spelling(chosen), "lang", Choices.spelling(reader.language)));
      if (choice.figure != null) {
        query.addAll(List.of("figure", Choices.spelling(choice.figure)));
      }
      whatIf.written.forEach(written -> query.addAll(List.of("set", written)));
      try (TemporaryFile report = facts.fromServer("report", query)) {
        output.write(out -> Files.copy(report.path, out), spec.commandLine());
      }
    } else {
      Document report =
          Report.of(
              WhatIfs.applyTo(facts.fromFiles(choice.figure, projection.isGiven), whatIf.written),
              null,
              reader.language);
      output.write(out -> chosen.write(report, out), spec.commandLine());
    }
    return 0;
  }
}
