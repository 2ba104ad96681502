package dev.saltation.view;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Rows as JSON. A column {@code x_ms} becomes the time {@code x}, and {@code x_json} its value. */
final class RowJson {
  static final ObjectMapper JSON = new ObjectMapper();

  private RowJson() {}

  static ObjectNode read(ResultSet row) throws SQLException {
    ResultSetMetaData columns = row.getMetaData();
    ObjectNode json = JSON.createObjectNode();
    for (int i = 1; i <= columns.getColumnCount(); i++) {
      String column = columns.getColumnLabel(i);
      String name = column.replaceFirst("_(ms|json)$", "");
      if (row.getObject(i) == null) {
        json.putNull(name);
      } else if (column.endsWith("_ms")) {
        json.put(name, time(row.getLong(i)));
      } else if (column.endsWith("_json")) {
        json.set(name, parse(row.getString(i)));
      } else if (columns.getColumnTypeName(i).equalsIgnoreCase("BOOLEAN")) {
        // SQLite gives a number.
        json.put(name, row.getBoolean(i));
      } else {
        json.set(name, JSON.valueToTree(row.getObject(i)));
      }
    }
    return json;
  }

  static String time(long epochMs) {
    return Instant.ofEpochMilli(epochMs).toString();
  }

  static @Nullable Double measured(double value) {
    return Double.isNaN(value) ? null : value;
  }

  private static JsonNode parse(String text) throws SQLException {
    try {
      return JSON.readTree(text);
    } catch (JsonProcessingException e) {
      throw new SQLException("a column of the view holds no valid JSON", e);
    }
  }
}
