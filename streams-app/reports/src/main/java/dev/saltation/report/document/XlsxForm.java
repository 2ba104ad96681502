package dev.saltation.report.document;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/**
 * A document as a workbook. Numbers keep all their digits, and only a {@link Cell.Live} is ever a
 * formula.
 */
public final class XlsxForm {
  private enum Look {
    HEADING,
    PROSE,
    COLUMN_HEADINGS,
    ROW,
    SUM
  }

  private record Line(Look look, List<Cell> cells) {
    static final Line EMPTY = new Line(Look.ROW, List.of());

    static Line of(Look look, String text) {
      return new Line(look, List.of(Cell.of(text)));
    }
  }

  private static final int MOST_TABLE_ROWS = 300_000;
  private static final int LONGEST_SHEET_NAME = 31;
  private static final int PROSE_COLUMNS = 8;
  private static final int PROSE_LINE_CHARACTERS = 150;
  private static final int LINE_POINTS = 15;
  private static final int ROWS_IN_MEMORY = 500;

  private final Worksheet sheet;
  private final Language language;
  private final SheetFormulas formulas;
  private final List<Double> results = new ArrayList<>();

  private XlsxForm(Worksheet sheet, Language language, SheetFormulas formulas) {
    this.sheet = sheet;
    this.language = language;
    this.formulas = formulas;
    IntStream.range(0, 32).forEach(column -> sheet.width(column, column == 0 ? 46 : 17));
  }

  public static byte[] write(Document document) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      write(document, bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Writes the workbook by way of a temporary file, and holds only some rows' cells at a time. */
  public static void write(Document document, OutputStream out) throws IOException {
    Document.Filed filed = document.filed();
    List<Document.Section> sections = filed == null ? document.sections() : filed.sheets().get();
    SheetFormulas formulas = new SheetFormulas();
    // The later sheets have the details, so they work out what an earlier one shows too.
    for (int i = sections.size() - 1; i >= 0; i--) {
      noteAddresses(sheetName(sections.get(i)), lines(document, sections.get(i)), formulas);
    }
    Path bare = Files.createTempFile("saltation-", ".xlsx");
    try {
      List<List<Double>> results = new ArrayList<>();
      try (OutputStream file = new BufferedOutputStream(Files.newOutputStream(bare));
          Workbook workbook = new Workbook(file, "Saltation", null)) {
        for (Document.Section section : sections) {
          XlsxForm form =
              new XlsxForm(
                  workbook.newWorksheet(sheetName(section)), document.words().language(), formulas);
          form.write(lines(document, section));
          results.add(form.results);
        }
      }
      CachedResults.copy(bare, results, out);
    } finally {
      Files.delete(bare);
    }
  }

  /** Its number keeps it apart from the others, however much of the title is cut. */
  private static String sheetName(Document.Section section) {
    String name =
        (section.number() + " " + section.title())
            .replaceAll("[^\\p{L}\\p{N} .,()_-]|[^\\x00-\\uFFFF]", " ");
    return name.substring(0, Math.min(LONGEST_SHEET_NAME, name.length())).strip();
  }

  private static void noteAddresses(String sheet, List<Line> lines, SheetFormulas formulas) {
    for (int row = 0; row < lines.size(); row++) {
      List<Cell> cells = lines.get(row).cells;
      for (int column = 0; column < cells.size(); column++) {
        if (cells.get(column) instanceof Cell.Live live) {
          formulas.note(live.expression(), new SheetFormulas.Address(sheet, row, column));
        }
      }
    }
  }

  private static List<Line> lines(Document document, Document.Section section) {
    List<Line> lines =
        new ArrayList<>(
            List.of(
                Line.of(Look.HEADING, document.title() + ": " + section.title()),
                Line.of(Look.PROSE, document.subtitle())));
    section.blocks().forEach(block -> add(block, document.words(), lines));
    return lines;
  }

  private static void add(Block block, Wording words, List<Line> lines) {
    if (block instanceof Block.Heading heading) {
      lines.addAll(List.of(Line.EMPTY, Line.of(Look.HEADING, heading.text())));
    } else if (block instanceof Block.Caption caption) {
      add(new Block.Heading(caption.text()), words, lines);
    } else if (block instanceof Block.Paragraph paragraph) {
      lines.add(Line.of(Look.PROSE, paragraph.text()));
    } else if (block instanceof Block.Workings workings) {
      workings.lines().forEach(text -> lines.add(Line.of(Look.PROSE, text)));
    } else if (block instanceof Block.Warnings warnings) {
      add(new Block.Heading(warnings.title()), words, lines);
      add(new Block.Workings(warnings.items()), words, lines);
    } else if (block instanceof Block.Headlines headlines) {
      lines.add(Line.EMPTY);
      headlines
          .items()
          .forEach(
              item ->
                  lines.add(
                      new Line(
                          Look.ROW,
                          List.of(
                              Cell.of(item.label()),
                              item.value(),
                              Cell.of(item.unit()),
                              Cell.of(item.remark())))));
    } else if (block instanceof Block.Abridged abridged) {
      add(abridged.whole(), words, lines);
    } else if (block instanceof Block.Table table) {
      lines.add(
          new Line(
              Look.COLUMN_HEADINGS,
              table.columns().stream().map(column -> Cell.of(column.whole())).toList()));
      table.rows().stream()
          .limit(MOST_TABLE_ROWS)
          .forEach(
              cells ->
                  lines.add(
                      new Line(
                          cells.get(0) instanceof Cell.Label label && label.isSum()
                              ? Look.SUM
                              : Look.ROW,
                          cells)));
      if (table.rows().size() > MOST_TABLE_ROWS) {
        lines.add(
            Line.of(
                Look.PROSE, words.text("table.cut-sheet", MOST_TABLE_ROWS, table.rows().size())));
      }
      table.sums().forEach(cells -> lines.add(new Line(Look.SUM, cells)));
      lines.add(Line.EMPTY);
    }
  }

  private void write(List<Line> lines) throws IOException {
    for (int row = 0; row < lines.size(); row++) {
      Line line = lines.get(row);
      for (int column = 0; column < line.cells.size(); column++) {
        write(row, column, line.cells.get(column));
      }
      int last = line.cells.size() - 1;
      switch (line.look) {
        case HEADING -> sheet.style(row, 0).bold().fontSize(13).set();
        case COLUMN_HEADINGS ->
            sheet.range(row, 0, row, last).style().bold().wrapText(true).fillColor("EFE7DA").set();
        case SUM -> sheet.range(row, 0, row, last).style().bold().set();
        case PROSE -> {
          sheet
              .range(row, 0, row, PROSE_COLUMNS - 1)
              .style()
              .merge()
              .wrapText(true)
              .verticalAlignment("top")
              .set();
          sheet.rowHeight(
              row,
              LINE_POINTS
                  * Math.min(
                      20, 1 + line.cells.get(0).shown(language).length() / PROSE_LINE_CHARACTERS));
        }
        case ROW -> {}
      }
      if (row % ROWS_IN_MEMORY == ROWS_IN_MEMORY - 1 && last >= 0) {
        sheet.flush();
      }
    }
    sheet.finish();
  }

  private void write(int row, int column, Cell cell) {
    if (cell instanceof Cell.Live live) {
      write(row, column, live.amount());
      formulas
          .formulaAt(new SheetFormulas.Address(sheet.getName(), row, column), live.expression())
          .ifPresent(
              formula -> {
                sheet.formula(row, column, formula);
                results.add(live.expression().value());
              });
    } else if (cell instanceof Cell.Amount amount) {
      sheet.value(row, column, amount.value());
      sheet.style(row, column).format(format(amount)).set();
    } else if (cell instanceof Cell.Time time) {
      sheet.value(
          row, column, time.isDate() ? time.time().toLocalDate().atStartOfDay() : time.time());
      sheet
          .style(row, column)
          .format(
              (language == Language.ES ? "dd-mm-yyyy" : "yyyy-mm-dd")
                  + (time.isDate() ? "" : " hh:mm"))
          .horizontalAlignment("left")
          .set();
    } else if (!cell.equals(Cell.BLANK)) {
      sheet.value(row, column, cell.shown(language));
      if (cell instanceof Cell.Label label) {
        sheet.style(row, column).horizontalAlignment("left").indent(label.depth()).set();
      }
    }
  }

  private static String format(Cell.Amount amount) {
    String digits =
        switch (amount.decimals()) {
          case Cell.DIGITS -> "General";
          case Cell.SCIENTIFIC -> "0.000E+00";
          case 0 -> "#,##0";
          default -> "#,##0." + "0".repeat(amount.decimals());
        };
    return switch (amount.mark()) {
      case NONE -> digits;
      case AT_LEAST -> "\\≥\\ " + digits;
      case SIGNED -> "+" + digits + ";-" + digits + ";" + digits;
      case ALARMING -> "[Red]" + digits;
    };
  }
}
