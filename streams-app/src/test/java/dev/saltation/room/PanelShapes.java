package dev.saltation.room;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.saltation.room.Grafana.Frame;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** What each type of Grafana panel needs of its queries' rows. */
final class PanelShapes {
  private PanelShapes() {}

  static void check(Grafana grafana, JsonNode panel) throws Exception {
    Set<Object> fields = new HashSet<>();
    for (JsonNode target : panel.path("targets")) {
      Frame frame = grafana.run(target);
      assertThat(frame.rows()).as("%s", target).isNotEmpty();
      fields.addAll(frame.columns().contains("metric") ? frame.column("metric") : frame.columns());
      String type = panel.path("type").asText();
      assertThat(panel.at("/fieldConfig/defaults").has("displayName"))
          .as("a lone bar keeps its name")
          .isEqualTo(type.equals("bargauge"));
      if (target.has("expr")) {
        assertThat(target.path("range").asBoolean()).isEqualTo(type.equals("timeseries"));
        checkSeries(frame);
      } else {
        assertThat(target.path("format").asText())
            .isEqualTo(type.equals("timeseries") ? "time_series" : "table");
        checkSql(type, panel, frame);
      }
    }
    // An override for a field that is not there would lose a unit or a colour unnoticed.
    for (JsonNode override : panel.at("/fieldConfig/overrides")) {
      assertThat(fields).contains(override.at("/matcher/options").asText());
    }
  }

  private static void checkSql(String type, JsonNode panel, Frame frame) {
    List<String> columns = frame.columns();
    switch (type) {
      case "timeseries" -> checkSeries(frame);
      case "stat" -> {
        assertThat(frame.rows()).hasSize(1);
        checkNumbers(frame, columns);
      }
      case "barchart", "bargauge" -> {
        assertThat(frame.column(columns.get(0)))
            .hasOnlyElementsOfType(String.class)
            .doesNotHaveDuplicates();
        checkNumbers(frame, columns.subList(1, columns.size()));
      }
      case "geomap" -> {
        JsonNode layer = panel.at("/options/layers/0");
        checkNumbers(
            frame,
            Stream.of(
                    "/location/latitude",
                    "/location/longitude",
                    "/config/style/size/field",
                    "/config/style/color/field")
                .map(path -> layer.requiredAt(path).asText())
                .toList());
      }
      case "table" -> {
        List<String> withUnits =
            panel
                .at("/fieldConfig/overrides")
                .valueStream()
                .filter(override -> override.findValuesAsText("id").contains("unit"))
                .map(override -> override.at("/matcher/options").asText())
                .toList();
        assertThat(
                columns.stream()
                    .filter(
                        column -> frame.column(column).stream().anyMatch(Number.class::isInstance)))
            .containsExactlyInAnyOrderElementsOf(withUnits);
      }
      default -> throw new IllegalArgumentException("no check for a panel of type " + type);
    }
  }

  /** Times in order, and no series with two values at one time. */
  private static void checkSeries(Frame frame) {
    assertThat(frame.columns()).startsWith("time");
    assertThat(frame.column("time").stream().map(Instant.class::cast)).isSorted();
    int keyColumns = frame.columns().contains("metric") ? 2 : 1;
    assertThat(frame.rows().stream().map(row -> row.subList(0, keyColumns)))
        .doesNotHaveDuplicates();
    checkNumbers(frame, frame.columns().subList(keyColumns, frame.columns().size()));
  }

  private static void checkNumbers(Frame frame, List<String> columns) {
    assertThat(columns).isNotEmpty();
    for (String column : columns) {
      assertThat(frame.column(column).stream().filter(Objects::nonNull))
          .as(column)
          .isNotEmpty()
          .hasOnlyElementsOfType(Number.class);
    }
  }
}
