package dev.saltation.cli;

import static java.util.Objects.requireNonNullElse;

import dev.saltation.input.BadInputException;
import dev.saltation.input.Choices;
import dev.saltation.input.ShellWords;
import dev.saltation.inventory.SiteDescription;
import dev.saltation.report.document.Language;
import dev.saltation.report.document.Wording;
import dev.saltation.site.FileSettings;
import dev.saltation.site.Site;
import dev.saltation.site.SiteDraft;
import dev.saltation.stationfile.FileContext;
import dev.saltation.stationfile.FileReport;
import dev.saltation.stationfile.FileReport.StationFigures;
import dev.saltation.stationfile.ReadingsFile;
import dev.saltation.stationfile.table.Input;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code saltation init}: drafts a site file, and tries the station's files against it. */
@Command(
    name = "init",
    description =
        "Draft a site file from a station's file and a pile's size. What it has to assume is marked.")
final class InitCommand implements Runnable {
  private static final int LONGEST_USABLE_MEAN_S = 3600;

  @Spec private CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "One station's files, as its logger wrote them.")
  private List<Path> files;

  @Mixin private DraftOptions options;

  @Option(
      names = "--station",
      paramLabel = "ID",
      description = "The station's id. Needed only to choose among several in the file.")
  private @Nullable String station;

  @Mixin private LanguageOption reader;

  @Option(
      names = {"--out", "--output", "-o"},
      paramLabel = "FILE",
      description = "The site file to write, which must not exist (default: site.yaml).")
  private Path siteFile = Path.of("site.yaml");

  @Override
  public void run() {
    Wording words = new Wording("draft", reader.language, ZoneOffset.UTC);
    SiteDraft.Answers answers =
        options.answers(
            String.valueOf(files.get(0).getFileName()).replaceFirst("(?<=.)\\.\\w+$", ""));
    String id = requireNonNullElse(station, words.text("station"));
    SiteDraft draft = new SiteDraft(answers, id, words::text);
    List<FileReport> reports = read(draft.site());
    List<String> named = figures(reports).map(StationFigures::id).distinct().toList();
    if (station == null && named.size() == 1 && !named.contains(id)) {
      id = named.get(0);
      draft = new SiteDraft(answers, id, words::text);
      reports = read(draft.site());
    }

    Site site = draft.site();
    PrintWriter err = spec.commandLine().getErr();
    reports.forEach(report -> FileReportText.print(report, site.zone(), err));
    reports.forEach(FileReport::refuseIfNoRowIsUsed);
    if (!named.isEmpty() && !named.contains(id)) {
      throw new BadInputException(
          "Choose the pile's station with --station: the rows are those of "
              + String.join(", ", named)
              + ".");
    }
    List<StationFigures> own =
        figures(reports).filter(found -> site.stations().containsKey(found.id())).toList();
    if (own.stream().noneMatch(InitCommand::canDriveErosion)) {
      throw new BadInputException(
          "No site file was written: erosion needs gusts, or mean winds over an hour or less, and there are none.");
    }

    write(draft.text());
    err.println();
    err.println(words.text("wrote", siteFile));
    tellAssumptions(draft, words, err);
    printOnsetWind(draft, own, words, err);
    new SiteDescription(site).warnings(List.of()).forEach(Warnings.on(err));
    err.println();
    err.println(words.text("next"));
    err.flush();
    spec.commandLine().getOut().println(reportCommand(words));
  }

  /** Reads the files with no options, so that the result is what the site file alone will give. */
  private List<FileReport> read(Site site) {
    FileContext context =
        new FileContext(site, null, FileSettings.NONE, System.currentTimeMillis());
    List<FileReport> reports = new ArrayList<>();
    for (Path file : files) {
      try (Input input = Input.of(file);
          LoadingBar bar = new LoadingBar(spec.commandLine().getErr())) {
        bar.follow(input);
        reports.add(ReadingsFile.understand(input, context).read(reading -> {}));
      }
    }
    return reports;
  }

  private static Stream<StationFigures> figures(List<FileReport> reports) {
    return reports.stream().flatMap(report -> report.stations().stream());
  }

  private static boolean canDriveErosion(StationFigures found) {
    return found.gusts() > 0
        || (found.windReadings() > 0 && found.intervalsS().get(0) <= LONGEST_USABLE_MEAN_S);
  }

  private void write(String text) {
    try {
      Files.writeString(siteFile, text, StandardOpenOption.CREATE_NEW);
    } catch (FileAlreadyExistsException e) {
      throw new BadInputException(
          siteFile + ": exists already, and is left as it is; name another file with --out", e);
    } catch (IOException e) {
      throw BadInputException.unwritable(siteFile, e);
    }
  }

  private static void tellAssumptions(SiteDraft draft, Wording words, PrintWriter err) {
    if (!draft.assumptions().isEmpty()) {
      err.println(words.text("assumptions"));
      draft
          .assumptions()
          .forEach(
              assumed ->
                  err.println(
                      "  " + assumed.setting() + " (" + assumed.option() + "): " + assumed.why()));
    }
  }

  /** Prints the wind at which erosion starts, so that a report of zeros is no surprise. */
  private static void printOnsetWind(
      SiteDraft draft, List<StationFigures> own, Wording words, PrintWriter err) {
    String onset = words.language().decimals(draft.onsetGustMS(), 1);
    OptionalDouble highestMS =
        own.stream()
            .filter(found -> found.gusts() > 0)
            .mapToDouble(StationFigures::maxGustMS)
            .max();
    err.println(
        highestMS.isPresent()
            ? words.text("onset", onset, words.language().decimals(highestMS.getAsDouble(), 1))
            : words.text("onset.no-gusts", onset));
  }

  private String reportCommand(Wording words) {
    List<Object> command =
        new ArrayList<>(
            List.of(
                System.getProperty("saltation.launcher", "saltation"),
                "report",
                "--site",
                siteFile));
    files.forEach(file -> command.addAll(List.of("--readings", file)));
    if (reader.language != Language.EN) {
      command.addAll(List.of("--lang", Choices.spelling(reader.language)));
    }
    command.addAll(List.of("--out", unusedReportFile(words.text("report"))));
    return command.stream()
        .map(word -> ShellWords.quoted(word.toString()))
        .collect(Collectors.joining(" "));
  }

  private Path unusedReportFile(String name) {
    Path file = siteFile.resolveSibling(name + ".html");
    for (int number = 2; Files.exists(file); number++) {
      file = siteFile.resolveSibling(name + "-" + number + ".html");
    }
    return file;
  }
}
