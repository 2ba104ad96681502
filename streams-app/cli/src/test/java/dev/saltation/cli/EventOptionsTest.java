package dev.saltation.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.saltation.fact.Event;
import dev.saltation.site.Site;
import dev.saltation.testing.Scenario;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class EventOptionsTest {
  private static final Site SITE = Scenario.definition("pit").site();
  private static final List<Event> EVENTS =
      Stream.of(
              "2024-02-29T23:10:07.250-03:00",
              "2024-03-01T08:05:31.5-03:00",
              "2024-03-01T09:00-03:00",
              "2024-03-01T09:00:20-03:00")
          .map(
              time ->
                  Event.disturbance(
                      "pad", OffsetDateTime.parse(time).toInstant().toEpochMilli(), 1))
          .toList();

  @ParameterizedTest
  @CsvSource({
    "08:05, 1",
    "8:05, 1",
    "23:10, 0",
    "2024-02-29 23:10, 0",
    "2024-03-01 08:05:31, 1",
    "2024-03-01T08:05-03:00, 1",
    "09:00, 2",
    "09:00:20, 3",
    "08:04, -1",
    "08:05:30, -1",
    "2024-03-01, -1"
  })
  void findsAnEventByTheTimeThatThePageOrAShiftReportShows(String time, int index) {
    EventOptions options = CommandLine.populateCommand(new EventOptions(), "--time", time);

    assertThat(options.matching(EVENTS, SITE, Instant.parse("2024-03-01T13:00:00Z")))
        .isEqualTo(index < 0 ? List.of() : List.of(EVENTS.get(index)));
  }
}
