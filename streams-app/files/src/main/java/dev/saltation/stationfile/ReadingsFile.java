package dev.saltation.stationfile;

import dev.saltation.fact.Reading;
import dev.saltation.stationfile.layout.Format.Trait;
import dev.saltation.stationfile.layout.Layout;
import dev.saltation.stationfile.series.Joiner;
import dev.saltation.stationfile.series.Sorter;
import dev.saltation.stationfile.series.Stage;
import dev.saltation.stationfile.table.Findings;
import dev.saltation.stationfile.table.Input;
import java.util.List;
import java.util.function.Consumer;

/** A file of readings whose layout, units and clock are settled. Its rows can then be read once. */
public final class ReadingsFile {
  private final Layout layout;
  private final FirstPass firstPass;
  private final FileStations stations;
  private final FileContext context;
  private final Findings findings;

  private ReadingsFile(Input input, FileContext context) {
    this.context = context;
    findings = Findings.of(input.name(), input);
    layout = Layout.withDoubts(input, context.columnChoices(), findings);

    firstPass = FirstPass.of(layout, context, findings);
    stations = new FileStations(layout, context, firstPass, findings);
    findings.refuseIfInDoubt();
  }

  /**
   * Throws a {@link BadInputException} that names an option for each doubt that the file leaves.
   */
  public static ReadingsFile understand(Input input, FileContext context) {
    return new ReadingsFile(input, context);
  }

  /**
   * Reads the files in turn. Those of a network that spreads one station's wind over several files
   * are joined, and come at the place of the last of them.
   */
  public static void readAll(
      List<ReadingsFile> files, Consumer<? super Reading> readings, Consumer<FileReport> reports) {
    List<ReadingsFile> split =
        files.stream().filter(file -> file.layout.format().has(Trait.SPLIT_OVER_FILES)).toList();
    Stage out = sample -> sample.toReadings(readings);
    Joiner joiner = new Joiner(out);
    try (Sorter toJoin = new Sorter(joiner)) {
      for (ReadingsFile file : files) {
        boolean isJoined = split.size() > 1 && split.contains(file);
        reports.accept(file.readInto(isJoined ? toJoin : out));
        if (isJoined && file == split.get(split.size() - 1)) {
          toJoin.finish();
          joiner.finish();
        }
      }
    }
  }

  public Layout layout() {
    return layout;
  }

  /** Hands over the readings. Of two with one identity, the later row's comes later. */
  public FileReport read(Consumer<? super Reading> readings) {
    return readInto(sample -> sample.toReadings(readings));
  }

  private FileReport readInto(Stage out) {
    try (RowReader reader = new RowReader(layout, firstPass, stations, context, findings, out)) {
      layout.table().forEachBelow(layout.lastTopLine(), reader::accept);
      return reader.finish();
    }
  }
}
