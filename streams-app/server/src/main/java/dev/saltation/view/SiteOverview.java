package dev.saltation.view;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;

/** Tells which of a server's sites are in trouble. */
public record SiteOverview(Database database) {
  /** The gravest first. */
  private static final List<String> KINDS =
      List.of(
          "site-set-aside",
          "response",
          "erosion",
          "station-silent",
          "clock-ahead",
          "watch",
          "sensor-suspect",
          "cap");

  private static final String SITES =
      """
      SELECT site, coalesce(name, site) AS name, last_ms FROM site_progress LEFT JOIN sites USING (site)
      WHERE NOT retired ORDER BY 2, 1
      """;

  /** Each site in use, with the gravest kind of its open alerts that page. */
  public List<ObjectNode> sites() {
    return database.inTransaction(
        sql -> {
          Map<String, String> troubles = new HashMap<>();
          sql.query(
                  "SELECT DISTINCT site, kind FROM alerts WHERE state = 'open' AND pages AND NOT retracted",
                  row -> Map.entry(row.getString(1), row.getString(2)))
              .forEach(
                  open ->
                      troubles.merge(
                          open.getKey(),
                          open.getValue(),
                          BinaryOperator.minBy(Comparator.comparingInt(KINDS::indexOf))));
          return sql.query(
              SITES, row -> RowJson.read(row).put("trouble", troubles.get(row.getString(1))));
        });
  }
}
