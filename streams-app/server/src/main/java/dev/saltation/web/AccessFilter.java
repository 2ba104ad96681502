package dev.saltation.web;

import dev.saltation.access.Access;
import dev.saltation.access.Call;
import dev.saltation.access.Holder;
import dev.saltation.access.Verdict;
import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.Handler;
import io.javalin.http.UnauthorizedResponse;
import java.util.Optional;

/** Applies access control to every request, including those to unknown routes. */
record AccessFilter(Access access) implements Handler {
  private static final String HOLDER = "saltation.holder";

  /** Returns the owner of the request's token, or empty if no token was needed. */
  static Optional<Holder> holder(Context request) {
    return Optional.ofNullable(request.attribute(HOLDER));
  }

  @Override
  public void handle(Context request) {
    request.header("X-Content-Type-Options", "nosniff").header("X-Frame-Options", "SAMEORIGIN");
    Verdict verdict =
        access.judge(new Call(request.req().getMethod(), request.path(), request::header));
    if (verdict instanceof Verdict.Unidentified unidentified) {
      request.header(
          "WWW-Authenticate",
          "Basic realm=\"Saltation: any name, and your token as the password\", charset=\"UTF-8\"");
      // A browser shows this where its user has not signed in, before any language is chosen.
      throw new UnauthorizedResponse(
          unidentified.cause()
              + (request.path().equals("/")
                  ? " / Recargue la página e ingrese su token de acceso como contraseña"
                  : ""));
    }
    if (verdict instanceof Verdict.Forbidden forbidden) {
      throw new ForbiddenResponse(forbidden.cause());
    }
    ((Verdict.Admitted) verdict).holder().ifPresent(holder -> request.attribute(HOLDER, holder));
  }
}
