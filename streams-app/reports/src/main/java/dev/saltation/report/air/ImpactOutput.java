package dev.saltation.report.air;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.caution.CautionText;
import dev.saltation.input.BadInputException;
import dev.saltation.input.Choices;
import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.FieldsCsv;
import dev.saltation.inventory.InventoryFormat;
import dev.saltation.report.ProjectionOutput;
import dev.saltation.report.document.Block;
import dev.saltation.report.document.Language;
import dev.saltation.report.document.TextForm;
import dev.saltation.site.Site;
import dev.saltation.time.Moment;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Prints an impact. CSV and JSON are written as the hours are modelled.
 *
 * @param bySource whether a table or CSV has a row for each source, in place of each receptor's sum
 */
public record ImpactOutput(Impact impact, Breakdown by, InventoryFormat format, boolean bySource) {

  /** A table is held whole, to align its columns. */
  private static final int MOST_TABLE_ROWS = 100_000;

  private static final ObjectMapper JSON =
      new ObjectMapper().disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);

  /** Returns what must be said beside the figures: the warnings, and then the model's limits. */
  public List<String> writeTo(PrintWriter out) {
    try {
      List<String> notes =
          new ArrayList<>(
              switch (format) {
                case TABLE -> writeTable(out);
                case CSV -> writeCsv(out);
                case JSON -> writeJson(out);
              });
      notes.addAll(ModelLimits.in(CautionText.PLAIN));
      return notes;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private List<String> writeTable(PrintWriter out) {
    Site site = impact.model().site();
    List<Impact.Row> rows = new ArrayList<>();
    ImpactSummary summary =
        impact.rows(
            by,
            row -> {
              if (rows.size() == MOST_TABLE_ROWS) {
                throw new BadInputException(
                    "A table may have at most "
                        + MOST_TABLE_ROWS
                        + " rows; ask for CSV, a shorter span or a longer period.");
              }
              rows.add(row);
            });
    AirWords words = AirWords.plain(site);
    ImpactTables tables = new ImpactTables(impact.model(), summary, words);
    List<Block> blocks =
        new ArrayList<>(
            List.of(bySource ? tables.shares(rows, Integer.MAX_VALUE) : tables.means(rows, by)));
    blocks.addAll(tables.standings(summary.standings()));
    summary.paired().forEach((receptor, paired) -> blocks.add(tables.comparison(receptor, paired)));
    out.println(
        words.text("title", site.id())
            + ", from "
            + label(impact.span().afterMs())
            + " to "
            + label(impact.span().untilMs()));
    if (impact.isProjection()) {
      out.println(ProjectionOutput.HEADING);
    }
    TextForm.write(blocks, Language.EN, out);
    out.println();
    return impact.warnings(summary);
  }

  private List<String> writeCsv(PrintWriter out) {
    FieldsCsv csv = new FieldsCsv(out);
    ImpactFields fields = new ImpactFields(impact.model(), by);
    ImpactSummary summary =
        impact.rows(
            by,
            row -> {
              List<ObjectNode> lines =
                  bySource ? fields.sourcesOf(row.mean()) : List.of(fields.of(row));
              // A period to which no source gave anything still has its row, with its zero or its
              // blank.
              for (ObjectNode line :
                  lines.isEmpty()
                      ? List.of(fields.of(null, row.mean().modelled(), Double.NaN))
                      : lines) {
                csv.write(
                    JSON.createObjectNode()
                        .put("site", impact.model().site().id())
                        .put("receptor", row.receptor())
                        .put("period", row.period())
                        .<ObjectNode>setAll(line)
                        .put("state", Choices.spelling(row.mean().state())));
              }
            });
    csv.finish();
    return impact.warnings(summary);
  }

  private List<String> writeJson(PrintWriter out) throws IOException {
    Site site = impact.model().site();
    ImpactFields fields = new ImpactFields(impact.model(), by);
    List<String> warnings;
    try (JsonGenerator json = JSON.createGenerator(out).useDefaultPrettyPrinter()) {
      json.writeStartObject();
      json.writeStringField("site", site.id());
      json.writeStringField("name", site.name());
      json.writeStringField("by", Choices.spelling(by));
      json.writeStringField("from", label(impact.span().afterMs()));
      json.writeStringField("to", label(impact.span().untilMs()));
      json.writeNumberField("to_normal_m3", impact.model().toNormalM3());
      json.writeArrayFieldStart("rows");
      ImpactSummary summary =
          impact.rows(
              by,
              row -> {
                ObjectNode whole = fields.of(row);
                whole.putArray("sources").addAll(fields.sourcesOf(row.mean()));
                row.mean().leftOut().forEach(whole.putArray("left_out")::add);
                write(whole, json);
              });
      json.writeEndArray();
      warnings = impact.warnings(summary);
      json.writePOJOField("norms", summary.standings().stream().map(ImpactFields::of).toList());
      json.writePOJOField(
          "monitors", summary.monitors().values().stream().map(MonitorSummary::json).toList());
      json.writePOJOField("warnings", warnings);
      json.writePOJOField("limits", ModelLimits.in(CautionText.PLAIN));
      json.writeEndObject();
    }
    out.println();
    return warnings;
  }

  private static void write(ObjectNode row, JsonGenerator json) {
    try {
      json.writeTree(row);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String label(long epochMs) {
    return Moment.label(epochMs, impact.model().site().zone());
  }
}
