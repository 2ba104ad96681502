package dev.saltation.room;

import static dev.saltation.room.StackFiles.DOCKER;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.saltation.client.FactSender;
import dev.saltation.client.ServerClient;
import dev.saltation.embedded.Ports;
import dev.saltation.fact.Fact;
import dev.saltation.server.Resources;
import dev.saltation.testing.Child;
import dev.saltation.testing.KafkaPeer;
import dev.saltation.testing.ServerProcess;
import dev.saltation.testing.TestKafka;
import dev.saltation.testing.TestPostgres;
import dev.saltation.testing.TestRegistry;
import dev.saltation.testing.Waits;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assertions;

/**
 * A server, PostgreSQL and Prometheus on the Compose stack's own roles, tokens and configuration.
 * Only addresses and paths differ.
 */
final class Stack implements AutoCloseable {
  final Resources resources = new Resources();
  final StackFiles files;
  final ServerProcess server;
  final ServerClient client;
  final KafkaPeer peer;
  final String token;
  final String serverJdbcUrl;
  final URI prometheusUrl = URI.create("http://127.0.0.1:" + Ports.free());
  private final TestPostgres postgres;

  Stack(Path folder) throws IOException {
    try {
      // Asked for first, so that nothing is started only to be skipped.
      Path prometheus = StackFiles.program("prometheus", "prometheus");
      files = StackFiles.setUp(folder);
      token = Files.readString(files.secret("operator_token"));
      postgres = resources.own(TestPostgres.start());
      createRoles();
      serverJdbcUrl = jdbcUrl("saltation_server", files.passwords().get("SERVER_PASSWORD"));
      TestKafka kafka = resources.own(TestKafka.start(folder.resolve("kafka")));
      TestRegistry registry = resources.own(TestRegistry.embedded(folder.resolve("schemas.json")));
      server =
          resources.own(
              new ServerProcess(
                  folder.resolve("data"),
                  "--kafka=" + kafka.address(),
                  "--registry=" + registry.url(),
                  "--database=" + serverJdbcUrl,
                  "--tokens=" + files.secret("tokens"),
                  "--partitions=2"));
      server.launch();
      startPrometheus(prometheus, folder);
      server.awaitReady();
      client = new ServerClient(server.url, token);
      peer = resources.own(new KafkaPeer(kafka.address(), registry.url(), Map.of()));
    } catch (IOException | RuntimeException | AssertionError e) {
      resources.close();
      throw e;
    }
  }

  /** As the user that Grafana is provisioned with. */
  Connection connectAsGrafana() throws IOException, SQLException {
    JsonNode source = StackFiles.dataSources().get(0);
    String variable = source.at("/secureJsonData/password").asText().substring(1);
    return DriverManager.getConnection(
        jdbcUrl(source.path("user").asText(), requireNonNull(files.passwords().get(variable))));
  }

  void send(String site, List<? extends Fact> facts) {
    FactSender sender = new FactSender(client, site, "test", Assertions::fail);
    facts.forEach(sender);
    sender.flush();
  }

  /** A forecast of two calm days, but for one gust this many hours after the running one. */
  void sendForecast(String site, int stormyHour, double gustMS) throws IOException {
    Instant hour = Instant.now().truncatedTo(ChronoUnit.HOURS);
    Path table =
        Files.writeString(
            Files.createTempFile(server.data.getParent(), "forecast", ".csv"),
            "time,interval_s,mean_m_s,gust_m_s,direction_deg\n"
                + IntStream.rangeClosed(1, 48)
                    .mapToObj(
                        ahead ->
                            hour.plus(ahead, ChronoUnit.HOURS)
                                + ",3600,3,"
                                + (ahead == stormyHour + 1 ? gustMS : 5)
                                + ",300\n")
                    .collect(Collectors.joining()));
    client.post(ServerClient.sitePath(site, "forecast"), table);
  }

  void sendAndWait(String site, List<? extends Fact> facts) {
    send(site, facts);
    client.awaitResults(site, Waits.LIMIT_S);
  }

  private String jdbcUrl(String user, String password) {
    return "jdbc:postgresql://127.0.0.1:%d/postgres?user=%s&password=%s"
        .formatted(postgres.port(), user, password);
  }

  private void createRoles() throws IOException {
    List<Object> psql =
        List.of(
            StackFiles.program("psql", "postgresql-client"),
            "--no-psqlrc",
            "--set=ON_ERROR_STOP=1",
            "--file=" + DOCKER.resolve("postgres-roles.sql"),
            postgres.jdbcUrl().replace("jdbc:", ""));
    try (Child child = new Child("psql", files.passwords(), psql)) {
      assertThat(child.awaitExit()).as(child::output).isZero();
    }
  }

  private void startPrometheus(Path program, Path folder) throws IOException {
    Files.copy(DOCKER.resolve("prometheus/rules.yml"), folder.resolve("rules.yml"));
    Path configuration =
        Files.writeString(
            folder.resolve("prometheus.yml"),
            Files.readString(DOCKER.resolve("prometheus/prometheus.yml"))
                .replace("saltation:8080", server.url.getAuthority())
                // No Alertmanager runs here, and Prometheus answers its own alerts with a 404.
                .replace("alertmanager:9093", prometheusUrl.getAuthority())
                .replace(
                    "/run/secrets/prometheus_token", files.secret("prometheus_token").toString()));
    resources.own(
        new Child(
            "prometheus",
            Map.of(),
            List.of(
                program,
                "--config.file=" + configuration,
                "--storage.tsdb.path=" + folder.resolve("prometheus"),
                "--web.listen-address=" + prometheusUrl.getAuthority())));
  }

  @Override
  public void close() {
    resources.close();
  }
}
