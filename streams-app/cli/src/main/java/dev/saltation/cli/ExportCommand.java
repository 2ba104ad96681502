package dev.saltation.cli;

import dev.saltation.report.export.AermodExport;
import dev.saltation.report.export.CalpuffExport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code saltation export}. */
@Command(
    name = "export",
    description = "Write emissions for another program.",
    subcommands = {ExportCommand.Aermod.class, ExportCommand.Calpuff.class})
final class ExportCommand {

  @Command(name = "aermod", description = "Write AERMOD's hourly emission file, in g/(s·m²).")
  static final class Aermod implements Callable<Integer> {

    @Spec private CommandSpec spec;
    @Mixin private ExportOptions options;

    @Option(
        names = "--geometry",
        paramLabel = "FILE",
        description =
            "Also write the cards that define the sources, as polygons in UTM. The rates are then over those.")
    private @Nullable Path geometryFile;

    @Override
    public Integer call() throws IOException {
      boolean withGeometry = geometryFile != null;
      List<String> cards =
          options.write(
              "export/aermod",
              withGeometry ? List.of("geometry", "true") : List.of(),
              (study, request) -> new AermodExport(study, request, withGeometry));
      if (withGeometry) {
        OutputOption geometry = new OutputOption();
        geometry.file = geometryFile;
        geometry.writeText(
            out -> cards.forEach(card -> out.append(card).append('\n')), spec.commandLine());
      }
      return 0;
    }
  }

  @Command(
      name = "calpuff",
      description = "Write CALPUFF's BAEMARB.DAT, with each source's place and hourly g/s.")
  static final class Calpuff implements Callable<Integer> {

    @Mixin private ExportOptions options;

    @Option(
        names = "--layout",
        paramLabel = "VERSION",
        description = "5.4 (the default) for CALPUFF 5.8, or 2.1 for CALPUFF 6 and 7.")
    private String version = "5.4";

    @Override
    public Integer call() throws IOException {
      CalpuffExport.Layout layout =
          FileOptions.parse("--layout", version, CalpuffExport.Layout::parse);
      options.write(
          "export/calpuff",
          List.of("layout", version),
          (study, request) -> new CalpuffExport(study, request, layout));
      return 0;
    }
  }
}
