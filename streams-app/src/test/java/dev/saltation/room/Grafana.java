package dev.saltation.room;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.Statement;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Runs a dashboard's queries as Grafana 13 does: its variable formats, macros and data sources. */
final class Grafana {
  /** A query's answer. Prometheus's has the columns time, metric (the legend) and value. */
  record Frame(List<String> columns, List<List<Object>> rows) {
    List<Object> column(String name) {
      assertThat(columns).contains(name);
      return rows.stream().map(row -> row.get(columns.indexOf(name))).toList();
    }
  }

  private static final HttpClient HTTP = HttpClient.newHttpClient();
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+):(\\w+)}");
  private static final int POINTS_IN_A_PANEL = 1000;
  private static final long SCRAPE_INTERVAL_S = 5;

  final JsonNode dashboard;
  private final Stack stack;
  private final Map<String, List<String>> picked = new HashMap<>();
  private Instant from;
  private Instant to;

  /** Opens a dashboard on its default time range, with the site picked and the rest as it comes. */
  Grafana(Stack stack, String name, String site) throws Exception {
    this.stack = stack;
    dashboard =
        StackFiles.JSON.readTree(
            StackFiles.GRAFANA.resolve("dashboards/" + name + ".json").toFile());
    String back = dashboard.at("/time/from").asText().replace("now-", "");
    to = Instant.now();
    from = to.minus(Duration.parse((back.endsWith("d") ? "P" : "PT") + back));
    for (JsonNode variable : dashboard.at("/templating/list")) {
      List<String> options = options(variable);
      String picker = variable.path("name").asText();
      assertThat(options).as("the options of %s", picker).isNotEmpty().doesNotHaveDuplicates();
      if (picker.equals("site")) {
        assertThat(options).contains(site);
        pick(picker, site);
      } else {
        picked.put(
            picker, variable.path("includeAll").asBoolean() ? options : options.subList(0, 1));
      }
    }
  }

  Grafana pick(String picker, String value) throws Exception {
    picked.put(picker, List.of(value));
    // Hidden variables follow the pickers that they are made from.
    for (JsonNode variable : dashboard.at("/templating/list")) {
      if (variable.path("name").asText().equals(picker + "_pattern")) {
        picked.put(picker + "_pattern", options(variable));
      }
    }
    return this;
  }

  Grafana between(Instant start, Instant end) {
    from = start;
    to = end;
    return this;
  }

  List<JsonNode> panels() {
    return dashboard.path("panels").valueStream().filter(panel -> panel.has("targets")).toList();
  }

  /** The answer to the first query of a panel. */
  Frame panel(String title) throws Exception {
    return run(
        panels().stream()
            .filter(panel -> panel.path("title").asText().equals(title))
            .findFirst()
            .orElseThrow()
            .at("/targets/0"));
  }

  Frame run(JsonNode target) throws Exception {
    assertThat(StackFiles.dataSources())
        .anyMatch(
            source ->
                source.path("uid").equals(target.at("/datasource/uid"))
                    && source.path("type").equals(target.at("/datasource/type")));
    return target.has("rawSql") ? sql(target.path("rawSql").asText()) : promql(target);
  }

  List<String> options(String picker) throws Exception {
    return options(
        dashboard
            .at("/templating/list")
            .valueStream()
            .filter(variable -> variable.path("name").asText().equals(picker))
            .findFirst()
            .orElseThrow());
  }

  private List<String> options(JsonNode variable) throws Exception {
    String query = variable.path("query").asText();
    if (variable.path("type").asText().equals("custom")) {
      return List.of(query.split(",", -1));
    }
    Frame frame = sql(query);
    return frame.column(frame.columns.size() == 1 ? frame.columns.get(0) : "__value").stream()
        .map(String.class::cast)
        .toList();
  }

  private Frame sql(String query) throws Exception {
    String expanded =
        withVariables(query)
            .replaceAll(
                "\\$__timeFilter\\(([^)]*)\\)", "$1 BETWEEN '" + from + "' AND '" + to + "'")
            .replace("$__timeFrom()", "'" + from + "'")
            .replace("$__timeTo()", "'" + to + "'");
    try (Connection connection = stack.connectAsGrafana();
        Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(expanded)) {
      ResultSetMetaData shape = rows.getMetaData();
      Frame frame = new Frame(new ArrayList<>(), new ArrayList<>());
      for (int i = 1; i <= shape.getColumnCount(); i++) {
        frame.columns.add(shape.getColumnLabel(i));
      }
      while (rows.next()) {
        List<Object> row = new ArrayList<>();
        for (int i = 1; i <= shape.getColumnCount(); i++) {
          row.add(
              rows.getObject(i) instanceof Timestamp time ? time.toInstant() : rows.getObject(i));
        }
        frame.rows.add(row);
      }
      return frame;
    }
  }

  private Frame promql(JsonNode target) throws Exception {
    long stepS =
        Math.max(SCRAPE_INTERVAL_S, Duration.between(from, to).toSeconds() / POINTS_IN_A_PANEL);
    long rateS = Math.max(stepS + SCRAPE_INTERVAL_S, 4 * SCRAPE_INTERVAL_S);
    String query =
        withVariables(target.path("expr").asText())
            .replace("$__rate_interval", rateS + "s")
            .replace("$__interval", stepS + "s");
    // The steps end at the present, since this Prometheus is only seconds old.
    Instant now = Instant.now();
    String call =
        target.path("instant").asBoolean()
            ? "query?"
            : "query_range?start=%s&end=%s&step=%d&"
                .formatted(now.minusSeconds(stepS * POINTS_IN_A_PANEL), now, stepS);
    URI url =
        stack.prometheusUrl.resolve("/api/v1/" + call + "query=" + URLEncoder.encode(query, UTF_8));
    HttpResponse<String> answer =
        HTTP.send(HttpRequest.newBuilder(url).build(), HttpResponse.BodyHandlers.ofString());
    if (answer.statusCode() != 200) {
      throw new IOException(query + ": " + answer.body());
    }
    Frame frame = new Frame(List.of("time", "metric", "value"), new ArrayList<>());
    for (JsonNode series : StackFiles.JSON.readTree(answer.body()).at("/data/result")) {
      String legend =
          Pattern.compile("\\{\\{(\\w+)}}")
              .matcher(target.path("legendFormat").asText())
              .replaceAll(
                  label ->
                      Matcher.quoteReplacement(
                          series.path("metric").required(label.group(1)).asText()));
      for (JsonNode sample :
          series.has("values") ? series.path("values") : List.of(series.path("value"))) {
        double value = sample.get(1).asDouble(Double.NaN);
        frame.rows.add(
            Arrays.asList(
                Instant.ofEpochSecond(sample.get(0).asLong()),
                legend,
                Double.isFinite(value) ? value : null));
      }
    }
    frame.rows.sort(Comparator.comparing(row -> (Instant) row.get(0)));
    return frame;
  }

  private String withVariables(String query) {
    assertThat(VARIABLE.matcher(query).replaceAll(""))
        .as("a variable with no format")
        .doesNotContainPattern("\\$(?!__)");
    return VARIABLE
        .matcher(query)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(formatted(picked.get(found.group(1)), found.group(2))));
  }

  private static String formatted(List<String> values, String format) {
    return switch (format) {
      case "sqlstring" ->
          values.stream()
              .map(value -> "'" + value.replace("'", "''").replace("\"", "\\\"") + "'")
              .collect(Collectors.joining(","));
      case "doublequote" ->
          values.stream()
              .map(value -> '"' + value.replace("\"", "\\\"") + '"')
              .collect(Collectors.joining(","));
      case "raw" -> String.join(",", values);
      default -> throw new IllegalArgumentException("unknown format " + format);
    };
  }
}
