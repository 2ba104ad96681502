package dev.saltation.stationfile.table;

import dev.saltation.input.BadInputException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Finds the table in a text, a gzip or zip file, or a workbook, by its bytes and not its name. */
public final class Packing {
  private static final int MOST_NAMES_SHOWN = 8;

  /** A text, an entry or a sheet, with each way of reading it as a table. */
  private record Part(String label, List<Table> tables) {}

  /** The refusal of an input in which no part has what was looked for. */
  public static final class NothingFound extends BadInputException {
    NothingFound(String message) {
      super(message);
    }
  }

  private Packing() {}

  /**
   * What the recogniser makes of the one part that it recognises.
   *
   * @param recogniser is given the ways of reading one part
   * @param wanted what it looks for, for the message where nothing has it
   */
  public static <T> T find(
      Input input, Function<List<Table>, Optional<T>> recogniser, String wanted) {
    List<Part> parts = chosen(input, partsOf(input));
    List<Part> recognised = new ArrayList<>();
    Optional<T> found = Optional.empty();
    Optional<BadInputException> firstFault = Optional.empty();
    for (Part part : parts) {
      try {
        Optional<T> result = recogniser.apply(part.tables);
        if (result.isPresent()) {
          recognised.add(part);
          found = result;
        }
      } catch (BadInputException fault) {
        // An archive may hold documents beside its table.
        firstFault = firstFault.or(() -> Optional.of(fault));
      }
    }
    if (recognised.size() > 1) {
      throw mustChoose(input, "holds several tables", recognised);
    }
    if (found.isPresent()) {
      return found.get();
    }
    throw firstFault.orElseGet(() -> new NothingFound(input.name() + ": " + whyNot(parts, wanted)));
  }

  private static String whyNot(List<Part> parts, String wanted) {
    List<Row> head = parts.isEmpty() ? List.of() : parts.get(0).tables.get(0).head();
    if (head.isEmpty() && parts.size() <= 1) {
      return "the file is empty";
    }
    return "found no "
        + wanted
        + (parts.size() > 1
            ? " (looked in " + labels(parts) + ")"
            : " (it begins " + Row.quote(head.get(0).text().strip()) + ")");
  }

  private static List<Part> chosen(Input input, List<Part> parts) {
    String wanted = input.part();
    if (wanted == null) {
      if (parts.size() > Limits.PARTS) {
        throw mustChoose(input, "holds more than " + Limits.PARTS + " parts", parts);
      }
      return parts;
    }
    return List.of(
        parts.stream()
            .filter(part -> part.label.equalsIgnoreCase(wanted))
            .findFirst()
            .orElseThrow(() -> mustChoose(input, "has no part " + Row.quote(wanted), parts)));
  }

  private static BadInputException mustChoose(Input input, String why, List<Part> parts) {
    input
        .decisions()
        .ask(Decisions.PART, parts.stream().limit(Limits.PARTS).map(Part::label).toList());
    return new BadInputException(
        input.name()
            + ": "
            + why
            + "; name the one to read as "
            + input.name()
            + "#NAME, from "
            + labels(parts));
  }

  private static String labels(List<Part> parts) {
    return parts.stream()
            .limit(MOST_NAMES_SHOWN)
            .map(part -> Row.quote(part.label))
            .collect(Collectors.joining(", "))
        + (parts.size() > MOST_NAMES_SHOWN ? ", ..." : "");
  }

  private static List<Part> partsOf(Input input) {
    String name = input.name();
    try (InputStream in = input.open()) {
      return switch (FileSignature.of(in.readNBytes(FileSignature.LONGEST_BYTES))) {
        case ZIP -> partsOfZip(input);
        case GZIP ->
            List.of(
                new Part(
                    name, SeparatedText.withEachSeparator(name, "gzipped ", () -> gunzip(input))));
        case TEXT ->
            List.of(new Part(name, SeparatedText.withEachSeparator(name, "", input::open)));
        case OLD_WORKBOOK ->
            throw new BadInputException(
                name
                    + ": is an old .xls workbook, or one with a password; save it as .xlsx or CSV");
        case CAMPBELL_BINARY ->
            throw new BadInputException(
                name + ": is a binary Campbell file; convert it to TOA5 with CardConvert");
      };
    } catch (IOException e) {
      throw Input.damaged(name, e);
    }
  }

  private static InputStream gunzip(Input input) throws IOException {
    long limitBytes = Limits.unpackedBytes(input.sizeBytes());
    InputStream packed = input.open();
    try {
      return CountingStream.limited(new GZIPInputStream(packed, 1 << 16), input.name(), limitBytes);
    } catch (IOException e) {
      packed.close();
      throw e;
    }
  }

  private static List<Part> partsOfZip(Input input) throws IOException {
    try (ZipFile zip = openZip(input)) {
      if (zip.getEntry("[Content_Types].xml") != null) {
        WorkbookLimits.check(zip, input);
        List<String> sheets = SheetTable.sheetsOf(input);
        return sheets.stream()
            .map(
                sheet ->
                    new Part(
                        sheet,
                        List.of(
                            new SheetTable(
                                input,
                                input.name() + (sheets.size() > 1 ? "#" + sheet : ""),
                                sheet))))
            .toList();
      }
      return Collections.list(zip.getEntries()).stream()
          .filter(entry -> !entry.isDirectory() && !entry.getName().startsWith("__MACOSX/"))
          .map(ZipArchiveEntry::getName)
          .map(
              entry ->
                  new Part(
                      entry,
                      SeparatedText.withEachSeparator(
                          input.name() + "#" + entry, "zipped ", () -> unzip(input, entry))))
          .toList();
    }
  }

  private static ZipFile openZip(Input input) throws IOException {
    SeekableByteChannel channel = input.channel();
    try {
      return ZipFile.builder().setSeekableByteChannel(channel).get();
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw new IOException("the zip file's directory is missing or broken", e);
    }
  }

  private static InputStream unzip(Input input, String entryName) throws IOException {
    ZipFile zip = openZip(input);
    try {
      ZipArchiveEntry entry = zip.getEntry(entryName);
      long limitBytes =
          Limits.unpackedBytes(Math.min(entry.getCompressedSize(), input.sizeBytes()));
      if (entry.getSize() > limitBytes) {
        throw Limits.tooLargeUnpacked(input.name(), limitBytes);
      }
      if (entry.getMethod() != ZipEntry.STORED && entry.getMethod() != ZipEntry.DEFLATED) {
        throw new BadInputException(
            input.name() + ": is packed by a method that is not read here; unpack it first");
      }
      InputStream unpacked =
          CountingStream.limited(zip.getInputStream(entry), input.name(), limitBytes);
      return new BufferedInputStream(input.watched(unpacked, entry.getSize())) {
        @Override
        public void close() throws IOException {
          try (zip) {
            super.close();
          }
        }
      };
    } catch (IOException | RuntimeException e) {
      zip.close();
      throw e;
    }
  }
}
