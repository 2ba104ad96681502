package dev.saltation.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.saltation.input.BadInputException;
import dev.saltation.input.Choices;
import dev.saltation.input.UnavailableException;
import dev.saltation.inventory.Inventory;
import dev.saltation.inventory.InventoryJson;
import dev.saltation.inventory.Selection;
import dev.saltation.site.Site;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodySubscribers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Calls a server's API, and turns error responses back into the exceptions that caused them on the
 * server.
 */
public final class ServerClient {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Long enough for a server that is starting or recovering. Every call is safe to repeat. */
  private static final Duration RETRY_UNAVAILABLE_FOR = Duration.ofSeconds(30);

  private final String url;
  private final @Nullable String token;
  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(Duration.ofSeconds(10))
          .build();

  public ServerClient(URI server) {
    this(server, null);
  }

  public ServerClient(URI server, @Nullable String token) {
    this.token = token;
    if (server.getHost() == null
        || !List.of("http", "https").contains(String.valueOf(server.getScheme()))) {
      throw new BadInputException("--url must be a URL such as http://127.0.0.1:8080");
    }
    url = server.toString().replaceFirst("/+$", "");
  }

  /** The path of something about a site, below the API's root. */
  public static String sitePath(String site, String what) {
    return "sites/" + encode(site) + "/" + what;
  }

  /** The path with those of the named values that are not null. */
  public static String withQuery(String path, @Nullable String... namesAndValues) {
    StringJoiner query = new StringJoiner("&", path + "?", "").setEmptyValue(path);
    for (int i = 0; i < namesAndValues.length; i += 2) {
      String value = namesAndValues[i + 1];
      if (value != null) {
        query.add(namesAndValues[i] + "=" + encode(value));
      }
    }
    return query.toString();
  }

  /**
   * Waits up to that long for a server that has just been started, and answers whether one listens.
   */
  public boolean listensWithin(Duration time) {
    long giveUpAtNanos = System.nanoTime() + time.toNanos();
    try {
      do {
        if (listens()) {
          return true;
        }
        Thread.sleep(250);
      } while (System.nanoTime() - giveUpAtNanos < 0);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return false;
  }

  private boolean listens() throws InterruptedException {
    try {
      http.send(
          HttpRequest.newBuilder(URI.create(url + "/health/live")).build(),
          HttpResponse.BodyHandlers.discarding());
      return true;
    } catch (IOException e) {
      // Any other failure is left for the first real call to report.
      return !(e instanceof ConnectException);
    }
  }

  public JsonNode get(String path) {
    return json(call("GET", path, "application/json", ""));
  }

  /** An answer that is no JSON, such as a report. */
  public byte[] download(String path) {
    return checked(call("GET", path, "application/json", "")).body();
  }

  /** An answer that may not fit in memory. It is written over the file, which must be empty. */
  public void download(String path, Path file) {
    checked(
        send(
            request("GET", path, "application/json", ""),
            RETRY_UNAVAILABLE_FOR,
            answer ->
                answer.statusCode() == 200
                    ? BodySubscribers.mapping(BodySubscribers.ofFile(file), written -> new byte[0])
                    : BodySubscribers.ofByteArray()));
  }

  public JsonNode post(String path, JsonNode body) {
    return json(call("POST", path, "application/json", body.toString()));
  }

  /** Posts no body. */
  public JsonNode post(String path) {
    return json(call("POST", path, "application/json", ""));
  }

  /** Posts a file, whose form the server tells from the route or from its bytes. */
  public JsonNode post(String path, Path file) {
    try {
      HttpRequest request =
          builder(path, "application/octet-stream")
              .POST(HttpRequest.BodyPublishers.ofFile(file))
              .build();
      return json(send(request, RETRY_UNAVAILABLE_FOR, HttpResponse.BodyHandlers.ofByteArray()));
    } catch (FileNotFoundException e) {
      throw BadInputException.unreadable(file, e);
    }
  }

  /**
   * Returns whether the site is retired now, which it is not if its definition has a higher
   * version.
   */
  public boolean retire(String site, String sentBy) {
    return post(withQuery(sitePath(site, "retire"), "sent_by", sentBy)).path("retired").asBoolean();
  }

  public Inventory inventory(String site, Selection selection, @Nullable String asOf) {
    return InventoryJson.read(get(inventoryPath(site, selection, asOf)));
  }

  public static String inventoryPath(String site, Selection selection, @Nullable String asOf) {
    return spanPath(
        site, "inventory", selection, asOf, List.of("by", Choices.spelling(selection.by())));
  }

  /** The path of something about a site, with a span, a cut-off and these further values. */
  public static String spanPath(
      String site,
      String what,
      Selection span,
      @Nullable String asOf,
      List<? extends @Nullable String> namesAndValues) {
    List<@Nullable String> query = new ArrayList<>(namesAndValues);
    query.addAll(
        Arrays.asList(
            "figure",
            span.figure() == null ? null : Choices.spelling(span.figure()),
            "period",
            span.period(),
            "from",
            span.from(),
            "to",
            span.to(),
            "as_of",
            asOf));
    return withQuery(sitePath(site, what), query.toArray(String[]::new));
  }

  /** The text of the definition that is running. */
  public Optional<String> definition(String site) {
    HttpResponse<byte[]> response =
        call("GET", sitePath(site, "definition"), "application/yaml", "");
    return response.statusCode() == 404
        ? Optional.empty()
        : Optional.of(new String(checked(response).body(), UTF_8));
  }

  /**
   * As {@link #definition}, but without waiting for a view that is down: facts can be sent all the
   * same.
   */
  public Optional<String> definitionIfKnown(String site) {
    return Optional.of(
            send(
                request("GET", sitePath(site, "definition"), "application/yaml", ""),
                Duration.ZERO,
                HttpResponse.BodyHandlers.ofByteArray()))
        .filter(response -> response.statusCode() == 200)
        .map(response -> new String(response.body(), UTF_8));
  }

  public void define(Site site, String sentBy) {
    checked(
        call(
            "PUT",
            withQuery(sitePath(site.id(), "definition"), "sent_by", sentBy),
            "application/yaml; charset=utf-8",
            site.text()));
  }

  /**
   * Returns once all that was acknowledged shows in the site's results, with what is waiting to be
   * defined.
   */
  public List<String> awaitResults(String site, int timeoutS) {
    return post(
            withQuery(sitePath(site, "wait"), "timeout_s", Integer.toString(timeoutS)),
            JSON.createObjectNode())
        .path("waiting")
        .valueStream()
        .map(JsonNode::asText)
        .toList();
  }

  private HttpResponse<byte[]> call(String method, String path, String contentType, String body) {
    return send(
        request(method, path, contentType, body),
        RETRY_UNAVAILABLE_FOR,
        HttpResponse.BodyHandlers.ofByteArray());
  }

  private HttpRequest request(String method, String path, String contentType, String body) {
    return builder(path, contentType)
        .method(
            method,
            body.isEmpty()
                ? HttpRequest.BodyPublishers.noBody()
                : HttpRequest.BodyPublishers.ofString(body))
        .build();
  }

  private HttpRequest.Builder builder(String path, String contentType) {
    HttpRequest.Builder builder = HttpRequest.newBuilder(URI.create(url + "/api/v1/" + path));
    if (token != null) {
      builder.header("Authorization", "Bearer " + token);
    }
    return builder.header("Content-Type", contentType);
  }

  private HttpResponse<byte[]> send(
      HttpRequest request, Duration retryFor, HttpResponse.BodyHandler<byte[]> body) {
    long giveUpAtNanos = System.nanoTime() + retryFor.toNanos();
    try {
      HttpResponse<byte[]> response = http.send(request, body);
      while (response.statusCode() == 503 && System.nanoTime() - giveUpAtNanos < 0) {
        Thread.sleep(250);
        response = http.send(request, body);
      }
      return response;
    } catch (ConnectException e) {
      throw new UnavailableException(
          "No server answers at " + url + "; is 'saltation serve' running there?");
    } catch (IOException e) {
      throw new UnavailableException("The server at " + url + " stopped answering", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new UnavailableException("Stopped while waiting for " + url, e);
    }
  }

  private JsonNode json(HttpResponse<byte[]> response) {
    // 422 is an answer like any other, in which every row was refused.
    return parse(response.statusCode() == 422 ? response : checked(response));
  }

  private HttpResponse<byte[]> checked(HttpResponse<byte[]> response) {
    int status = response.statusCode();
    if (status == 200) {
      return response;
    }
    String cause = parse(response).path("error").asText("HTTP " + status);
    if (status == 401) {
      throw new BadInputException(
          "The server at "
              + url
              + " answers: "
              + cause
              + ". Give one with --token-file, --token or SALTATION_TOKEN.");
    }
    throw List.of(400, 403, 404, 413).contains(status)
        ? new BadInputException(cause)
        : new UnavailableException("The server at " + url + " answers: " + cause);
  }

  private JsonNode parse(HttpResponse<byte[]> response) {
    try {
      return JSON.readTree(response.body());
    } catch (IOException e) {
      throw new UnavailableException(
          "What answers at "
              + url
              + " is no Saltation server (HTTP "
              + response.statusCode()
              + ").");
    }
  }

  private static String encode(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }
}
