package dev.saltation.report.document;

import dev.saltation.inventory.TextTable;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;

/** A document for a terminal, with every row of its tables and none of its pictures. */
public final class TextForm {
  private static final int LINE_CHARACTERS = 100;

  private TextForm() {}

  public static String write(Document document) {
    StringWriter text = new StringWriter();
    write(document, new PrintWriter(text));
    return text.toString();
  }

  public static void write(Document document, PrintWriter out) {
    out.println(printable(document.title()));
    out.println(printable(document.subtitle()));
    for (Document.Section section : document.sections()) {
      out.println();
      out.println(section.number() + ". " + printable(section.title()));
      write(section.blocks(), document.words().language(), out);
    }
  }

  /** Writes blocks that stand in no section. */
  public static void write(List<Block> blocks, Language language, PrintWriter out) {
    blocks.forEach(block -> write(block, language, out));
  }

  private static void write(Block block, Language language, PrintWriter out) {
    if (block instanceof Block.Abridged table) {
      write(table.whole(), language, out);
      return;
    }
    out.println();
    if (block instanceof Block.Heading heading) {
      out.println("-- " + printable(heading.text()));
    } else if (block instanceof Block.Caption caption) {
      out.println("-- " + printable(caption.text()));
    } else if (block instanceof Block.Paragraph paragraph) {
      out.println(WordUtils.wrap(printable(paragraph.text()), LINE_CHARACTERS));
    } else if (block instanceof Block.Workings workings) {
      workings.lines().forEach(line -> out.println("  " + printable(line)));
    } else if (block instanceof Block.Warnings warnings) {
      out.println(warnings.title());
      warnings.items().forEach(item -> out.println("! " + printable(item)));
    } else if (block instanceof Block.Table table) {
      int leftColumns =
          (int)
              IntStream.range(0, table.columns().size())
                  .takeWhile(column -> !table.isNumeric(column))
                  .count();
      TextTable columns =
          new TextTable(
              leftColumns,
              table.columns().stream().map(Block.Column::whole).toArray(String[]::new));
      Stream.concat(table.rows().stream(), table.sums().stream())
          .forEach(
              row ->
                  columns.add(
                      row.stream().map(cell -> cell.shown(language)).toArray(String[]::new)));
      columns.print(out);
    }
  }

  /** A user's note must not be able to move the cursor or start a line of its own. */
  private static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }
}
