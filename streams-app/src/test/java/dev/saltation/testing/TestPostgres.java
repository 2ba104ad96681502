package dev.saltation.testing;

import dev.saltation.embedded.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import org.testcontainers.postgresql.PostgreSQLContainer;

/**
 * A real PostgreSQL: from Testcontainers where Docker runs, and otherwise the one installed here.
 */
public record TestPostgres(int port, AutoCloseable server) implements AutoCloseable {

  public static TestPostgres start() throws IOException {
    if (TestKafka.dockerRuns()) {
      PostgreSQLContainer container =
          new PostgreSQLContainer("postgres:17")
              .withDatabaseName("postgres")
              .withUsername("saltation")
              .withPassword("test");
      container.start();
      return new TestPostgres(container.getFirstMappedPort(), container);
    }
    Path programs =
        Needs.found(programs(), "install PostgreSQL (Debian: postgresql), or start Docker");
    Path folder = Files.createTempDirectory("saltation-postgres");
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
    Path data = folder.resolve("data");
    int port = Ports.free();
    run(
        programs.resolve("initdb"),
        "-D",
        data,
        "-U",
        "saltation",
        "--auth=trust",
        "--encoding=UTF8",
        "--no-sync");
    run(
        programs.resolve("pg_ctl"),
        "start",
        "-D",
        data,
        "-l",
        folder.resolve("log"),
        "-o",
        "-h 127.0.0.1 -k '' -p " + port);
    return new TestPostgres(
        port,
        () -> {
          run(programs.resolve("pg_ctl"), "stop", "-D", data, "-m", "immediate");
          Utils.delete(folder.toFile());
        });
  }

  public String jdbcUrl() {
    return jdbcUrl(port);
  }

  /** For a server that is reached through a proxy. */
  public static String jdbcUrl(int port) {
    return "jdbc:postgresql://127.0.0.1:" + port + "/postgres?user=saltation&password=test";
  }

  private static Optional<Path> programs() throws IOException {
    // Debian keeps the server's programs off the PATH, and has this folder for its client alone
    // too.
    Path debian = Path.of("/usr/lib/postgresql");
    try (Stream<Path> versions = Files.isReadable(debian) ? Files.list(debian) : Stream.of()) {
      return versions
          .map(version -> version.resolve("bin/initdb"))
          .filter(Files::isExecutable)
          .max(Comparator.naturalOrder())
          .or(() -> Needs.onPath("initdb"))
          .map(Path::getParent);
    }
  }

  /** PostgreSQL refuses to run as root. */
  private static void run(Object... command) throws IOException {
    List<Object> asUser =
        new ArrayList<>(
            System.getProperty("user.name").equals("root")
                ? List.of("runuser", "-u", "nobody", "--")
                : List.of());
    asUser.addAll(List.of(command));
    Child.run("postgres", asUser);
  }

  @Override
  public void close() throws Exception {
    server.close();
  }
}
