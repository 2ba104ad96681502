package dev.saltation.stationfile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.saltation.fact.Event;
import dev.saltation.fact.EventType;
import dev.saltation.input.BadInputException;
import dev.saltation.stationfile.table.Input;
import java.io.IOException;
import java.time.Instant;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class EventsFileTest {
  private static final String HEADER =
      "time,type,source,station,name,fraction,quantity,until,cancelled\n";
  private static final String DISTURBANCE = "2023-05-20T08:00,disturbance,dump,,,0.3,,,\n";
  private static final String CLEAN =
      HEADER
          + DISTURBANCE
          + """
      2023-05-20T13:00,control,dump,,watering,,,,
      2023-05-21T00:00,exclusion,,mast,wind,,,2023-05-22T00:00,
      2023-05-01,activity,dump,,,,20721.5,2023-06-01,false
      """;

  private static EventsFile read(String text) {
    return EventsFile.read(Input.of("events.csv", text.getBytes(UTF_8)), Read.SANTIAGO, null);
  }

  private static long ms(String instant) {
    return Instant.parse(instant).toEpochMilli();
  }

  @Test
  void timesAreOnTheSitesClockAndADateIsItsStart() {
    assertThat(read(CLEAN).events())
        .hasSize(4)
        .startsWith(
            new Event(
                null,
                EventType.DISTURBANCE,
                ms("2023-05-20T12:00:00Z"),
                "dump",
                null,
                null,
                0.3,
                null,
                null,
                null,
                null,
                null))
        .endsWith(
            new Event(
                null,
                EventType.ACTIVITY,
                ms("2023-05-01T04:00:00Z"),
                "dump",
                null,
                null,
                null,
                20721.5,
                ms("2023-06-01T04:00:00Z"),
                false,
                null,
                null));
  }

  static Stream<String> savedForms() {
    return Stream.of(
        CLEAN.toUpperCase(Locale.ROOT).replace(",", " , ").replace("\n", "\r\n"),
        CLEAN.replace(',', ';').replace("0.3", "0,3").replace("20721.5", "20.721,5"),
        CLEAN.replace("0.3", "30%"),
        CLEAN.replaceAll("(\\d{4})-(\\d\\d)-(\\d\\d)T?", "$3/$2/$1 "),
        CLEAN.replace("time,", "date,time,").replaceAll("(?m)^([\\d-]{10})T?", "$1,"),
        "Shift log\n\n" + CLEAN + ",,,\nSigned by the foreman\n");
  }

  @ParameterizedTest
  @MethodSource("savedForms")
  void givesTheSameEventsHoweverItWasSaved(String text) {
    EventsFile file = read(text);
    assertThat(file.report().problems()).isEmpty();
    assertThat(file.events()).isEqualTo(read(CLEAN).events());
  }

  @Test
  void aSheetsPercentCellIsTheNumberThatItShows() throws IOException {
    Function<String, String> texts =
        cells -> Stream.of(cells.split(",", -1)).map(Packed::text).collect(Collectors.joining());
    byte[] book =
        Packed.workbook(
            false,
            texts.apply("time,type,source,name,fraction,quantity"),
            texts.apply("2023-05-20T08:00,disturbance,dump,") + Packed.percent(0.3),
            texts.apply("2023-05-20T09:00,parameter,dump,silt_pct,") + Packed.percent(0.085),
            texts.apply("2023-05-20T09:00,parameter,dump,area_m2,") + Packed.percent(0.5));

    EventsFile file = EventsFile.read(Input.of("events.xlsx", book), Read.SANTIAGO, null);

    assertThat(file.report().problems())
        .singleElement()
        .asString()
        .contains("events.xlsx:4", "'50%'");
    assertThat(file.events())
        .extracting(Event::fraction, Event::quantity)
        .containsExactly(tuple(0.3, null), tuple(null, 8.5));
  }

  @Test
  void aNoteMayHaveSeveralLines() {
    assertThat(
            read("time,type,source,note\n2023-05-20,disturbance,dump,\"one,\n\"\"two\"\"\"\n2023-05-21,disturbance,dump,5\" deep")
                .events())
        .extracting(Event::note)
        .containsExactly("one,\n\"two\"", "5\" deep");
  }

  @Test
  void rowsThatDifferButShareAnIdentityAreRefused() {
    assertThatThrownBy(() -> read(CLEAN + DISTURBANCE.replace("0.3", "0.5")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("events.csv:6", "line 2", "its own id");
  }

  @Test
  void repeatsWithdrawalsAndRowsWithIdsDoNotClash() {
    assertThat(
            read(HEADER + DISTURBANCE + DISTURBANCE + "2023-05-20T08:00,disturbance,dump,,,,,,true")
                .events())
        .extracting(Event::withdraws)
        .containsExactly(false, false, true);
    assertThat(
            read("id," + HEADER + "a," + DISTURBANCE + "b," + DISTURBANCE.replace("0.3", "0.5"))
                .events())
        .extracting(Event::identity)
        .containsExactly("a", "b");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      2023-05-25,blast,dump,,,,,,          | the type 'blast' is not one of disturbance
      2023-05-25,disturbance,dump,,,half,,,| the fraction 'half' is no number
      2023-05-25,disturbance,dump,,,30,,,  | at most 1
      2023-05-25,control,dump,,,,,,        | the control's name
      2023-05-25,exclusion,,mast,,,,soon,  | until is 'soon'
      2023-05-25,disturbance,dump,,,,,,eh  | write true or false
      yesterday,disturbance,dump,,,,,,     | 'yesterday' is no date
      """)
  void aBadRowIsReportedAndTheRestIsUsed(String row, String cause) {
    EventsFile file = read(CLEAN + row);
    assertThat(file.events()).hasSize(4);
    assertThat(file.report().problems())
        .singleElement()
        .asString()
        .startsWith("events.csv:6:")
        .contains(cause);
  }

  @Test
  void whatCouldBeReadInTwoWaysIsNotGuessed() {
    assertThatThrownBy(() -> read(HEADER + "03/04/2023,disturbance,dump"))
        .hasMessageContainingAll("events.csv:2", "--dates");
    assertThat(
            read("time;type;source;quantity\n2023-05-01;activity;dump;20.721").report().problems())
        .singleElement()
        .asString()
        .contains("20.7210 or 20721");
  }

  @Test
  void aMisspeltColumnOrSourceIsPointedOut() {
    EventsFile file = read("time,type,source,fracton\n2023-05-20,disturbance,dmup,0.3");
    assertThat(file.events()).hasSize(1);
    assertThat(String.join("\n", file.report().warnings()))
        .contains("did you mean 'fraction'?", "no source 'dmup'");
  }
}
