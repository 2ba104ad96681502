package dev.saltation.web;

import static java.util.Objects.requireNonNull;

import io.javalin.http.ContentType;
import io.javalin.http.Context;
import io.javalin.http.Header;
import io.javalin.http.NotFoundResponse;
import io.javalin.router.JavalinDefaultRoutingApi;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Serves the files of the control room and of the engineer's pages, and of their libraries. */
record PageFiles(@Nullable TileServer tiles) {
  private static final Pattern FILE =
      Pattern.compile("(?:[a-z-]{1,40}/)?[a-z-]{1,40}(?:\\.esm)?\\.(html|js|css|svg)");
  private static final String LIT = webjarFolder("lit-html");
  private static final String LEAFLET = webjarFolder("leaflet") + "dist/";

  void addTo(JavalinDefaultRoutingApi routes) {
    routes.get("/", request -> send(request, "/page/", "index.html"));
    routes.get("/engineer", request -> send(request, "/page/", "engineer.html"));
    routes.get(
        "/page/engineer/{file}",
        request -> send(request, "/page/engineer/", request.pathParam("file")));
    routes.get("/page/{file}", request -> send(request, "/page/", request.pathParam("file")));
    routes.get("/page/lit/<file>", request -> send(request, LIT, request.pathParam("file")));
    routes.get(
        "/page/leaflet/{file}", request -> send(request, LEAFLET, request.pathParam("file")));
  }

  /** The browser itself then refuses anything from elsewhere, and any script within the page. */
  private String policy() {
    // Leaflet stops a tile from loading by giving it an empty picture.
    return "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'self'"
        + (tiles == null ? "" : "; img-src 'self' data: " + tiles.origin());
  }

  private void send(Context request, String folder, String file) {
    Matcher name = FILE.matcher(file);
    InputStream content =
        name.matches() ? PageFiles.class.getResourceAsStream(folder + file) : null;
    if (content == null) {
      throw new NotFoundResponse("the page has no such file");
    }
    request
        .contentType(ContentType.mimeTypeByExtension(name.group(1)) + "; charset=utf-8")
        .header(Header.CONTENT_SECURITY_POLICY, policy())
        .header(Header.CACHE_CONTROL, "no-cache")
        .result(content);
  }

  /** A webjar keeps its files under its version. */
  private static String webjarFolder(String name) {
    Properties webjar = new Properties();
    try (InputStream in =
        PageFiles.class.getResourceAsStream(
            "/META-INF/maven/org.webjars.npm/" + name + "/pom.properties")) {
      webjar.load(requireNonNull(in));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return "/META-INF/resources/webjars/" + name + "/" + webjar.getProperty("version") + "/";
  }
}
