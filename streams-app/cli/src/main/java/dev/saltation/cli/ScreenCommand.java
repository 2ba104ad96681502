package dev.saltation.cli;

import static java.util.Objects.requireNonNullElse;

import dev.saltation.calculator.Calculator;
import dev.saltation.calculator.Emissions;
import dev.saltation.input.BadInputException;
import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.InventoryFormat;
import dev.saltation.report.air.ScreenCase;
import dev.saltation.report.air.ScreenOutput;
import dev.saltation.report.air.SourceScreening;
import dev.saltation.report.analysis.Study;
import dev.saltation.site.Site;
import dev.saltation.site.SiteFile;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code saltation screen}. */
@Command(
    name = "screen",
    description = "Find the worst hour's concentration from one source, as SCREEN3 does.")
final class ScreenCommand implements Runnable {

  @Spec private CommandSpec spec;
  @Mixin private ScreenOptions options;

  @Option(
      names = "--cases",
      paramLabel = "FILE",
      description = "A table of runs, in place of the options above.")
  private @Nullable Path casesFile;

  @Option(
      names = "--site",
      paramLabel = "FILE",
      description = "The site file, to screen one of its sources.")
  private @Nullable Path siteFile;

  @Option(
      names = "--source",
      paramLabel = "ID",
      description = "That source. With no rate, it takes its worst hour in the readings.")
  private @Nullable String source;

  @Mixin private FactFiles files;
  @Mixin private SpanOptions span;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table, csv or json (default: table, or csv with --cases).")
  private @Nullable InventoryFormat format;

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    List<String> notes = new ArrayList<>();
    List<Map.Entry<String, ScreenCase>> cases;
    if (casesFile == null) {
      cases = fromOptions(notes);
    } else if (spec.commandLine().getParseResult().matchedOptions().stream()
        .allMatch(option -> option.longestName().matches("--cases|--format|--verbose"))) {
      cases = ScreenCasesFile.read(casesFile, Warnings.on(err));
    } else {
      throw new BadInputException(
          "With --cases every input comes from the table, so give no other option but --format.");
    }
    notes.addAll(
        ScreenOutput.write(
            cases,
            requireNonNullElse(
                format, casesFile == null ? InventoryFormat.TABLE : InventoryFormat.CSV),
            out));
    out.flush();
    notes.forEach(err::println);
  }

  private List<Map.Entry<String, ScreenCase>> fromOptions(List<String> notes) {
    if ((siteFile == null) != (source == null) || (siteFile == null && !files.isEmpty())) {
      throw new BadInputException(
          "To screen a site's source, give both --site FILE and --source ID.");
    }
    try {
      ScreenCase given = options.given();
      Map<String, ScreenCase> cases = new LinkedHashMap<>();
      if (siteFile != null && source != null) {
        Site site = SiteFile.read(siteFile);
        SourceScreening screening =
            SourceScreening.of(site, source, given, options.distancesM, () -> study(site));
        cases.putAll(screening.cases());
        notes.addAll(screening.notes());
      } else if (options.distancesM.isEmpty()) {
        cases.put("", given);
      } else {
        options.distancesM.forEach(
            distanceM ->
                cases.put(
                    Integer.toString(cases.size() + 1),
                    given.with(Map.of(ScreenCase.Quantity.DISTANCE_M, distanceM))));
      }
      return cases.entrySet().stream()
          .map(each -> Map.entry(each.getKey(), each.getValue().checked(ScreenOptions::nameOf)))
          .toList();
    } catch (IllegalArgumentException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
  }

  private Study study(Site site) {
    Calculator calculator = new Calculator(site);
    List<String> fileWarnings = files.readInto(calculator, site, spec.commandLine().getErr());
    Emissions emissions = calculator.calculate();
    if (emissions.span().isEmpty()) {
      throw new BadInputException(
          "Give the source's rate with --rate-g-s, or the --readings and --events that it follows from.");
    }
    return Study.of(emissions.ledger(), span.selection(Breakdown.TOTAL))
        .withFileWarnings(fileWarnings);
  }
}
