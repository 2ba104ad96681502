package dev.saltation.report.document;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.stream.Stream;

/** A document as JSON, for a page that lays it out itself. Its numbers are text, as printed. */
public final class JsonForm {
  private JsonForm() {}

  /** Takes only the blocks that explanations have. */
  public static ObjectNode of(Document document) {
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("title", document.title())
            .put("subtitle", document.subtitle());
    ArrayNode sections = json.putArray("sections");
    for (Document.Section section : document.sections()) {
      ArrayNode blocks = sections.addObject().put("title", section.title()).putArray("blocks");
      section
          .blocks()
          .forEach(block -> put(blocks.addObject(), block, document.words().language()));
    }
    return json;
  }

  private static void put(ObjectNode json, Block block, Language language) {
    if (block instanceof Block.Heading heading) {
      json.put("heading", heading.text());
    } else if (block instanceof Block.Caption caption) {
      json.put("heading", caption.text());
    } else if (block instanceof Block.Paragraph paragraph) {
      json.put("paragraph", paragraph.text());
    } else if (block instanceof Block.Workings workings) {
      workings.lines().forEach(json.putArray("workings")::add);
    } else if (block instanceof Block.Warnings warnings) {
      warnings.items().forEach(json.putArray("warnings")::add);
    } else {
      Block.Table table =
          block instanceof Block.Abridged abridged ? abridged.whole() : (Block.Table) block;
      table.columns().stream().map(Block.Column::whole).forEach(json.putArray("columns")::add);
      ArrayNode rows = json.putArray("rows");
      Stream.concat(table.rows().stream(), table.sums().stream())
          .forEach(cells -> cells.stream().map(language::printed).forEach(rows.addArray()::add));
    }
  }
}
