package dev.saltation.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordDecodingTest {
  @Test
  void theFuzzersSeedsAreSound() {
    assertThat(RecordFuzzTarget.seeds())
        .hasSize(9)
        .allSatisfy(seed -> assertThat(RecordFuzzTarget.outcome(seed)).startsWith("journalled"));
  }

  @Test
  void aRecordCutAnywhereIsRefused() {
    for (byte[] seed : RecordFuzzTarget.seeds()) {
      for (int length = 1; length < seed.length; length++) {
        assertThat(RecordFuzzTarget.outcome(Arrays.copyOf(seed, length)))
            .isNotBlank()
            .doesNotStartWith("journalled");
      }
    }
  }

  /** Each is a topic, a zero, a schema's id and the body. */
  @ParameterizedTest
  @CsvSource({
    "a text of 1 GB,       00 00 00000000 8080808008",
    "a text of -1 bytes,   00 00 00000000 01",
    "a billion nulls,      00 00 00000004 02 8080808008",
    "a map of a billion,   00 00 00000004 00 8080808008",
    "a union's 60th type,  00 00 00000004 00 00 76"
  })
  void aGarbledLengthIsRefusedBeforeItIsAllocated(String what, String hex) {
    assertThat(RecordFuzzTarget.outcome(HexFormat.of().parseHex(hex.replace(" ", ""))))
        .as(what)
        .startsWith("cannot be read as WindRecord");
  }
}
