package dev.saltation.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.saltation.caution.CautionText;
import dev.saltation.input.BadInputException;
import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.InventoryBasis;
import dev.saltation.inventory.InventoryQuery;
import dev.saltation.inventory.Selection;
import dev.saltation.report.analysis.StationSurvey;
import dev.saltation.report.analysis.Study;
import dev.saltation.report.document.Language;
import dev.saltation.report.explain.Explanation;
import dev.saltation.result.Flag;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a report or an explanation does with more than it can list. */
class LargeReportsTest {
  @TempDir Path folder;

  @Test
  void periodsThatAreTooManyAreJoinedByDayAndStillAddUp() throws IOException {
    SmallSite site =
        SmallSite.of(
                folder, "{id: pad, area_m2: 1000, threshold_m_s: 0.56, disturbed: {every: 1min}}")
            .readings(
                "2024-01-01T10:00Z,60,10,20,270,0",
                "2024-01-01T11:00Z,60,10,20,270,0",
                "2024-01-31T10:00Z,60,10,20,270,0");

    Element report = site.report();
    List<String> rows = SmallSite.rowsUnder(report, "Periods between disturbances: pad");

    assertThat(report.text()).contains("the periods of each day are joined");
    // Each gust releases 27 g/m², which is 13.5 kg of PM10.
    assertThat(rows).hasSize(31 + 1);
    assertThat(rows.get(0)).endsWith("|27.00|54.00|27.0|27.0");
    assertThat(rows.get(31)).endsWith("40.5");
    assertThat(site.report("2024-01-31").text()).doesNotContain("are joined");
  }

  @Test
  void aStationsHoursAreWorkedOutAnewAndItsHeavyRainIsStillCounted() throws IOException {
    Study study =
        SmallSite.of(folder, SmallSite.PAD.formatted(""))
            .readings(
                "2024-01-01T10:00Z,3600,3,5,270,0",
                "2024-01-02T10:00Z,3600,4,6,270,30",
                "2024-01-02T11:00Z,3600,,,,1")
            .study(Selection.all(Breakdown.TOTAL));

    StationSurvey survey = new StationSurvey(study, study.site().stations().get("mast"));

    assertThat(survey.rainFlagged(Flag.HEAVY_RAIN)).isEqualTo(1);
    assertThat(survey.samples())
        .extracting(sample -> sample.start().toString())
        .containsExactly("2024-01-01T09:00", "2024-01-02T09:00");
    assertThat(survey.samples()).isNotSameAs(survey.samples());
  }

  @Test
  void anExplanationPastItsLimitIsRefusedByName() throws IOException {
    Study study =
        SmallSite.of(folder, SmallSite.PAD.formatted(""))
            .readings("2024-01-01T10:00Z,60,10,20,270,0", "2024-01-01T11:00Z,60,10,21,270,0")
            .study(Selection.all(Breakdown.TOTAL));

    assertThat(Explanation.of(study, "pad", Language.EN, 10).sections()).hasSize(4);
    assertThatThrownBy(() -> Explanation.of(study, "pad", Language.EN, 9))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("at most 9 lines");
  }

  @ParameterizedTest
  @CsvSource({"DAY, 10", "HOUR, 2"})
  void anInventoryPastItsLimitIsRefusedByName(Breakdown by, int rows) throws IOException {
    Study study =
        SmallSite.of(folder, SmallSite.PAD.formatted(""))
            .readings("2024-01-01T10:00Z,60,10,20,270,0", "2024-01-10T11:00Z,60,10,21,270,0")
            .study(Selection.all(by));
    InventoryBasis basis = InventoryBasis.of(study.ledger());

    assertThat(InventoryQuery.of(basis, Selection.all(by), CautionText.PLAIN, rows).rows())
        .hasSize(rows);
    assertThatThrownBy(
            () -> InventoryQuery.of(basis, Selection.all(by), CautionText.PLAIN, rows - 1))
        .hasMessageContaining("at most " + (rows - 1) + " rows");
  }
}
