package dev.saltation.report.document;

import dev.saltation.site.Filing;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A report or an explanation, before it is given a form.
 *
 * @param filed null for a document that is not filed, and so has no cover and no formulas
 */
public record Document(
    String title, String subtitle, List<Section> sections, Wording words, @Nullable Filed filed) {
  public Document(String title, String subtitle, List<Section> sections, Wording words) {
    this(title, subtitle, sections, words, null);
  }

  /**
   * Has a number and a heading, and is a sheet of its own in a workbook. A number with a point is
   * that of a subsection.
   */
  public record Section(String number, String title, List<Block> blocks) {}

  /**
   * What a filed report has besides its sections.
   *
   * @param notice says that the figures are supposed; may be empty
   * @param facts the cover's labels and values, of which an empty one is filled in by hand
   * @param sheets those of its workbook, in place of its sections
   */
  public record Filed(
      String notice,
      List<Map.Entry<String, String>> facts,
      List<Filing.Signer> signers,
      Supplier<List<Section>> sheets) {}
}
