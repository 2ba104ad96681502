package dev.saltation.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The parts of an HTTP request that access control examines.
 *
 * @param path as it was sent, and as routes are matched: not decoded
 * @param headers gives a header's value, or null
 */
public record Call(String method, String path, Function<String, @Nullable String> headers) {
  /**
   * These POST routes change nothing: they wait for results, try facts or files out, or look up a
   * schema.
   */
  private static final Pattern READ_ONLY_POSTS =
      Pattern.compile(
          "/api/v1/(inspect|outline)|/api/v1/sites/[^/]+/(wait|dry-run|check|outlook)|/registry/subjects/[^/]+|/registry/compatibility/subjects/[^/]+/versions/latest");

  Optional<String> header(String name) {
    return Optional.ofNullable(headers.apply(name));
  }

  boolean hasSafeMethod() {
    return method.equals("GET") || method.equals("HEAD");
  }

  boolean writes() {
    return !hasSafeMethod() && !(method.equals("POST") && READ_ONLY_POSTS.matcher(path).matches());
  }

  boolean asksForHealth() {
    return path.equals("/health/live") || path.equals("/health/ready");
  }

  /**
   * Detects a browser's cross-origin request. Other clients send neither header, and a web page
   * cannot forge them.
   */
  boolean comesFromAnotherOrigin() {
    Optional<String> fetchSite = header("Sec-Fetch-Site");
    if (fetchSite.isPresent()) {
      return !List.of("same-origin", "none").contains(fetchSite.get());
    }
    String host = header("Host").orElse("");
    return header("Origin")
        .filter(
            origin ->
                !origin.equalsIgnoreCase("http://" + host)
                    && !origin.equalsIgnoreCase("https://" + host))
        .isPresent();
  }

  /** A bearer token, or the password of HTTP Basic, which is all that a browser can ask for. */
  Optional<String> token() {
    String[] words = header("Authorization").orElse("").strip().split(" +", 2);
    if (words.length == 2 && words[0].equalsIgnoreCase("Bearer")) {
      return Optional.of(words[1]);
    }
    return words.length == 2 && words[0].equalsIgnoreCase("Basic")
        ? password(words[1])
        : Optional.empty();
  }

  private static Optional<String> password(String base64) {
    try {
      String pair = new String(Base64.getDecoder().decode(base64), UTF_8);
      return Optional.of(pair.substring(pair.indexOf(':') + 1));
    } catch (IllegalArgumentException notBase64) {
      return Optional.empty();
    }
  }
}
