package dev.saltation.report;

import static dev.saltation.report.SmallSite.PAD;
import static dev.saltation.report.SmallSite.rowsUnder;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  @TempDir Path folder;

  @Test
  void laysOutEachPeriodWithItsPeakAndLeavesAnEmptyOneUnknown() throws IOException {
    Element report =
        SmallSite.of(folder, PAD.formatted(""))
            .readings(
                "2024-03-01T10:00Z,3600,9,15,90,0",
                "2024-03-01T14:00Z,3600,12,20,90,0",
                "2024-03-03T14:00Z,3600,3,5,90,0")
            .report("2024-03-01", "2024-03-04");

    assertThat(rowsUnder(report, "Periods between disturbances: pad"))
        .containsExactly(
            "2024-03-01|2024-03-01 14:00|20.0|20.00|1.060|27.00|13.5|13.5",
            "2024-03-02|no data|–|–|–|–|–|–",
            "2024-03-03|2024-03-03 14:00|5.0|5.00|0.265|0.00|0.0|0.0",
            "Total|||||≥ 27.00|≥ 13.5|≥ 13.5");
    assertThat(rowsUnder(report, "Gaps in the wind, the longest first"))
        .containsExactly(
            "mast|2024-03-01 14:00|2024-03-03 13:00|47.0|1",
            "mast|2024-03-03 14:00|2024-03-03|10.0|1",
            "mast|2024-03-01|2024-03-01 09:00|9.0|1",
            "mast|2024-03-01 10:00|2024-03-01 13:00|3.0|1");
    assertThat(report.select(".warnings").text()).contains("pad has wind for only 4.2%");
    assertThat(report.select(".headlines").text())
        .contains("13.5 kg 2024-03-01; largest source: pad");
  }

  @Test
  void movesTheWindAndTheThreshold() throws IOException {
    Element report =
        SmallSite.of(folder, PAD.formatted(""))
            .readings("2024-03-01T14:00Z,3600,12,20,90,0")
            .report();

    // The excess over the threshold becomes 0.553, 0.447, 0.444 and 0.556 m/s.
    assertThat(report.select("section:has(h2:contains(Sensitivity)) tbody tr").eachText())
        .containsExactly(
            "As reported 13.5 13.5 0.0 0.0",
            "Wind +5% 15.8 15.8 +2.3 +16.9",
            "Wind −5% 11.4 11.4 −2.1 −15.7",
            "Threshold +10% 11.3 11.3 −2.2 −16.5",
            "Threshold −10% 15.9 15.9 +2.4 +17.9");
  }

  @Test
  void sharesOutWhatControlsAndRainRemoved() throws IOException {
    Element report =
        SmallSite.of(
                folder,
                PAD.formatted(
                    ", rain: wet-day, controls: [{name: a, efficiency_pct: 20}, {name: b, efficiency_pct: 50}]"))
            .readings("2024-03-01T14:00Z,3600,12,20,90,0", "2024-03-02T14:00Z,3600,12,20,90,2")
            .report();

    assertThat(rowsUnder(report, "What controls and rain removed"))
        .containsExactly(
            "pad|Control: a|5.4", "pad|Control: b|10.8", "pad|Rain|5.4", "Total||21.6");
  }

  @Test
  void showsWhatRestsOnDoubtfulReadingsAndWhatWasRejected() throws IOException {
    Element report =
        SmallSite.of(folder, PAD.formatted(""))
            .readings(
                "2024-03-01T14:00Z,3600,1,20,90,0",
                "2024-03-02T14:00Z,3,20,,90,0",
                "2024-03-03T14:00Z,3600,2,150,90,0")
            .report();

    assertThat(rowsUnder(report, "What rests on doubtful readings"))
        .startsWith("pad|50.0|50.0|0.0");
    assertThat(report.select("section:has(h2:contains(Data quality)) tr").eachText())
        .contains("mast 2024-03-03 14:00 Gust, m/s 150");
  }

  @Test
  void holdsTheLargerOfASiltSourcesTwoFiguresAgainstTheCap() throws IOException {
    // One windy hour of four, a wet day on the 2nd, and a control for the second half of April.
    Element report =
        new SmallSite(
                folder,
                "UTC",
                "pm10_cap_t_per_year: {2020: 0.2, 2025: 9}",
                "{id: beach, method: silt-wind, area_m2: 100000, silt_pct: 1.5, controls: [{name: wet, efficiency_pct: 100, from: 2024-04-16}]}")
            .readings(
                "2024-04-01T01:00Z,3600,6,,,0",
                "2024-04-01T02:00Z,3600,5.4,,,0",
                "2024-04-01T03:00Z,3600,2,,,0",
                "2024-04-02T04:00Z,3600,1,,,3")
            .report("2024-04");

    // 0.953 × 25/15 × 10 ha × 30 days = 476.5 kg; × 29/30 × 0.5 = 230.3 kg. Running: 0.953 × 100/15
    // × 10 / 24 = 2.6 kg.
    assertThat(rowsUnder(report, "By the guide’s formula: beach"))
        .startsWith("2024-04-01|30.00|1.5|25.000|1.00|0.5000|476.5|459.2|230.3|34.6|25.000|2.6");
    assertThat(rowsUnder(report, "Against the cap"))
        .containsExactly("2024, in part|0.003|0.228|0.230|0.200|115.2");
    assertThat(report.select(".warnings").text()).contains("2024 is above the cap");
  }

  @Test
  void aYearWithNoWindHasNoFigureByTheGuide() throws IOException {
    Element report =
        SmallSite.of(folder, "{id: beach, method: silt-wind, area_m2: 10000, silt_pct: 1.5}")
            .readings("2024-12-01T01:00Z,3600,6,,,0")
            .report("2024-12-01", "2025-02-01");

    assertThat(rowsUnder(report, "By the guide’s formula: beach").get(1))
        .isEqualTo("2025-01-01|31.00|1.5|–|0.00|1.0000|–|–|–|–||–");
    assertThat(report.select(".warnings").text()).contains("no f");
  }

  @Test
  void averagesDirectionsAsVectorsAndCountsCalmsApart() throws IOException {
    Element report =
        SmallSite.of(folder, PAD.formatted(""))
            .readings(
                "2024-03-01T12:30Z,1800,4,6,350,0",
                "2024-03-01T13:00Z,1800,4,6,30,0",
                "2024-03-01T23:00Z,3600,0.4,1,,0.3")
            .report();

    assertThat(report.select(".rose > div:not(.legend)").eachText())
        .containsExactly(
            "n = 2; calm 50.0%; no direction 0.0%",
            "n = 1; calm 0.0%; no direction 0.0%", "n = 1; calm 100.0%; no direction 0.0%");
    assertThat(rowsUnder(report, "Weather by month: mast"))
        .startsWith("2024-03|2.20|6.0|10|1|0.3|1");
  }

  @Test
  void warnsOfNeglectIdleControlsAndEventsInsideLongReadings() throws IOException {
    Element report =
        SmallSite.of(
                folder,
                "{id: old, area_m2: 9, threshold_m_s: 1, disturbed: when-logged, controls: [{name: crust, efficiency_pct: 9, lasts: 1d}]}",
                "{id: yearly, area_m2: 9, threshold_m_s: 1, disturbed: {every: 1y}}",
                PAD.formatted(""))
            .readings("2024-01-02T00:00Z,86400,,9,,", "2025-01-02T00:00Z,86400,,9,,")
            .events("2024-01-01T12:00Z,disturbance,pad,,,,")
            .report();

    assertThat(report.select(".warnings").text())
        .contains(
            "old went a year or more",
            "“crust” works only after an event",
            "pad: a disturbance or control falls inside",
            "mast has no rain data")
        .doesNotContain("yearly went", "yearly: a disturbance");
  }

  @Test
  void saysWhereEachParameterComesFrom() throws IOException {
    Element report =
        SmallSite.of(
                folder,
                "{id: belt, method: transfer, moisture_pct: 2, basis: {moisture_pct: Oven test}}")
            .events(
                "2024-03-01T00:00Z,activity,belt,,100,2024-03-03T00:00Z,",
                "2024-03-02T00:00Z,parameter,belt,moisture_pct,4,,Second sample")
            .report();

    assertThat(report.select("tr").eachText())
        .contains(
            "Moisture M, % belt 2024-03-01 2 Site file: Oven test",
            "Wind where none was measured, m/s belt 2024-03-01 5 Default",
            "Moisture M, % belt 2024-03-02 4 Logged event: Second sample");
  }

  @Test
  void theDigestFollowsTheFactsAndNotTheirOrder() throws IOException {
    String first = "2024-03-01T10:00Z,3600,9,15,90,0";
    String second = "2024-03-01T11:00Z,3600,9,16,90,0";
    String digest = digestOf(SmallSite.of(folder, PAD.formatted("")).readings(first, second));

    assertThat(
            digestOf(
                SmallSite.of(folder, PAD.formatted(""))
                    .readings(second.replace("16", "17"))
                    .readings(second)
                    .readings(first)))
        .matches("[0-9a-f]{64}")
        .isEqualTo(digest);
    assertThat(
            digestOf(
                SmallSite.of(folder, PAD.formatted(""))
                    .readings(first, second.replace("16", "17"))))
        .isNotEqualTo(digest);
    assertThat(
            digestOf(
                SmallSite.of(folder, PAD.formatted(""))
                    .readings(first, second)
                    .events("2024-03-01T10:00Z,disturbance,pad,,,,")))
        .isNotEqualTo(digest);
  }

  private static String digestOf(SmallSite site) {
    return site.report().select("td:contains(Digest) + td").text();
  }
}
