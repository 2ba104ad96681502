package dev.saltation.stationfile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.saltation.input.BadInputException;
import dev.saltation.site.Site;
import dev.saltation.stationfile.table.Decisions;
import dev.saltation.stationfile.table.Input;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a form is told of a file must be enough to settle it by choosing. */
class DecisionsTest {
  @Test
  void aFileThatIsReadTellsItsSettingsAndWhichOfThemItStates() {
    Decisions decisions = read(Read.hourly("Gust (km/h),Rain", "36,0", "18,0.1"), "--rain-unit mm");

    assertThat(decisions.open()).isEmpty();
    assertThat(decisions.taken())
        .containsOnly(
            entry("time", "time"),
            entry("gust", "Gust (km/h)"),
            entry("rain", "Rain"),
            entry("clock", "America/Santiago"),
            entry("wind_unit", "km/h"),
            entry("rain_unit", "mm"),
            entry("rain_kind", "amount"),
            entry("stamp", "end"));
    assertThat(decisions.stated()).containsExactly("wind_unit");
    assertThat(decisions.columns())
        .contains(new Decisions.Column("Gust (km/h)", "Gust (km/h)", "36"));
  }

  @Test
  void allDoubtsOfAFileAreAskedAtOnce() {
    Decisions decisions =
        refused("date,gust,rain\n03/04/2024 10:00,5,0\n03/04/2024 11:00,6,0\n", "");

    assertThat(decisions.open()).containsOnlyKeys("dates", "wind_unit", "rain_unit");
    assertThat(decisions.taken()).doesNotContainKeys("dates", "wind_unit", "rain_unit");
  }

  @Test
  void rivalColumnsOfOneNameAreOfferedByNumberAndEitherSettlesTheDoubt() {
    String table = Read.hourly("gust m/s,gust m/s", "5,7", "6,8");
    List<String> candidates = refused(table, "").open().get("gust");

    assertThat(candidates).containsExactly("2", "3");
    assertThat(read(table, "--column gust=" + candidates.get(1)).taken())
        .containsEntry("gust", "3");
  }

  @Test
  void aLoggerOnStandardTimeIsOfferedThatClock() {
    String table = "time,gust m/s\n2024-09-07 23:30,5\n2024-09-08 00:30,6\n2024-09-08 01:30,7\n";

    assertThat(refused(table, "").open()).containsOnly(entry("clock", List.of("-04:00")));
    assertThat(read(table, "--clock -04:00").open()).isEmpty();
  }

  @Test
  void aTableWithNoHeaderIsSettledStepByStep() throws IOException {
    String table = Files.readString(Path.of("src/test/resources/faults/campbell_array.dat"));
    Decisions first = refused(table, "");

    assertThat(first.open()).containsOnly(entry("time", List.of("2+3+4")));
    assertThat(first.columns())
        .extracting(Decisions.Column::value)
        .containsExactly("1", "2", "3", "4", "5", "6", "7", "8");
    assertThat(refused(table, "--column time=2+3+4").open()).containsOnlyKeys("gust");
    assertThat(refused(table, "--column time=2+3+4 --column gust=7").open())
        .containsOnlyKeys("wind_unit");
  }

  @Test
  void aSiteOfTwoStationsAsksWhichAndAnUnnamedVariableAsksWhat() throws IOException {
    Input input = Input.of("test.csv", Read.hourly("gust m/s", "5", "6").getBytes(UTF_8));
    Site two = Read.site("UTC", "{id: mast, height_m: 10}, {id: other, height_m: 10}");

    assertThatThrownBy(() -> Read.of(input, Read.on(two))).isInstanceOf(BadInputException.class);
    assertThat(input.decisions().open()).containsOnlyKeys("station");
    assertThat(refused(Files.readString(Read.fixture("sinca-speed.csv")), "").open())
        .containsOnlyKeys("variable");
  }

  @Test
  void anEventsFileAsksForTheOrderOfItsDates() {
    Input input =
        Input.of("events.csv", "time,type,source\n03/04/2024,disturbance,dump\n".getBytes(UTF_8));

    assertThatThrownBy(() -> EventsFile.read(input, Read.SANTIAGO, null))
        .isInstanceOf(BadInputException.class);
    assertThat(input.decisions().open()).containsOnlyKeys("dates");
  }

  private static Decisions read(String table, String options) {
    Input input = Input.of("test.csv", table.getBytes(UTF_8));
    Read.of(input, context(options));
    return input.decisions();
  }

  private static Decisions refused(String table, String options) {
    Input input = Input.of("test.csv", table.getBytes(UTF_8));
    assertThatThrownBy(() -> Read.of(input, context(options)))
        .isInstanceOf(BadInputException.class);
    return input.decisions();
  }

  private static FileContext context(String options) {
    return new FileContext(Read.SANTIAGO, null, Read.options(options), Read.NOW_MS);
  }
}
