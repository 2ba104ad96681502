package dev.saltation.demo;

import static java.util.Objects.requireNonNull;

import dev.saltation.inventory.Inventory;
import dev.saltation.inventory.TextTable;
import dev.saltation.method.Masses;
import dev.saltation.site.Site;
import java.io.PrintWriter;
import java.util.List;

/** The Cala Cala study's printed totals (Algoritmos report MCA 051-23, Chile, 2023). */
public final class CalaCalaStudy {
  private record Printed(String source, double totalGM2, int note) {}

  private static final List<Printed> PRINTED =
      List.of(
          new Printed("terrace-1", 91.42, 1),
          new Printed("terrace-2", 91.42, 1),
          new Printed("terrace-3a", 72.33, 2),
          new Printed("terrace-3b", 58.59, 2),
          new Printed("terrace-4", 58.59, 2),
          new Printed("consolidated-dump", 6.13, 0),
          new Printed("transfer-solar", 1.73, 0),
          new Printed("transfer-nitrate", 0, 0));

  private static final double PRINTED_TO_G_M2 = 0.01;

  private static final String NOTES =
      """
      (1) The study's own 30 printed days add up to 86.55 g/m². Its campaign had a 31st day,
          which may be the rest.
      (2) The study's Table 17 takes the totals of the 0.6 and 0.9 sectors, 27.12 and 33.15,
          from the wrong column: they are sums of friction velocities. Its own printed daily
          potentials add up to 190.37 and 764.81.
      The terraces are built one after another over 22 years, so the sources make no site total.
      """;

  private CalaCalaStudy() {}

  /** Prints the campaign's total inventory beside what the study printed. */
  public static void compare(Site site, Inventory inventory, PrintWriter out) {
    out.println("Cala Cala, " + inventory.from() + " to " + inventory.to() + ": erosion by source");
    out.println();
    TextTable table =
        new TextTable(1, "source", "PM10 kg", "TSP kg", "Saltation g/m²", "study g/m²", "");
    for (Printed printed : PRINTED) {
      Masses gross =
          requireNonNull(
              inventory.rows().stream()
                  .filter(row -> row.source().equals(printed.source))
                  .findFirst()
                  .orElseThrow()
                  .gross());
      double areaM2 =
          requireNonNull(site.sources().get(printed.source))
              .statedParameters(site.coefficients())
              .at(0)
              .areaM2();
      double totalGM2 = gross.tspKg() * 1000 / areaM2;
      String differs = printed.note == 0 ? "differs" : "differs (" + printed.note + ")";
      table.add(
          printed.source,
          TextTable.decimals(gross.pm10Kg(), 1),
          TextTable.decimals(gross.tspKg(), 1),
          TextTable.decimals(totalGM2, 2),
          TextTable.decimals(printed.totalGM2, 2),
          Math.abs(totalGM2 - printed.totalGM2) <= PRINTED_TO_G_M2 ? "agrees" : differs);
    }
    table.print(out);
    out.println();
    out.print(NOTES);
  }
}
