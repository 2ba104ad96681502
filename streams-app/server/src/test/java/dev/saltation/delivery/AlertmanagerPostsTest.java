package dev.saltation.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.saltation.view.AlertView;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AlertmanagerPostsTest {
  private static final Instant NOW = Instant.parse("2024-03-01T12:00:00Z");

  private static JsonNode post(Instant start, @Nullable Long closedMs, Instant now) {
    AlertView.Entry alert =
        new AlertView.Entry(
            "pit",
            "1",
            "erosion",
            "pad",
            null,
            true,
            false,
            start.toEpochMilli(),
            start.toEpochMilli(),
            closedMs,
            20,
            90,
            List.of(),
            1,
            1,
            List.of(),
            List.of(),
            "",
            "It erodes.");
    return AlertmanagerPosts.of(List.of(new AlertView.Due(alert, true)), Map.of(), now).path(0);
  }

  private static Instant time(JsonNode post, String field) {
    return Instant.parse(post.path(field).asText());
  }

  @Test
  void aClosedAlertHasEndedForAnAlertmanagerWhoseClockIsBehind() {
    JsonNode closed = post(NOW.minusSeconds(3600), NOW.toEpochMilli(), NOW);

    assertThat(time(closed, "endsAt")).isBetween(NOW.minusSeconds(60), NOW.minusSeconds(5));
    assertThat(time(closed, "startsAt")).isEqualTo(NOW.minusSeconds(3600));
  }

  @ParameterizedTest
  @ValueSource(longs = {-11, -10, -1, 0, 600})
  void noPostOfAnAlertStartsAfterItsEnd(long startsInS) {
    Instant start = NOW.plusSeconds(startsInS);
    JsonNode open = post(start, null, NOW);
    JsonNode closed = post(start, NOW.toEpochMilli(), NOW.plusSeconds(1));

    assertThat(time(open, "endsAt")).isAfter(NOW);
    assertThat(time(closed, "endsAt"))
        .isAfter(time(closed, "startsAt"))
        .isAfter(time(open, "startsAt"));
  }
}
