package dev.saltation.cli;

import dev.saltation.stationfile.FileContext;
import dev.saltation.stationfile.FileReport;
import dev.saltation.stationfile.FileReportJson;
import dev.saltation.stationfile.ReadingsFile;
import dev.saltation.stationfile.table.Input;
import java.nio.file.Path;
import java.time.ZoneOffset;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "inspect",
    description =
        "Show how a station file is understood: columns, units, clock, interval and faults.")
final class InspectCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "A station's file, as text, xlsx, zip or gzip.")
  private Path file;

  @Option(names = "--format", paramLabel = "table|json", description = "Default: table.")
  private ListFormat output = ListFormat.TABLE;

  @Mixin private FileOptions options;

  @Override
  public void run() {
    FileContext context =
        new FileContext(null, null, options.settings(), System.currentTimeMillis());
    FileReport report;
    try (Input input = Input.of(file);
        LoadingBar bar = new LoadingBar(spec.commandLine().getErr())) {
      bar.follow(input);
      report = ReadingsFile.understand(input, context).read(reading -> {});
    }
    if (output == ListFormat.JSON) {
      spec.commandLine().getOut().println(FileReportJson.of(report).toPrettyString());
    } else {
      FileReportText.print(report, ZoneOffset.UTC, spec.commandLine().getOut());
    }
    report.refuseIfNoRowIsUsed();
  }
}
