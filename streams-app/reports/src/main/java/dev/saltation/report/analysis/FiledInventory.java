package dev.saltation.report.analysis;

import dev.saltation.caution.Caution;
import dev.saltation.caution.CautionText;
import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.Inventory;
import dev.saltation.inventory.InventoryBasis;
import dev.saltation.inventory.InventoryQuery;
import dev.saltation.inventory.Selection;
import dev.saltation.ledger.Ledger;
import dev.saltation.ledger.Variation;
import dev.saltation.site.FiledFigure;
import dev.saltation.site.Site;
import dev.saltation.time.Span;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes the inventory that {@code calc}, {@code inventory} and {@code project} print, by the figure
 * that was chosen.
 */
public final class FiledInventory {
  private FiledInventory() {}

  /** That of a ledger that is up to date within the selection's span. */
  public static Inventory of(Ledger ledger, Selection selection) {
    return of(ledger, selection, Integer.MAX_VALUE);
  }

  /** Where the premise is a projection, its warnings name readings by their measured dates. */
  public static Inventory of(Ledger ledger, Selection selection, Premise premise) {
    return of(ledger, selection, premise, Integer.MAX_VALUE, CautionText.PLAIN);
  }

  /** Refuses an inventory of more rows than this. */
  public static Inventory of(Ledger ledger, Selection selection, int mostRows) {
    return of(ledger, selection, mostRows, CautionText.PLAIN);
  }

  /** With its warnings in the reader's words. */
  public static Inventory of(Ledger ledger, Selection selection, int mostRows, CautionText words) {
    return of(ledger, selection, Premise.AS_IT_WAS, mostRows, words);
  }

  private static Inventory of(
      Ledger ledger, Selection selection, Premise premise, int mostRows, CautionText words) {
    Site site = ledger.plan().site();
    boolean isByTheGuide = selection.isByTheGuide(site);
    Inventory running =
        InventoryQuery.of(InventoryBasis.of(ledger, premise.weather()), selection, words, mostRows);
    if (!isByTheGuide || running.from() == null) {
      return withRemarks(running, site, selection, words);
    }
    GuideFigure guide = GuideFigure.of(Study.of(ledger, selection), Variation.NONE);
    Inventory filed = guide.applyTo(running);
    List<Caution> cautions = new ArrayList<>(guide.cautions());
    double guideKg = GuideFigure.netPm10Kg(filed);
    double runningKg = GuideFigure.netPm10Kg(running);
    if (!guide.parts().isEmpty() && filed.hasOneTotal() && !Double.isNaN(guideKg + runningKg)) {
      double gapsKg = guide.unmeasuredPm10Kg(Span.ALWAYS);
      cautions.add(
          0,
          Caution.of(
              "figure.guide",
              guideKg / 1000,
              runningKg / 1000,
              gapsKg / 1000,
              (guideKg - runningKg - gapsKg) / 1000));
    }
    return withRemarks(filed.warning(words.of(cautions)), site, selection, words);
  }

  /** Says where the rows are not what the site file may lead a reader to expect. */
  public static Inventory withRemarks(
      Inventory inventory, Site site, Selection selection, CautionText words) {
    List<Caution> cautions = new ArrayList<>();
    if (inventory.from() != null && !selection.isByTheGuide(site) && selection.figure() == null) {
      if (site.filing().figure() == FiledFigure.GUIDE) {
        cautions.add(Caution.of("figure.too-fine"));
      } else if (site.filing().correctsRainYearly()) {
        cautions.add(Caution.of("figure.yearly-rain"));
      }
    }
    if (!inventory.hasOneTotal() && inventory.by() != Breakdown.PHASE) {
      cautions.add(Caution.of("phase.several"));
    }
    return inventory.warning(words.of(cautions));
  }
}
