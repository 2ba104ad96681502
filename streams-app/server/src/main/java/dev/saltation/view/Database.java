package dev.saltation.view;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.saltation.input.BadInputException;
import dev.saltation.input.UnavailableException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/** The view's database. Opening it does not connect, so a server can start while it is down. */
public final class Database implements AutoCloseable {
  /** Work within one transaction. */
  public interface Work<T> {
    T run(Sql sql) throws SQLException;
  }

  /** In PostgreSQL the view has a schema to itself, so that dropping it touches nothing else. */
  private static final String SCHEMA = "saltation";

  private static final Set<Integer> DAMAGED =
      Set.of(SQLiteErrorCode.SQLITE_CORRUPT.code, SQLiteErrorCode.SQLITE_NOTADB.code);

  private static final int LONG_AT_ONCE = 2;
  private static final long LONG_TURN_WAIT_S = 30;

  private final HikariDataSource pool;
  private final boolean isPostgres;
  private final Semaphore longTurns = new Semaphore(LONG_AT_ONCE, true);
  private volatile BooleanSupplier isFilling = () -> false;

  public Database(String jdbcUrl) {
    isPostgres = jdbcUrl.startsWith("jdbc:postgresql:");
    if (!isPostgres && !jdbcUrl.startsWith("jdbc:sqlite:")) {
      throw new BadInputException(
          "--database must be a JDBC URL such as jdbc:postgresql://localhost/dust?user=saltation");
    }
    HikariConfig config = new HikariConfig();
    config.setJdbcUrl(jdbcUrl);
    config.setMaximumPoolSize(6);
    config.setMinimumIdle(1);
    config.setConnectionTimeout(3000);
    config.setValidationTimeout(1000);
    config.setInitializationFailTimeout(-1);
    if (isPostgres) {
      config.addDataSourceProperty("currentSchema", SCHEMA);
      config.addDataSourceProperty("socketTimeout", "60");
      config.addDataSourceProperty("reWriteBatchedInserts", "true");
      // An inventory takes several queries, which must see one state.
      config.setTransactionIsolation("TRANSACTION_REPEATABLE_READ");
    } else {
      config.addDataSourceProperty("journal_mode", "WAL");
      // Rows and offsets are lost together in a power cut, and are then read again.
      config.addDataSourceProperty("synchronous", "NORMAL");
      config.addDataSourceProperty("busy_timeout", "10000");
    }
    pool = new HikariDataSource(config);
  }

  public static String sqliteUrl(Path file) {
    return "jdbc:sqlite:" + file.toUri();
  }

  /** Creates the tables, or brings them to this version. Refuses those of a newer Saltation. */
  public void migrate() {
    withFlyway(Flyway::migrate);
  }

  /** Drops every table of the view. */
  public void drop() {
    withFlyway(Flyway::clean);
  }

  public <T> T inTransaction(Work<T> work) {
    try (Connection connection = pool.getConnection()) {
      // The pool rolls back what is not committed.
      connection.setAutoCommit(false);
      T result = work.run(new Sql(connection));
      connection.commit();
      return result;
    } catch (SQLException e) {
      throw unavailable(e);
    }
  }

  /**
   * For reads over a span of time, which may take seconds. They take turns, so that the view's
   * writer always finds a connection. They are refused while the view is being filled.
   */
  <T> T inLongTransaction(Work<T> work) {
    if (isFilling.getAsBoolean()) {
      throw new UnavailableException(
          "the SQL view is being filled from the topics, so its sums would be too low; ask again once /health/ready answers 200");
    }
    try {
      if (!longTurns.tryAcquire(LONG_TURN_WAIT_S, TimeUnit.SECONDS)) {
        throw new UnavailableException("the server is busy with other inventories; try again");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new UnavailableException("stopped while waiting for the database", e);
    }
    try {
      return inTransaction(work);
    } finally {
      longTurns.release();
    }
  }

  /** The view's writer tells it when results are still missing. */
  void watchFilling(BooleanSupplier isFilling) {
    this.isFilling = isFilling;
  }

  /** Whether it is the view of another installation. It need not have any table yet. */
  public boolean holdsAnotherJournalThan(String journalId) {
    return inTransaction(sql -> ViewOffsets.followsAnother(sql, journalId));
  }

  /** Returns if the database answers. */
  public void ping() {
    inTransaction(sql -> sql.query("SELECT 1", row -> row.getInt(1)));
  }

  private void withFlyway(Consumer<Flyway> action) {
    try {
      action.accept(
          Flyway.configure()
              .dataSource(pool)
              .locations(
                  isPostgres
                      ? new String[] {"classpath:sql", "classpath:postgresql"}
                      : new String[] {"classpath:sql"})
              .schemas(isPostgres ? new String[] {SCHEMA} : new String[0])
              .ignoreMigrationPatterns(new String[0])
              .cleanDisabled(false)
              .load());
    } catch (FlywayException e) {
      throw unavailable(e);
    }
  }

  private static UnavailableException unavailable(Exception cause) {
    boolean isDamaged =
        Stream.iterate((Throwable) cause, Objects::nonNull, Throwable::getCause)
            .anyMatch(
                each ->
                    each instanceof SQLiteException failure
                        && DAMAGED.contains(failure.getErrorCode()));
    // Waiting does not mend that, so it says what does.
    return new UnavailableException(
        isDamaged
            ? "the view's file is damaged. Stop Saltation and delete view.db* in the data folder; the next start fills it again from the topics. SQLite says"
            : "the database cannot be used",
        cause);
  }

  @Override
  public void close() {
    pool.close();
  }
}
