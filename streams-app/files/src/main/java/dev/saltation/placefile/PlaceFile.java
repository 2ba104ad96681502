package dev.saltation.placefile;

import dev.saltation.input.BadInputException;
import dev.saltation.input.Choices;
import dev.saltation.input.Decoding;
import dev.saltation.place.Crs;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.jspecify.annotations.Nullable;

/** Reads a KML, KMZ or GeoJSON file, and tells which it is by its content. */
public final class PlaceFile {
  private static final int MOST_MIB = 32;
  private static final int LONGEST_NAME = 200;
  private static final List<String> NAME_PROPERTIES = List.of("name", "nombre");

  private PlaceFile() {}

  /**
   * Returns the features in the file's order, or throws {@link BadInputException}.
   *
   * @param nameProperty the property that names a feature, where that is not its name
   * @param crs the system of a GeoJSON file that states none, or the wrong one
   */
  public static List<Feature> read(Path file, @Nullable String nameProperty, @Nullable Crs crs) {
    try (InputStream in = Files.newInputStream(file)) {
      return read(in, file.toString(), MOST_MIB, nameProperty, crs);
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    }
  }

  /** As for a file, with a limit of the caller's own on its size, packed or unpacked. */
  public static List<Feature> read(
      InputStream in, String file, int mostMib, @Nullable String nameProperty, @Nullable Crs crs)
      throws IOException {
    byte[] bytes = limited(in, file, mostMib);
    boolean isZip = bytes.length > 1 && bytes[0] == 'P' && bytes[1] == 'K';
    String text = Decoding.text(isZip ? unzip(bytes, file, mostMib) : bytes);
    List<Feature> features;
    if (text.stripLeading().startsWith("{")) {
      features = GeoJson.read(text, file, crs);
    } else if (!text.stripLeading().startsWith("<")) {
      throw new BadInputException(
          file + ": is neither KML, KMZ nor GeoJSON; a GIS or CAD program can export it as one");
    } else if (crs != null) {
      throw new BadInputException(file + ": KML is always in degrees, so leave out --crs");
    } else {
      features = Kml.read(text.stripLeading(), file);
    }
    if (features.isEmpty()) {
      throw new BadInputException(
          file + ": has no features. Links to other files are not followed.");
    }
    if (nameProperty != null) {
      checkHasProperty(features, nameProperty, file);
    }
    for (int index = 0; index < features.size(); index++) {
      Feature feature = features.get(index);
      feature.name =
          nameOf(feature, nameProperty == null ? NAME_PROPERTIES : List.of(nameProperty))
              .orElse("#" + (index + 1));
    }
    return features;
  }

  private static Optional<String> nameOf(Feature feature, List<String> properties) {
    return properties.stream()
        .flatMap(
            wanted ->
                feature.properties.entrySet().stream()
                    .filter(property -> property.getKey().equalsIgnoreCase(wanted)))
        .map(property -> property.getValue().replaceAll("[\\s\\p{Cc}]+", " ").strip())
        .filter(name -> !name.isEmpty())
        .findFirst()
        .map(name -> name.length() > LONGEST_NAME ? name.substring(0, LONGEST_NAME) + "…" : name);
  }

  private static void checkHasProperty(List<Feature> features, String wanted, String file) {
    List<String> known =
        features.stream().flatMap(each -> each.properties.keySet().stream()).distinct().toList();
    if (known.stream().noneMatch(wanted::equalsIgnoreCase)) {
      throw new BadInputException(
          "%s: no feature has the property '%s'%s"
              .formatted(file, wanted, known.isEmpty() ? "" : "; " + Choices.hint(wanted, known)));
    }
  }

  /** The document of a KMZ is its {@code doc.kml}, or else its first KML file. */
  private static byte[] unzip(byte[] bytes, String file, int mostMib) {
    try (ZipFile zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get()) {
      ZipArchiveEntry document =
          Collections.list(zip.getEntries()).stream()
              .filter(entry -> entry.getName().toLowerCase(Locale.ROOT).endsWith(".kml"))
              .filter(entry -> !entry.getName().startsWith("__MACOSX/"))
              .min(Comparator.comparing(entry -> !entry.getName().equals("doc.kml")))
              .orElseThrow(
                  () ->
                      new BadInputException(
                          file
                              + ": is a ZIP file with no KML in it; export a shapefile as KML or GeoJSON"));
      try (InputStream in = zip.getInputStream(document)) {
        return limited(in, file, mostMib);
      }
    } catch (IOException e) {
      throw new BadInputException(file + ": is a damaged or encrypted KMZ file", e);
    }
  }

  private static byte[] limited(InputStream in, String file, int mostMib) throws IOException {
    byte[] bytes = in.readNBytes((mostMib << 20) + 1);
    if (bytes.length > mostMib << 20) {
      throw new BadInputException(
          file + ": is larger than the limit of " + mostMib + " MiB, packed or unpacked");
    }
    return bytes;
  }
}
