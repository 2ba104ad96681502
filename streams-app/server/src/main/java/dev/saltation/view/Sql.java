package dev.saltation.view;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Statements on one connection. Users' text is only ever a parameter. */
public record Sql(Connection connection) {
  /** Reads the row that a result set is on. */
  public interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  <T> List<T> query(String statement, RowReader<T> reader, Object... parameters)
      throws SQLException {
    try (PreparedStatement prepared = connection.prepareStatement(statement)) {
      bind(prepared, Arrays.asList(parameters));
      try (ResultSet rows = prepared.executeQuery()) {
        List<T> read = new ArrayList<>();
        while (rows.next()) {
          read.add(reader.read(rows));
        }
        return read;
      }
    }
  }

  int update(String statement, Object... parameters) throws SQLException {
    try (PreparedStatement prepared = connection.prepareStatement(statement)) {
      bind(prepared, Arrays.asList(parameters));
      return prepared.executeUpdate();
    }
  }

  void batch(String statement, List<Collection<@Nullable Object>> rows) throws SQLException {
    try (PreparedStatement prepared = connection.prepareStatement(statement)) {
      for (Collection<@Nullable Object> row : rows) {
        bind(prepared, row);
        prepared.addBatch();
      }
      prepared.executeBatch();
    }
  }

  /** A number that may be missing, which is then NaN. */
  static double real(ResultSet row, String column) throws SQLException {
    double value = row.getDouble(column);
    return row.wasNull() ? Double.NaN : value;
  }

  static @Nullable Long whole(ResultSet row, String column) throws SQLException {
    return row.getObject(column) == null ? null : row.getLong(column);
  }

  private static void bind(PreparedStatement prepared, Collection<@Nullable Object> values)
      throws SQLException {
    int index = 1;
    for (Object value : values) {
      prepared.setObject(index++, value);
    }
  }
}
