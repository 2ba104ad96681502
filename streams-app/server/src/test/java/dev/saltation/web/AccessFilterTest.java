package dev.saltation.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.saltation.access.Access;
import dev.saltation.access.Tokens;
import dev.saltation.embedded.Ports;
import dev.saltation.server.Resources;
import io.javalin.http.Handler;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The guards before a real HTTP server, asked in raw HTTP so that any header can be sent. */
class AccessFilterTest {
  private static final String WRITER = "writer-0123456789";
  private static final String READER = "reader-0123456789";
  private static final String EVENTS = "/api/v1/sites/a/events";
  private static final Resources SERVERS = new Resources();
  private static int open;
  private static int guarded;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    open = serve(Tokens.NONE);
    guarded =
        serve(
            Tokens.read(
                Files.write(
                    folder.resolve("tokens"),
                    List.of("shift " + WRITER, "audit " + READER + " read-only"))));
  }

  @AfterAll
  static void stop() {
    SERVERS.close();
  }

  private static int serve(Tokens tokens) {
    int port = Ports.free();
    Handler echo = request -> request.result("sent by " + Requests.sender(request));
    SERVERS.own(
        new WebServer(
            Access.of(Ports.LOOPBACK, tokens),
            port,
            List.of(routes -> routes.get("/*", echo).post("/*", echo).put("/*", echo))));
    return port;
  }

  private static String ask(int port, String methodAndPath, String... headers) throws IOException {
    List<String> lines =
        new ArrayList<>(
            List.of(methodAndPath + " HTTP/1.1", "Connection: close", "Content-Length: 0"));
    lines.addAll(List.of(headers));
    if (lines.stream().noneMatch(line -> line.startsWith("Host"))) {
      lines.add("Host: localhost:8080");
    }
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket.getOutputStream().write((String.join("\r\n", lines) + "\r\n\r\n").getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8)
          .substring("HTTP/1.1 ".length());
    }
  }

  private static String basic(String token) {
    return "Authorization: Basic "
        + Base64.getEncoder().encodeToString(("anyone:" + token).getBytes(UTF_8));
  }

  @ParameterizedTest
  @CsvSource({
    "Accept: */*, 200", "Origin: http://localhost:8080, 200", "Sec-Fetch-Site: same-origin, 200",
    "Origin: https://elsewhere.example, 403", "Origin: http://localhost:3000, 403",
        "Origin: null, 403",
    "Sec-Fetch-Site: cross-site, 403", "Sec-Fetch-Site: same-site, 403"
  })
  void onlyProgramsAndTheServersOwnPagesMayWrite(String header, String status) throws IOException {
    assertThat(ask(open, "POST " + EVENTS, header)).startsWith(status);
    assertThat(ask(guarded, "POST " + EVENTS, header, basic(WRITER))).startsWith(status);
    assertThat(ask(open, "GET /", header)).startsWith("200").doesNotContain("Access-Control-Allow");
  }

  @ParameterizedTest
  @CsvSource({
    "localhost, 200",
    "127.0.0.1:9, 200",
    "[::1]:8080, 200",
    "rebound.example:8080, 403",
    "127.0.0.1.rebound.example, 403",
    "localhost.rebound.example, 403"
  })
  void withoutTokensOnlyLoopbackNamesAreAnswered(String host, String status) throws IOException {
    assertThat(ask(open, "GET /", "Host: " + host)).startsWith(status);
    assertThat(ask(open, "POST " + EVENTS, "Host: " + host, "Origin: http://" + host))
        .startsWith(status);
    assertThat(ask(guarded, "GET /", "Host: " + host, basic(READER))).startsWith("200");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/",
        "/metrics",
        "/registry/subjects",
        "/api/v1/sites",
        "/health/live/../../metrics",
        "/health/other"
      })
  void everyRouteButHealthChallenges(String path) throws IOException {
    assertThat(ask(guarded, "GET " + path))
        .startsWith("401")
        .contains("WWW-Authenticate: Basic realm=");
    assertThat(ask(guarded, "GET " + path, basic(READER + "x")))
        .startsWith("401")
        .contains("not known");
    assertThat(ask(guarded, "GET " + path, "Authorization: Basic !")).startsWith("401");
    assertThat(ask(guarded, "GET /health/ready")).startsWith("200");
  }

  @Test
  void aReadOnlyTokenMayAskButNotWrite() throws IOException {
    for (String write :
        List.of(
            "POST " + EVENTS,
            "PUT /api/v1/sites/a/definition",
            "POST /api/v1/sites/a/files",
            "POST /api/v1/sites/a/undo",
            "POST /registry/subjects/a/versions",
            "POST /api/v1/dead-letters/resend")) {
      assertThat(ask(guarded, write, basic(READER)))
          .startsWith("403")
          .contains("'audit' is read-only");
    }
    for (String question : List.of("sites/a/wait", "sites/a/check", "inspect", "outline")) {
      assertThat(ask(guarded, "POST /api/v1/" + question, basic(READER))).startsWith("200");
    }
    assertThat(ask(guarded, "POST /registry/subjects/a", basic(READER))).startsWith("200");
  }

  @Test
  void theTokensNameIsTheSenderWhateverTheRequestSays() throws IOException {
    assertThat(
            ask(guarded, "POST " + EVENTS + "?sent_by=manager", "Authorization: Bearer " + WRITER))
        .endsWith("sent by shift");
    assertThat(ask(open, "POST " + EVENTS + "?sent_by=manager")).endsWith("sent by manager");
  }
}
