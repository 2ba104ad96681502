package dev.saltation.room;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.saltation.room.Grafana.Frame;
import dev.saltation.testing.Run;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Holds each panel that adds up kilograms against the {@code inventory} command's CSV. */
record InventoryTotals(Stack stack, String site) {
  private static final ZoneId ZONE = ZoneId.of("America/Santiago");
  private static final Instant BEFORE = Instant.parse("2024-03-01T00:00:00Z");
  private static final Instant AFTER = Instant.parse("2024-09-25T00:00:00Z");
  private static final Map<String, String> COLUMNS =
      Map.of("TSP", "tsp_kg", "PM10", "pm10_kg", "PM2.5", "pm25_kg");

  void check() throws Exception {
    Grafana grafana = new Grafana(stack, "inventory", site).between(BEFORE, AFTER);
    Frame total = inventory("total");
    Frame days = inventory("day");
    Frame months = inventory("month");
    Frame years = inventory("year");
    for (Map.Entry<String, String> size : COLUMNS.entrySet()) {
      String net = size.getValue();
      grafana.pick("size", size.getKey());
      assertSame(sums(grafana.panel("Total ${size}"), "Net"), sums(total, net));
      assertSame(sums(grafana.panel("Total ${size}"), "Gross"), sums(total, "gross_" + net));
      Frame bySource = grafana.panel("Gross against net ${size}");
      assertSame(sums(bySource, "Net", "Source"), sums(total, net, "source"));
      assertSame(sums(bySource, "Gross", "Source"), sums(total, "gross_" + net, "source"));
      assertSame(
          sums(grafana.panel("Net ${size} by day"), "net_kg", "metric", "time"),
          sums(days, net, "source", "period"));
      assertSame(
          sums(grafana.panel("Months"), size.getKey(), "Source", "Period"),
          sums(months, net, "source", "period"));
      assertSame(
          sums(grafana.panel("Years"), size.getKey(), "Source", "Period"),
          sums(years, net, "source", "period"));
    }
    assertSame(
        sums(grafana.panel("Coverage by day"), "coverage_pct", "metric", "time"),
        sums(days, "coverage_pct", "source", "period"));
    List<Object> soFarT = grafana.panel("Net PM10 so far in the year").column("Net PM10");
    assertSame(
        Map.of(List.of(), 1000 * (Double) soFarT.get(soFarT.size() - 1)), sums(total, "pm10_kg"));
    // A day of 23 hours that has no midnight, or one of 25, picked as Grafana picks a day.
    LocalDate day = site.equals("storm") ? LocalDate.of(2024, 9, 8) : LocalDate.of(2024, 4, 6);
    grafana.between(
        day.atStartOfDay(ZONE).toInstant(),
        day.plusDays(1).atStartOfDay(ZONE).toInstant().minusMillis(1));
    assertThat(grafana.panel("Coverage by day").column("time"))
        .containsOnly(day.atStartOfDay(ZONE).toInstant());
    Frame hours =
        new Grafana(stack, "operations", site).between(BEFORE, AFTER).panel("Net PM10 by hour");
    assertSame(sums(hours, "net_kg", "metric"), sums(total, "pm10_kg", "source"));
  }

  private Frame inventory(String by) {
    List<String> lines =
        Run.ok(
                "inventory",
                "--url",
                stack.server.url,
                "--token",
                stack.token,
                "--site-id",
                site,
                "--by",
                by,
                "--format",
                "csv")
            .lines()
            .toList();
    return new Frame(
        List.of(lines.get(0).split(",", -1)),
        lines.stream()
            .skip(1)
            .map(line -> List.<Object>of((Object[]) line.split(",", -1)))
            .toList());
  }

  /** The sums that are not zero, by the key columns. A time stands for its local day. */
  private static Map<List<String>, Double> sums(Frame frame, String column, String... keys) {
    Map<List<String>, Double> sums = new HashMap<>();
    for (List<Object> row : frame.rows()) {
      String value = Objects.toString(row.get(frame.columns().indexOf(column)), "");
      if (!value.isEmpty() && Double.parseDouble(value) != 0) {
        List<String> key =
            Stream.of(keys)
                .map(name -> row.get(frame.columns().indexOf(name)))
                .map(
                    cell ->
                        cell instanceof Instant time
                            ? LocalDate.ofInstant(time, ZONE).toString()
                            : cell.toString())
                .toList();
        sums.merge(key, Double.valueOf(value), Double::sum);
      }
    }
    return sums;
  }

  private static void assertSame(Map<List<String>, Double> shown, Map<List<String>, Double> filed) {
    assertThat(shown).isNotEmpty().containsOnlyKeys(filed.keySet());
    filed.forEach(
        (key, value) ->
            assertThat(shown.get(key)).as("%s", key).isCloseTo(value, withinPercentage(1e-6)));
  }
}
