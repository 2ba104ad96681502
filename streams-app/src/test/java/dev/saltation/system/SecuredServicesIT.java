package dev.saltation.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.BasicAuthenticator;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.saltation.avro.GenerationRecord;
import dev.saltation.embedded.KafkaNode;
import dev.saltation.embedded.Ports;
import dev.saltation.fact.Fact;
import dev.saltation.input.UnavailableException;
import dev.saltation.kafka.TopicSetup;
import dev.saltation.server.Resources;
import dev.saltation.testing.Child;
import dev.saltation.testing.KafkaPeer;
import dev.saltation.testing.Load;
import dev.saltation.testing.Run;
import dev.saltation.testing.SameNumbers;
import dev.saltation.testing.Scenario;
import dev.saltation.testing.ServerProcess;
import dev.saltation.testing.TestKafka;
import dev.saltation.testing.TestRegistry;
import dev.saltation.wire.Keyed;
import dev.saltation.wire.RegistryAccess;
import dev.saltation.wire.RegistryClient;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.Uuid;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A broker that takes only SASL over TLS, and a registry behind TLS and basic auth. */
class SecuredServicesIT {
  private static final String PASSWORD = "made-for-this-test";

  @TempDir Path folder;
  private final Resources resources = new Resources();
  private final HttpClient http = HttpClient.newHttpClient();

  @AfterEach
  void stopAll() {
    resources.close();
  }

  @Test
  void servesWithTheSettingsFileAndSaysWhichCredentialsAreWrong() throws Exception {
    Path keys = folder.resolve("keys.p12");
    Child.run(
        "keytool",
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "keytool"),
            "-genkeypair",
            "-keyalg",
            "EC",
            "-alias",
            "test",
            "-dname",
            "CN=test",
            "-ext",
            "san=ip:127.0.0.1",
            "-keystore",
            keys,
            "-storepass",
            PASSWORD));
    String kafka = startBroker(keys);
    URI registry = startRegistry(keys);
    Map<String, String> settings = clientSettings(keys, PASSWORD);
    Path file =
        Files.write(
            folder.resolve("client.properties"),
            settings.entrySet().stream().map(Object::toString).toList());

    ServerProcess server =
        resources
            .own(
                new ServerProcess(
                    folder.resolve("data"),
                    "--kafka",
                    kafka,
                    "--registry",
                    registry,
                    "--kafka-config",
                    file))
            .start();
    KafkaPeer peer = resources.own(new KafkaPeer(kafka, registry, settings));
    List<Fact> facts = List.of(Scenario.definition("secured"), Scenario.gust(0, 20));
    Load.overHttp(server.client).accept("secured", facts);
    new SameNumbers(peer, server.client, server.sqliteUrl()).assertFor("secured", facts);
    assertThat(server.output()).doesNotContain(PASSWORD);

    KafkaPeer stranger =
        resources.own(new KafkaPeer(kafka, registry, clientSettings(keys, "wrong")));
    assertThatThrownBy(stranger.cluster::brokerCount).hasMessageContaining("Authentication failed");
    assertThatThrownBy(() -> stranger.registry.byId(1))
        .isInstanceOf(UnavailableException.class)
        .hasMessageContaining("401");
    assertThatThrownBy(new RegistryClient(new RegistryAccess(registry, Map.of()))::ping)
        .hasMessageContaining("certification path");
  }

  @Test
  void refusesTopicsThatWouldExpireOrAJournalThatWasRepartitioned() {
    TestKafka kafka = resources.own(TestKafka.start(folder.resolve("kafka")));
    TestRegistry registry = resources.own(TestRegistry.embedded(folder.resolve("schemas.json")));
    KafkaPeer peer = resources.own(new KafkaPeer(kafka.address(), registry.url(), Map.of()));
    Admin admin = peer.cluster.admin();
    Function<String, Run> serve =
        prefix ->
            Run.of(
                "serve",
                "--port",
                0,
                "--data",
                folder.resolve("data"),
                "--kafka",
                kafka.address(),
                "--registry",
                registry.url(),
                "--prefix",
                prefix);

    peer.cluster.await(admin.createTopics(List.of(new NewTopic("plain.wind", 1, (short) 1))).all());
    Run expiring = serve.apply("plain.");
    assertThat(expiring.status()).isEqualTo(2);
    assertThat(expiring.err())
        .contains("plain.wind has retention.ms=604800000", "message.timestamp.type=LogAppendTime");

    new TopicSetup(peer.cluster, peer.wire).ensure(2);
    peer.publisher.publish(
        List.of(new Keyed("generation", new GenerationRecord(1, Instant.EPOCH, 1))));
    assertThat(serve.apply("saltation.").err()).contains("has 2 partitions, but was made with 1");
  }

  private static Map<String, String> clientSettings(Path keys, String password) {
    return Map.of(
        "security.protocol",
        "SASL_SSL",
        "sasl.mechanism",
        "PLAIN",
        "sasl.jaas.config",
        login("username=\"saltation\" password=\"" + password + "\""),
        "ssl.truststore.location",
        keys.toString(),
        "ssl.truststore.password",
        PASSWORD,
        "basic.auth.user.info",
        "saltation:" + password,
        "schema.registry.ssl.truststore.location",
        keys.toString(),
        "schema.registry.ssl.truststore.password",
        PASSWORD);
  }

  private static String login(String options) {
    return "org.apache.kafka.common.security.plain.PlainLoginModule required " + options + ";";
  }

  private String startBroker(Path keys) {
    String address = "127.0.0.1:" + Ports.free();
    String controller = "127.0.0.1:" + Ports.free();
    Map<String, String> settings =
        new HashMap<>(
            Map.of(
                "node.id",
                "1",
                "process.roles",
                "broker,controller",
                "log.dirs",
                folder.resolve("kafka").toString(),
                "listeners",
                "SASL_SSL://" + address + ",CONTROLLER://" + controller,
                "controller.listener.names",
                "CONTROLLER",
                "controller.quorum.voters",
                "1@" + controller,
                "listener.security.protocol.map",
                "SASL_SSL:SASL_SSL,CONTROLLER:PLAINTEXT",
                "inter.broker.listener.name",
                "SASL_SSL",
                "group.initial.rebalance.delay.ms",
                "0"));
    settings.putAll(
        Map.of(
            "sasl.enabled.mechanisms",
            "PLAIN",
            "sasl.mechanism.inter.broker.protocol",
            "PLAIN",
            "listener.name.sasl_ssl.plain.sasl.jaas.config",
            login(
                "username=\"saltation\" password=\"%s\" user_saltation=\"%<s\""
                    .formatted(PASSWORD)),
            "ssl.keystore.location",
            keys.toString(),
            "ssl.keystore.password",
            PASSWORD,
            "ssl.truststore.location",
            keys.toString(),
            "ssl.truststore.password",
            PASSWORD));
    settings.putAll(
        Map.of(
            "offsets.topic.replication.factor",
            "1",
            "offsets.topic.num.partitions",
            "1",
            "transaction.state.log.replication.factor",
            "1",
            "transaction.state.log.num.partitions",
            "1",
            "transaction.state.log.min.isr",
            "1"));
    resources.own(new KafkaNode(settings, Uuid.randomUuid().toString()));
    return address;
  }

  private URI startRegistry(Path keys) throws IOException, GeneralSecurityException {
    TestRegistry behind = resources.own(TestRegistry.embedded(folder.resolve("schemas.json")));
    KeyManagerFactory keyManagers =
        KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keyManagers.init(
        KeyStore.getInstance(keys.toFile(), PASSWORD.toCharArray()), PASSWORD.toCharArray());
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(keyManagers.getKeyManagers(), null, null);
    HttpsServer front =
        HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    front.setHttpsConfigurator(new HttpsConfigurator(tls));
    front
        .createContext("/", exchange -> forward(exchange, behind.url()))
        .setAuthenticator(
            new BasicAuthenticator("registry") {
              @Override
              public boolean checkCredentials(String user, String password) {
                return user.equals("saltation") && password.equals(PASSWORD);
              }
            });
    front.start();
    resources.own(() -> front.stop(0));
    return URI.create("https://127.0.0.1:" + front.getAddress().getPort());
  }

  private void forward(HttpExchange exchange, URI registry) throws IOException {
    try (exchange) {
      HttpRequest request =
          HttpRequest.newBuilder(URI.create(registry + exchange.getRequestURI().getRawPath()))
              .method(
                  exchange.getRequestMethod(),
                  HttpRequest.BodyPublishers.ofByteArray(exchange.getRequestBody().readAllBytes()))
              .build();
      HttpResponse<byte[]> response =
          http.sendAsync(request, HttpResponse.BodyHandlers.ofByteArray()).join();
      exchange.getResponseHeaders().add("Content-Type", "application/json");
      exchange.sendResponseHeaders(response.statusCode(), response.body().length);
      exchange.getResponseBody().write(response.body());
    }
  }
}
