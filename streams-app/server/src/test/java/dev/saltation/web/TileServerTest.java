package dev.saltation.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TileServerTest {
  @Test
  void thePagesPolicyGetsOnlyItsOrigin() {
    assertThat(
            new TileServer("https://maps.example.org:8443/a/{z}/{x}/{-y}.png?key=a;b", "").origin())
        .isEqualTo("https://maps.example.org:8443");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "https://maps.example.org/{z}/{x}.png",
        "https://{s}.example.org/{z}/{x}/{y}",
        "https://a:b@example.org/{z}/{x}/{y}",
        "https://example.org; script-src */{z}/{x}/{y}",
        "file:///{z}/{x}/{y}"
      })
  void refusesAnAddressThatThePageCouldNotUse(String template) {
    assertThatThrownBy(() -> new TileServer(template, "")).hasMessageContaining("--tiles must be");
  }
}
