package dev.saltation.report.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * Stores each formula's result in a workbook. FastExcel writes none, and a preview or a script
 * would then find the cell empty.
 */
final class CachedResults {
  private static final Pattern SHEET = Pattern.compile("xl/worksheets/sheet(\\d+)\\.xml");
  private static final String FORMULA_END = "</f>";

  private CachedResults() {}

  /**
   * Copies the workbook, and leaves the stream open.
   *
   * @param resultsBySheet each sheet's results, row by row
   */
  static void copy(Path workbook, List<List<Double>> resultsBySheet, OutputStream out)
      throws IOException {
    ZipOutputStream copy = new ZipOutputStream(out);
    try (ZipFile zip = new ZipFile(workbook.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        ZipEntry same = new ZipEntry(entry.getName());
        // So that the same report is the same file.
        same.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
        copy.putNextEntry(same);
        Matcher sheet = SHEET.matcher(entry.getName());
        try (InputStream in = zip.getInputStream(entry)) {
          if (sheet.matches()) {
            insert(
                resultsBySheet.get(Integer.parseInt(sheet.group(1)) - 1).iterator(),
                new BufferedReader(new InputStreamReader(in, UTF_8)),
                new BufferedWriter(new OutputStreamWriter(copy, UTF_8)));
          } else {
            in.transferTo(copy);
          }
        }
      }
    }
    copy.finish();
  }

  /** Text is escaped and kept elsewhere, so only a formula can end in this tag. */
  private static void insert(Iterator<Double> results, Reader xml, Writer out) throws IOException {
    int matched = 0;
    for (int next = xml.read(); next >= 0; next = xml.read()) {
      out.write(next);
      matched = next == FORMULA_END.charAt(matched) ? matched + 1 : next == '<' ? 1 : 0;
      if (matched == FORMULA_END.length()) {
        out.write("<v>" + results.next() + "</v>");
        matched = 0;
      }
    }
    out.flush();
  }
}
