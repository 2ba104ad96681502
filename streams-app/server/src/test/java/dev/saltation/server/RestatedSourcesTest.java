package dev.saltation.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.saltation.avro.RestatementRecord;
import dev.saltation.avro.Revision;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class RestatedSourcesTest {
  @Test
  void eachSourceHasALineWithItsDays() {
    assertThat(
            RestatedSources.describe(
                List.of(
                    day("dozer", "2024-01-01"),
                    day("dozer", "2024-03-05"),
                    day("cone", "2024-02-02"))))
        .containsExactly(
            "  site 'pit', source 'cone': 2024-02-02",
            "  site 'pit', source 'dozer': 2 days, from 2024-01-01 to 2024-03-05");
  }

  private static RestatementRecord day(String source, String day) {
    return new RestatementRecord(
        "pit", source, day, null, null, Instant.EPOCH, List.of(), new Revision(2, 0L));
  }
}
