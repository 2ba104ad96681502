package dev.saltation.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.saltation.embedded.DurableFile;
import dev.saltation.input.BadInputException;
import dev.saltation.input.ShellWords;
import dev.saltation.input.SmallFile;
import dev.saltation.inventory.InventoryFormat;
import dev.saltation.inventory.PlaceDescription;
import dev.saltation.place.Crs;
import dev.saltation.placefile.Feature;
import dev.saltation.placefile.PlaceFile;
import dev.saltation.placefile.PlaceImport;
import dev.saltation.site.PlaceEditor;
import dev.saltation.site.SiteFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code saltation outline}: lists a map file's features, or writes them into a site file. */
@Command(
    name = "outline",
    description = "List the features of a KML, KMZ or GeoJSON file, or put them into a site file.")
final class OutlineCommand implements Runnable {
  private static final double WIDEST_TOLERANCE_M = 100;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "The KML, KMZ or GeoJSON file.")
  private Path file;

  @Option(
      names = "--site",
      paramLabel = "FILE",
      description =
          "Print this site file with the places of the features that bear its ids or names. --out may name the same file.")
  private @Nullable Path siteFile;

  @Option(
      names = "--match",
      paramLabel = "FEATURE=ID",
      description = "Give a feature, by its name or as #3, to this source, station or receptor.")
  private Map<String, String> idsByFeature = new LinkedHashMap<>();

  @Option(
      names = "--name-from",
      paramLabel = "PROPERTY",
      description = "The property that names the features. Default: name, or nombre.")
  private @Nullable String nameProperty;

  @Option(
      names = "--crs",
      paramLabel = "EPSG:CODE",
      description = "The system of a GeoJSON file that is not in degrees and does not say so.")
  private @Nullable String crs;

  @Option(
      names = "--tolerance-m",
      paramLabel = "METRES",
      description = "Drop the points that move a line by no more than this. Default: keep all.")
  private double toleranceM;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "Of the list: table (the default), csv or json.")
  private InventoryFormat format = InventoryFormat.TABLE;

  @Mixin private OutputOption output;

  @Override
  public void run() {
    if (!(toleranceM >= 0 && toleranceM <= WIDEST_TOLERANCE_M)) {
      throw new BadInputException("--tolerance-m must be from 0 to " + (int) WIDEST_TOLERANCE_M);
    }
    if (siteFile == null && (toleranceM > 0 || !idsByFeature.isEmpty())) {
      throw new BadInputException("--match and --tolerance-m need --site");
    }
    List<Feature> features = PlaceFile.read(file, nameProperty, givenCrs());
    if (siteFile != null) {
      putInto(siteFile, features);
      return;
    }
    FeatureList list = new FeatureList(features, file.toString());
    output.writeText(out -> list.print(format, out), spec.commandLine());
    list.faults.forEach(Warnings.on(spec.commandLine().getErr()));
  }

  private void putInto(Path site, List<Feature> features) {
    PrintWriter err = spec.commandLine().getErr();
    PlaceEditor editor = new PlaceEditor(SmallFile.text(site), site.toString());
    List<String> notes =
        new PlaceImport(editor, idsByFeature, toleranceM).apply(features, file.toString());
    String text = editor.text();
    int bytes = text.getBytes(UTF_8).length;
    if (bytes > SiteFile.MOST_BYTES) {
      throw new BadInputException(
          "With these places the site file would have %d KiB, and it may have %d. Drop points with --tolerance-m. Nothing was written."
              .formatted(bytes / 1024, SiteFile.MOST_BYTES / 1024));
    }
    notes.forEach(err::println);
    try {
      new PlaceDescription(SiteFile.parse(text, "the new file"))
          .warnings()
          .forEach(Warnings.on(err));
    } catch (BadInputException notYet) {
      // Its other areas may be still to come from another map file.
      Warnings.on(err).accept("the site file is not valid yet:\n" + notYet.getMessage());
    }
    write(text, site, err);
  }

  private void write(String text, Path site, PrintWriter err) {
    Path target = output.file;
    try {
      if (target != null && Files.exists(target) && Files.isSameFile(target, site)) {
        // A full disk must not leave the user with half a site file.
        DurableFile.write(target.toRealPath(), text);
        err.println("Wrote " + target + ".");
        return;
      }
    } catch (IOException e) {
      throw BadInputException.unwritable(site, e);
    }
    output.writeText(out -> out.print(text), spec.commandLine());
    if (target == null) {
      err.println(
          site
              + " is unchanged. To change it, add --out "
              + ShellWords.quoted(site.toString())
              + ".");
    }
  }

  private @Nullable Crs givenCrs() {
    return crs == null ? null : FileOptions.parse("--crs", crs, Crs::parse);
  }
}
