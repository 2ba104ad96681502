package dev.saltation.inventory;

import dev.saltation.method.EquivalentPm;
import dev.saltation.method.Expression;
import dev.saltation.method.Masses;
import dev.saltation.method.ParticleSize;
import dev.saltation.method.Pollutant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A sum over sources, some of which may not estimate every size.
 *
 * @param whole not estimated in a size that any of its parts lacks
 * @param atLeast the sum of the parts that do estimate each size
 */
public record Subtotal(Masses whole, Masses atLeast) {
  public static Subtotal of(Collection<Masses> parts) {
    Masses whole = parts.isEmpty() ? Masses.UNKNOWN : Masses.ZERO;
    Masses atLeast = Masses.UNKNOWN;
    for (Masses part : parts) {
      whole = whole.plus(part);
      atLeast = atLeast.plus(part).orElse(atLeast).orElse(part);
    }
    return new Subtotal(whole, atLeast);
  }

  /**
   * The sum of some rows. A source with no data in any of them makes it a lower bound, and it is
   * unknown where nothing else was measured or logged.
   */
  public static Subtotal of(
      List<Inventory.Row> rows, Function<Inventory.Row, @Nullable Masses> which) {
    Set<String> measured =
        rows.stream()
            .filter(Subtotal::hasData)
            .map(Inventory.Row::source)
            .collect(Collectors.toSet());
    List<Masses> parts = new ArrayList<>();
    for (Inventory.Row row : rows) {
      Masses part = which.apply(row);
      if (part != null) {
        parts.add(part);
      } else if (measured.isEmpty()) {
        return of(List.of());
      } else if (!measured.contains(row.source())) {
        parts.add(Masses.UNKNOWN);
      }
    }
    return of(parts);
  }

  /** A source that is not active has a figure of zero, but that is no measurement. */
  private static boolean hasData(Inventory.Row row) {
    return row.gross() != null && (row.coveragePct() != null || !row.gross().isNothing());
  }

  /** Whether some parts estimate this size and others do not. */
  public boolean isPartial(ParticleSize size) {
    return isPartialIn(Pollutant.valueOf(size.name()));
  }

  public boolean isPartialIn(Pollutant pollutant) {
    return Double.isNaN(whole.kg(pollutant)) && !Double.isNaN(atLeast.kg(pollutant));
  }

  /** Santiago's equivalent of a particle size, in kg, from the parts that are estimated. */
  public double equivalentKg(Pollutant size) {
    return EquivalentPm.of(size, pollutant -> Expression.of(atLeast.kg(pollutant))).value();
  }

  /** Whether the equivalent lacks a part that is not estimated. */
  public boolean isEquivalentPartial(Pollutant size) {
    return Double.isNaN(whole.kg(size))
        || EquivalentPm.GASES.stream().anyMatch(gas -> Double.isNaN(whole.kg(gas)));
  }
}
