package dev.saltation.web;

import dev.saltation.input.BadInputException;
import dev.saltation.input.UnavailableException;
import io.javalin.Javalin;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.router.JavalinDefaultRoutingApi;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The HTTP server. Every error is JSON with an {@code error} in words. */
public final class WebServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);
  private static final long MOST_REQUEST_BYTES = 16 * 1024 * 1024;

  private final Javalin javalin;

  public WebServer(String host, int port, List<Consumer<JavalinDefaultRoutingApi>> routes) {
    javalin =
        Javalin.create(
                config -> {
                  config.startup.showJavalinBanner = false;
                  config.startup.showOldJavalinVersionWarning = false;
                  config.startup.startupWatcherEnabled = false;
                  config.http.maxRequestSize = MOST_REQUEST_BYTES;
                  config.http.prefer405over404 = true;
                  config.routes.before(
                      request -> request.header("X-Content-Type-Options", "nosniff"));
                  routes.forEach(group -> group.accept(config.routes));
                  config.routes.exception(
                      BadInputException.class, (e, request) -> fail(request, 400, e.getMessage()));
                  config.routes.exception(
                      UnavailableException.class,
                      (e, request) -> fail(request, 503, e.getMessage()));
                  config.routes.exception(
                      HttpResponseException.class,
                      (e, request) -> fail(request, e.getStatus(), e.getMessage()));
                  config.routes.exception(
                      Exception.class,
                      (e, request) -> {
                        LOG.error(
                            "{} {} failed: {}", request.method(), request.path(), e.toString(), e);
                        fail(request, 500, "the server failed; its log says why");
                      });
                })
            .start(host, port);
  }

  private static void fail(Context request, int status, @Nullable String cause) {
    request.status(status).json(Map.of("error", String.valueOf(cause)));
  }

  @Override
  public void close() {
    javalin.stop();
  }
}
