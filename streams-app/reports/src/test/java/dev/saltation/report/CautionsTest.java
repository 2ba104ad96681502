package dev.saltation.report;

import static dev.saltation.report.SmallSite.PAD;
import static dev.saltation.report.SmallSite.rowsUnder;
import static org.assertj.core.api.Assertions.assertThat;

import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.Inventory;
import dev.saltation.inventory.InventoryQuery;
import dev.saltation.inventory.Selection;
import dev.saltation.inventory.Subtotal;
import dev.saltation.method.Masses;
import dev.saltation.report.document.Language;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.PropertyResourceBundle;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever could move a figure is said where the figure is shown. */
class CautionsTest {
  private static final String BEACH =
      "{id: beach, method: silt-wind, area_m2: 10000, silt_pct: 1.5%s}";
  private static final String ROAD = "{id: road, method: factor, kg_per_unit: 1}";

  @TempDir Path folder;

  /** Hourly means from the date on, all windy or all calm, and never stuck. */
  private static Stream<String> hours(String date, int days, boolean windy) {
    return IntStream.rangeClosed(1, 24 * days)
        .mapToObj(
            hour ->
                "%s,3600,%d,,,0"
                    .formatted(
                        Instant.parse(date + "T00:00:00Z").plusSeconds(3600L * hour),
                        (windy ? 7 : 2) + hour % 2));
  }

  private SmallSite thinFebruary(String moreKeys) throws IOException {
    return SmallSite.of(folder, BEACH.formatted(moreKeys))
        .readings(
            Stream.of(
                    hours("2023-01-01", 31, true),
                    hours("2023-02-01", 7, false),
                    hours("2023-04-01", 24, false))
                .flatMap(rows -> rows)
                .toArray(String[]::new));
  }

  private static List<String> warnings(SmallSite site, Breakdown by) {
    Selection all = Selection.all(by);
    return InventoryQuery.of(site.study(all).ledger(), all).warnings();
  }

  private static List<String> column(Element report, int index) {
    return rowsUnder(report, "By the guide’s formula: beach").stream()
        .map(row -> row.split("\\|", -1)[index])
        .toList();
  }

  @Test
  void aThinMonthTakesItsYearsWindFrequencyForTheTimeThatItLacks() throws IOException {
    Element report = thinFebruary("").report("2023-01-01", "2023-05-01");

    // The year has 31 windy days of 62. February is a quarter calm, and April is 80% covered.
    assertThat(column(report, 3)).containsExactly("100.000", "37.500", "50.000", "0.000", "");
    assertThat(report.select(".warnings li").eachText())
        .anyMatch(
            text ->
                text.endsWith("filled with the f of their year, for 'beach': 2023-02, 2023-03."))
        .anyMatch(text -> text.contains("for 'beach': 2023-02 (25%), 2023-03 (0%). "));
  }

  @Test
  void aMonthIsFilledAlikeWhateverPeriodIsAskedFor() throws IOException {
    assertThat(column(thinFebruary("").report("2023-02"), 3)).startsWith("37.500");
    assertThat(column(thinFebruary("").report("2023-03"), 3)).startsWith("50.000");
  }

  @Test
  void aPartOfAWellCoveredMonthIsFilledOnlyIfItHasNoReading() throws IOException {
    Element report =
        thinFebruary(
                ", changes: [{from: 2023-04-24, silt_pct: 3}, {from: 2023-04-28, silt_pct: 4}]")
            .report("2023-04");

    assertThat(column(report, 3)).startsWith("0.000", "0.000", "50.000");
  }

  @Test
  void aThinMonthIsNamedThoughTheWholeSpanIsWellCovered() throws IOException {
    SmallSite site =
        SmallSite.of(folder, BEACH.formatted(""), PAD.formatted(""))
            .readings(
                Stream.concat(hours("2023-01-01", 90, false), hours("2023-04-16", 46, false))
                    .toArray(String[]::new));

    assertThat(warnings(site, Breakdown.TOTAL))
        .singleElement()
        .asString()
        .contains("'beach', 'pad': 2023-04 (50%).");
  }

  @Test
  void suspectGustsAreNamedWhereTheyMakeOverATenthOfAShownFigure() throws IOException {
    // A gust of 20 m/s lifts 13.5 kg of PM10. It is suspect over a mean of 3 m/s, but not of 12.
    SmallSite site =
        SmallSite.of(folder, PAD.formatted(""))
            .readings(
                IntStream.rangeClosed(1, 11)
                    .mapToObj(
                        day -> "2024-03-%02dT12:00Z,600,%d,20,,".formatted(day, day == 5 ? 3 : 12))
                    .toArray(String[]::new));

    assertThat(warnings(site, Breakdown.TOTAL)).noneMatch(text -> text.contains("uspect"));
    assertThat(warnings(site, Breakdown.DAY))
        .anyMatch(text -> text.endsWith("of these figures: 'pad' in 2024-03-05 (100%)."))
        .anyMatch(text -> text.contains("'mast': 2024-03-05T12:00+00:00 (gust 20 m/s, mean 3). "))
        .contains(
            "saltation event exclusion --site-id=small --station=mast --name wind --time 2024-03-05T11:59+00:00 --until 2024-03-05T12:00+00:00");
    assertThat(site.report("2024-03-01", "2024-03-06").select(".warnings").text())
        .contains("'pad' (20%)");
  }

  @Test
  void theSummarySaysHowMuchOfTheSiteIsSuspectAndLeavesTheCommandsToTheNextPage()
      throws IOException {
    Element report =
        SmallSite.of(folder, PAD.formatted(""))
            .readings("2024-03-01T12:00Z,600,3,20,,", "2024-03-02T12:00Z,600,12,20,,")
            .report();

    assertThat(report.select("#s1 .warnings").text())
        .contains("50% of the site’s running net PM10")
        .doesNotContain("saltation event");
    assertThat(report.select("#s2 .warnings").text()).contains("saltation event exclusion");
  }

  @Test
  void aSuspectGustThatHidesBehindAStrongerOneIsNamedToo() throws IOException {
    SmallSite site =
        SmallSite.of(folder, PAD.formatted(""))
            .readings("2024-03-01T12:00Z,600,2,40,,", "2024-03-01T12:10Z,600,3,30,,");

    assertThat(warnings(site, Breakdown.TOTAL))
        .filteredOn(text -> text.startsWith("saltation event"))
        .hasSize(2);
  }

  @Test
  void aSuspectGustCountsAgainstTheNetFigureToo() throws IOException {
    SmallSite site =
        SmallSite.of(
                folder,
                PAD.formatted(", controls: [{name: cover, efficiency_pct: 100, to: 2024-03-11}]"))
            .readings(
                IntStream.rangeClosed(1, 11)
                    .mapToObj(
                        day -> "2024-03-%02dT12:00Z,600,%d,20,,".formatted(day, day == 11 ? 3 : 12))
                    .toArray(String[]::new));

    assertThat(warnings(site, Breakdown.TOTAL)).anyMatch(text -> text.endsWith("'pad' (100%)."));
    assertThat(site.explain("pad")).contains("'pad' (100%)", "saltation event exclusion");
    assertThat(site.report(Language.ES).select(".warnings").text())
        .contains("ráfaga 20 m/s; media 3");
  }

  @Test
  void aDoubtfulRainCounterIsNamed() throws IOException {
    SmallSite site =
        SmallSite.of(folder, PAD.formatted(""))
            .add(
                "--readings",
                """
                time,interval_s,gust_m_s,rain_counter_mm
                2024-03-01T11:00Z,3600,5,12
                2024-03-01T12:00Z,3600,5,19
                2024-03-01T13:00Z,3600,20,12""");

    assertThat(warnings(site, Breakdown.TOTAL))
        .singleElement()
        .asString()
        .contains("rain counter of station 'mast'", "2024-03-01T12:00+00:00");
  }

  @Test
  void theSummarySaysWhenAFigureRestsOnEstimatedGusts() throws IOException {
    Element report =
        SmallSite.of(folder, PAD.formatted("")).readings("2024-03-01T12:00Z,600,15,,,0").report();

    assertThat(report.select(".warnings").text())
        .contains("not measured, makes over 10% of the net PM10 of 'pad' (100%)");
  }

  @Test
  void evenlySpreadWorkHasNoWorstDayAndNoCoverage() throws IOException {
    // 7 April 2024 began after a day of 25 hours in Santiago.
    SmallSite site =
        new SmallSite(folder, "America/Santiago", "", ROAD).events("2024-04,activity,road,,720,,");

    assertThat(site.report().text())
        .doesNotContain("Worst day", "cover all of the period", "Coverage")
        .contains("logged work (1)");
    assertThat(
            site.events("2024-04-20T08:00,activity,road,,0.5,,")
                .report()
                .select(".headlines")
                .text())
        .contains("Worst day", "2024-04-20");
  }

  @Test
  void aSumThatLacksASourceIsALowerBoundOrUnknown() {
    Inventory.Row unknown = new Inventory.Row("a", "total", null, null, 0.0);
    Inventory.Row inactive = new Inventory.Row("b", "total", Masses.ZERO, Masses.ZERO, null);
    Inventory.Row calm = new Inventory.Row("c", "total", Masses.ZERO, Masses.ZERO, 100.0);

    assertThat(Subtotal.of(List.of(unknown, inactive), Inventory.Row::net).atLeast())
        .isEqualTo(Masses.UNKNOWN);
    assertThat(Subtotal.of(List.of(unknown, calm), Inventory.Row::net))
        .isEqualTo(new Subtotal(Masses.UNKNOWN, Masses.ZERO));
    assertThat(Subtotal.of(List.of(inactive, calm), Inventory.Row::net).whole())
        .isEqualTo(Masses.ZERO);
  }

  @Test
  void spanishHasEveryPhrase() throws IOException {
    List<Set<String>> keys = new ArrayList<>();
    for (String file : List.of("phrases", "phrases_es")) {
      try (InputStream in = getClass().getResourceAsStream("/caution/" + file + ".properties")) {
        keys.add(new PropertyResourceBundle(in).keySet());
      }
    }
    assertThat(keys.get(1)).isNotEmpty().isEqualTo(keys.get(0));
  }
}
