package dev.saltation.testing;

import dev.saltation.access.Access;
import dev.saltation.access.Tokens;
import dev.saltation.embedded.FileRegistry;
import dev.saltation.embedded.Ports;
import dev.saltation.embedded.RegistryRoutes;
import dev.saltation.web.WebServer;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A schema registry on loopback, for a server that runs on existing services. */
public record TestRegistry(int port, String path, AutoCloseable server) implements AutoCloseable {

  /** Saltation's own, in this process. */
  public static TestRegistry embedded(Path file) {
    int port = Ports.free();
    return new TestRegistry(
        port,
        "/registry",
        new WebServer(
            Access.of(Ports.LOOPBACK, Tokens.NONE),
            port,
            List.of(new RegistryRoutes(new FileRegistry(file))::addTo)));
  }

  /** The real Apicurio server, with BACKWARD compatibility on. */
  public static TestRegistry apicurio() throws IOException {
    int port = Ports.free();
    Child server =
        new Child(
            "apicurio",
            Map.of(),
            Child.java(
                "-Dquarkus.http.host=127.0.0.1",
                "-Dquarkus.http.port=" + port,
                "-jar",
                Path.of("target", "apicurio", "apicurio-registry-app-2.3.1.Final-runner.jar")));
    TestRegistry registry = new TestRegistry(port, "/apis/ccompat/v6", server);
    HttpRequest backward =
        HttpRequest.newBuilder(URI.create(registry.url() + "/config"))
            .header("Content-Type", "application/vnd.schemaregistry.v1+json")
            .PUT(HttpRequest.BodyPublishers.ofString("{\"compatibility\": \"BACKWARD\"}"))
            .build();
    HttpClient http = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    Waits.patiently()
        .ignoreExceptionsInstanceOf(IOException.class)
        .until(
            () -> http.send(backward, HttpResponse.BodyHandlers.discarding()).statusCode() == 200);
    return registry;
  }

  public URI url() {
    return url(port);
  }

  /** For a registry that is reached through a proxy. */
  public URI url(int proxyPort) {
    return URI.create("http://127.0.0.1:" + proxyPort + path);
  }

  @Override
  public void close() throws Exception {
    server.close();
  }
}
