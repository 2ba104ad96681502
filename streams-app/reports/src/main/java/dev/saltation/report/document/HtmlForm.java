package dev.saltation.report.document;

import static j2html.TagCreator.body;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.head;
import static j2html.TagCreator.header;
import static j2html.TagCreator.html;
import static j2html.TagCreator.li;
import static j2html.TagCreator.meta;
import static j2html.TagCreator.nav;
import static j2html.TagCreator.p;
import static j2html.TagCreator.span;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.td;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.tr;
import static j2html.TagCreator.ul;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.saltation.input.Choices;
import j2html.TagCreator;
import j2html.rendering.FlatHtml;
import j2html.rendering.HtmlBuilder;
import j2html.tags.DomContent;
import j2html.tags.specialized.TrTag;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.IntStream;

/** A document as one HTML file that needs nothing else. j2html escapes every text that goes in. */
public final class HtmlForm {
  /** The page runs no script and loads nothing, whatever a name in it may say. */
  public static final String POLICY = "default-src 'none'; style-src 'unsafe-inline'";

  private static final int DENSE_FROM_COLUMNS = 11;
  private static final int NARROW_UP_TO_COLUMNS = 4;
  private static final int UNBROKEN_UP_TO_ROWS = 16;
  private static final int UNWRAPPED_UP_TO_CHARACTERS = 13;

  private final Wording words;
  private int tables;

  private HtmlForm(Wording words) {
    this.words = words;
  }

  public static String write(Document document) {
    StringBuilder page = new StringBuilder();
    try {
      write(document, page);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return page.toString();
  }

  /** Writes the page as it goes, and holds the markup of one section at a time. */
  public static void write(Document document, Appendable out) throws IOException {
    HtmlForm form = new HtmlForm(document.words());
    out.append(TagCreator.document().render());
    html(
            head(
                meta().withCharset("utf-8"),
                meta().attr("http-equiv", "Content-Security-Policy").withContent(POLICY),
                meta().withName("viewport").withContent("width=device-width, initial-scale=1"),
                TagCreator.title(document.title()),
                TagCreator.style(styleSheet())),
            body(form.front(document), each(document.sections(), form::lateSection)))
        .withLang(Choices.spelling(document.words().language()))
        .render(FlatHtml.into(out));
    out.append("\n");
  }

  private DomContent front(Document document) {
    Document.Filed filed = document.filed();
    DomContent links =
        each(
            document.sections(),
            section ->
                TagCreator.a(section.number() + " " + section.title())
                    .withHref("#s" + section.number())
                    .withCondClass(isSubsection(section), "sub"));
    if (filed == null) {
      return each(header(h1(document.title()), p(document.subtitle())), nav(links));
    }
    List<String> captions =
        document.sections().stream()
            .flatMap(section -> section.blocks().stream())
            .filter(Block.Caption.class::isInstance)
            .map(block -> ((Block.Caption) block).text())
            .toList();
    return each(
        header(
                h1(document.title()),
                p(document.subtitle()),
                filed.notice().isEmpty()
                    ? TagCreator.text("")
                    : p(filed.notice()).withClass("notice"),
                TagCreator.dl(
                    each(
                        filed.facts(),
                        fact ->
                            each(TagCreator.dt(fact.getKey()), TagCreator.dd(fact.getValue())))),
                div(each(
                        filed.signers(),
                        signer ->
                            div(
                                div(words.text("cover.signature")),
                                strong(signer.name()),
                                div(signer.role()))))
                    .withClass("signatures"))
            .withClass("cover"),
        nav(
                h2(words.text("contents")),
                div(links),
                h2(words.text("contents.tables")),
                div(each(
                        IntStream.range(0, captions.size()).boxed().toList(),
                        index ->
                            TagCreator.a((index + 1) + ". " + captions.get(index))
                                .withHref("#t" + (index + 1))))
                    .withClass("tables"))
            .withClass("contents"));
  }

  private static boolean isSubsection(Document.Section section) {
    return section.number().contains(".");
  }

  private DomContent lateSection(Document.Section section) {
    return new DomContent() {
      @Override
      public <T extends Appendable> T render(HtmlBuilder<T> builder, Object model)
          throws IOException {
        return section(section).render(builder, model);
      }
    };
  }

  private DomContent section(Document.Section section) {
    return TagCreator.section(
            h2(span(section.number()), TagCreator.text(" " + section.title())),
            each(section.blocks(), this::block))
        .withId("s" + section.number())
        .withCondClass(isSubsection(section), "sub");
  }

  private DomContent block(Block block) {
    if (block instanceof Block.Heading heading) {
      return h3(heading.text());
    }
    if (block instanceof Block.Caption caption) {
      return h3(
              span(words.text("table.number", Integer.toString(++tables))),
              TagCreator.text(" " + caption.text()))
          .withClass("caption")
          .withId("t" + tables);
    }
    if (block instanceof Block.Abridged abridged) {
      return table(abridged.printed());
    }
    if (block instanceof Block.Paragraph paragraph) {
      return p(paragraph.text());
    }
    if (block instanceof Block.Workings workings) {
      return div(each(workings.lines(), line -> div(line))).withClass("workings");
    }
    if (block instanceof Block.Warnings warnings) {
      return div(strong(warnings.title()), ul(each(warnings.items(), item -> li(item))))
          .withClass("warnings");
    }
    if (block instanceof Block.Headlines headlines) {
      return div(each(headlines.items(), this::headline)).withClass("headlines");
    }
    if (block instanceof Block.Charts charts) {
      return div(each(charts.charts(), new SvgCharts(words.language())::draw)).withClass("charts");
    }
    return table((Block.Table) block);
  }

  private DomContent headline(Block.Headline headline) {
    return div(
        div(headline.label()),
        strong(words.language().printed(headline.value()) + " " + headline.unit())
            .withCondClass(isAlarming(headline.value()), "alarming"),
        div(headline.remark()));
  }

  private DomContent table(Block.Table table) {
    if (table.mostPrinted() == 0) {
      return TagCreator.text("");
    }
    List<Boolean> numeric =
        IntStream.range(0, table.columns().size()).mapToObj(table::isNumeric).toList();
    List<List<Cell>> printed =
        table.rows().subList(0, Math.min(table.mostPrinted(), table.rows().size()));
    return div(
            TagCreator.table(
                    headings(table, numeric),
                    tbody(
                        each(printed, cells -> row(cells, numeric)),
                        each(table.sums(), cells -> row(cells, numeric).withClass("sum"))))
                .withClass(density(numeric)),
            printed.size() < table.rows().size()
                ? p(words.text("table.cut", printed.size(), table.rows().size()))
                : TagCreator.text(""))
        .withClass(printed.size() <= UNBROKEN_UP_TO_ROWS ? "table unbroken" : "table");
  }

  /** Many columns need small type, and a few numbers should stay near their labels. */
  private static String density(List<Boolean> numeric) {
    if (numeric.size() >= DENSE_FROM_COLUMNS) {
      return "dense";
    }
    return numeric.size() <= NARROW_UP_TO_COLUMNS && numeric.get(numeric.size() - 1)
        ? "narrow"
        : "plain";
  }

  private static DomContent headings(Block.Table table, List<Boolean> numeric) {
    List<Block.Column> columns = table.columns();
    TrTag groups = tr().withClass("groups");
    TrTag headings = tr();
    int groupStart = 0;
    for (int i = 0; i < columns.size(); i++) {
      String group = columns.get(i).group();
      headings.with(th(columns.get(i).heading()).withCondClass(numeric.get(i), "n"));
      if (i + 1 == columns.size() || !columns.get(i + 1).group().equals(group)) {
        groups.with(th(group).attr("colspan", i + 1 - groupStart));
        groupStart = i + 1;
      }
    }
    return table.hasGroups() ? thead(groups, headings) : thead(headings);
  }

  private TrTag row(List<Cell> cells, List<Boolean> numeric) {
    TrTag row =
        cells.get(0) instanceof Cell.Label label
            ? tr().withClass("depth" + label.depth() + (label.isSum() ? " subtotal" : ""))
            : tr();
    for (int i = 0; i < cells.size(); i++) {
      Cell cell = cells.get(i);
      String text = words.language().printed(cell);
      // Only prose wraps, and needs a width to do it in.
      String kind =
          numeric.get(i)
              ? "n"
              : cell instanceof Cell.Time || text.length() <= UNWRAPPED_UP_TO_CHARACTERS ? "t" : "";
      row.with(td(text).withCondClass(!kind.isEmpty(), isAlarming(cell) ? "n alarming" : kind));
    }
    return row;
  }

  private static boolean isAlarming(Cell cell) {
    return (cell instanceof Cell.Live live ? live.amount() : cell) instanceof Cell.Amount amount
        && amount.mark() == Cell.Mark.ALARMING;
  }

  private static String styleSheet() {
    try (InputStream in =
        requireNonNull(HtmlForm.class.getResourceAsStream("/report/report.css"))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
