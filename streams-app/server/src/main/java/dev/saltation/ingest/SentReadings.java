package dev.saltation.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.saltation.fact.DustReading;
import dev.saltation.fact.RainReading;
import dev.saltation.fact.Reading;
import dev.saltation.fact.Sensor;
import dev.saltation.fact.WindReading;
import dev.saltation.input.UnavailableException;
import dev.saltation.view.Database;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.function.Consumer;
import org.apache.commons.codec.digest.MurmurHash3;

/**
 * Remembers which readings of followed files were sent to Kafka, since resending one would override
 * a later correction. Readings are identified by content, not by position, so this survives a file
 * being renamed, copied, trimmed or downloaded again.
 */
public final class SentReadings implements AutoCloseable {
  private final Path file;
  private final Connection connection;

  SentReadings(Path file) {
    this.file = file;
    try {
      Files.createDirectories(requireNonNull(file.getParent()));
      connection = connect(file);
      try (Statement statement = connection.createStatement()) {
        statement.execute("CREATE TABLE IF NOT EXISTS sent (fingerprint INTEGER PRIMARY KEY)");
      }
      connection.setAutoCommit(false);
    } catch (IOException | SQLException e) {
      throw unusable(e);
    }
  }

  /** Copies the file as of one moment, though it may be in use, to one that is missing or empty. */
  public static void copy(Path file, Path to) throws IOException {
    try (Connection reader = connect(file);
        PreparedStatement copy = reader.prepareStatement("VACUUM INTO ?")) {
      copy.setString(1, to.toString());
      copy.execute();
    } catch (SQLException e) {
      throw new IOException(file + " cannot be copied: " + e.getMessage(), e);
    }
  }

  /** Hands those that were never sent to {@code send}, and remembers them once it has returned. */
  synchronized void sendNew(
      String site, Path from, List<Reading> readings, Consumer<List<Reading>> send) {
    long[] exact =
        readings.stream()
            .mapToLong(reading -> fingerprint(site, reading, "every " + reading.intervalS()))
            .toArray();
    try (PreparedStatement insert =
        connection.prepareStatement("INSERT OR IGNORE INTO sent VALUES (?)")) {
      try {
        // A file that only grows splits into the same batches each time, so most end here.
        if (isNew(insert, fingerprintOfAll(exact))) {
          List<Reading> unsent = new ArrayList<>();
          for (int i = 0; i < exact.length; i++) {
            // Later rows can change the interval inferred for a row, and sending it again would
            // double its rain.
            boolean isNewInFile = isNew(insert, fingerprint(site, readings.get(i), "in " + from));
            if (isNew(insert, exact[i]) && isNewInFile) {
              unsent.add(readings.get(i));
            }
          }
          if (!unsent.isEmpty()) {
            send.accept(unsent);
          }
        }
        connection.commit();
      } catch (RuntimeException | SQLException e) {
        connection.rollback();
        throw e;
      }
    } catch (SQLException e) {
      throw unusable(e);
    }
  }

  /** A copy and a batch on its way to Kafka wait for each other. */
  private static Connection connect(Path file) throws SQLException {
    Properties settings = new Properties();
    settings.setProperty("busy_timeout", "60000");
    return DriverManager.getConnection(Database.sqliteUrl(file), settings);
  }

  private static boolean isNew(PreparedStatement insert, long fingerprint) throws SQLException {
    insert.setLong(1, fingerprint);
    return insert.executeUpdate() > 0;
  }

  /**
   * Fingerprints are stored, so changing their inputs would send every followed file again. That is
   * why a wind's has no σθ.
   */
  private static long fingerprint(String site, Reading reading, String scope) {
    byte[] names = String.join("\n", site, reading.station(), scope).getBytes(UTF_8);
    ByteBuffer bytes =
        ByteBuffer.allocate(names.length + 1 + 4 * Long.BYTES)
            .put(names)
            .putLong(reading.stampMs());
    switch (reading.sensor()) {
      case WIND -> {
        WindReading wind = (WindReading) reading;
        bytes.put((byte) 'w');
        for (double value : new double[] {wind.meanMS(), wind.gustMS(), wind.directionDeg()}) {
          bytes.putLong(Double.doubleToLongBits(value));
        }
      }
      case PM10, PM25 -> {
        DustReading dust = (DustReading) reading;
        bytes
            .put((byte) (dust.sensor() == Sensor.PM10 ? '1' : '2'))
            .putDouble(dust.ugM3())
            .put(dust.validation().label().getBytes(UTF_8));
      }
      case RAIN -> {
        RainReading rain = (RainReading) reading;
        bytes.put((byte) (rain.isCounter() ? 'c' : 'r')).putDouble(rain.rainMm());
      }
    }
    return MurmurHash3.hash128x64(bytes.array())[0];
  }

  private static long fingerprintOfAll(long[] fingerprints) {
    ByteBuffer bytes = ByteBuffer.allocate(fingerprints.length * Long.BYTES);
    bytes.asLongBuffer().put(fingerprints);
    return MurmurHash3.hash128x64(bytes.array())[0];
  }

  private UnavailableException unusable(Exception cause) {
    return new UnavailableException(file + ", the record of what was sent, cannot be used", cause);
  }

  @Override
  public synchronized void close() throws SQLException {
    connection.close();
  }
}
