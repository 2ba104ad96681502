package dev.saltation.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.saltation.avro.ForecastRecord;
import dev.saltation.fact.WindReading;
import dev.saltation.outlook.Forecast;
import dev.saltation.time.Millis;
import dev.saltation.wire.ForecastRecords;
import dev.saltation.wire.Keyed;
import java.util.List;
import org.junit.jupiter.api.Test;

class ForecastBookTest {
  private static final long NOW_MS = 1_717_243_200_000L;

  private final ForecastBook book = new ForecastBook(null, site -> {});

  @Test
  void aServicesFailureEndsWithItsNextForecastAndDoesNotComeBack() {
    add(ForecastRecords.ofTrouble("pit", "service", NOW_MS, "it is down"));
    add(from("forecaster", NOW_MS + 1));
    assertThat(book.of("pit", NOW_MS + 1).trouble()).isEqualTo("it is down");
    assertThat(book.of("pit", NOW_MS + Forecast.STALE_AFTER_MS).trouble()).isNull();

    add(from("service", NOW_MS + 2));
    add(from("forecaster", NOW_MS + 3));

    assertThat(book.of("pit", NOW_MS + 3).all())
        .extracting(Forecast::origin)
        .containsExactly("forecaster");
    assertThat(book.of("pit", NOW_MS + 3).trouble()).isNull();
  }

  private void add(Keyed record) {
    book.add(record.key(), (ForecastRecord) record.value());
  }

  private static Keyed from(String origin, long atMs) {
    WindReading wind = new WindReading("mast", atMs + Millis.HOUR, 3600, 5, 8, 270);
    return ForecastRecords.keyed(
        "pit",
        new Forecast(
            null, origin, atMs, 10, List.of(new Forecast.Member(List.of(wind), List.of()))));
  }
}
