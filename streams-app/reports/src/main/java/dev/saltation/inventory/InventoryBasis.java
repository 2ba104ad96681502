package dev.saltation.inventory;

import dev.saltation.calculator.RepeatedWeather;
import dev.saltation.caution.Evidence;
import dev.saltation.caution.LedgerEvidence;
import dev.saltation.ledger.Ledger;
import dev.saltation.result.Figures;
import dev.saltation.site.Site;
import dev.saltation.time.Span;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * All that an inventory is made from, in a ledger or in the SQL view. This type is internal.
 *
 * @param readings from the start of the site's first reading to the end of its last
 * @param waiting the facts that do not count yet, in words
 */
public record InventoryBasis(
    Site site, Figures figures, Evidence evidence, Optional<Span> readings, List<String> waiting) {
  /** That of an up-to-date ledger, whose site must be defined. */
  public static InventoryBasis of(Ledger ledger) {
    return of(ledger, null);
  }

  /**
   * The same, for a ledger that may be a projection's.
   *
   * @param repeated the record that a projection repeats; null for any other ledger
   */
  public static InventoryBasis of(Ledger ledger, @Nullable RepeatedWeather repeated) {
    return new InventoryBasis(
        ledger.site().orElseThrow(),
        ledger.figures(),
        new LedgerEvidence(ledger, repeated),
        ledger.span(),
        ledger.waiting());
  }
}
