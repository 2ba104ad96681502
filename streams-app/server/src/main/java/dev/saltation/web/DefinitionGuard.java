package dev.saltation.web;

import dev.saltation.server.Barrier;
import dev.saltation.server.Pipeline;
import dev.saltation.site.Site;
import dev.saltation.view.View;
import io.javalin.http.Context;
import io.javalin.http.Header;
import io.javalin.http.PreconditionFailedResponse;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * Keeps one editor from overwriting another's definition, by HTTP's conditional requests. A
 * definition's entity tag is a hash of its text, so it is the same on every instance.
 */
final class DefinitionGuard {
  private static final Duration FOR_THE_VIEW = Duration.ofSeconds(60);
  private static final int LOCKS = 16;

  private final Pipeline pipeline;
  private final View view;
  private final List<Object> locks = Stream.generate(Object::new).limit(LOCKS).toList();

  DefinitionGuard(Pipeline pipeline, View view) {
    this.pipeline = pipeline;
    this.view = view;
  }

  static String tagOf(Site site) {
    return "\"" + DigestUtils.sha256Hex(site.text()).substring(0, 32) + "\"";
  }

  /** Runs the write, unless the request has a condition that does not hold. */
  void write(Context request, Site next, Runnable write) {
    String match = request.header(Header.IF_MATCH);
    String noneMatch = request.header(Header.IF_NONE_MATCH);
    if (match == null && noneMatch == null) {
      write.run();
      return;
    }
    synchronized (locks.get(Math.floorMod(next.id().hashCode(), LOCKS))) {
      try (Barrier barrier = pipeline.barrier(FOR_THE_VIEW)) {
        barrier.awaitListed(next.id());
      }
      Optional<String> tag = view.storedSite(next.id()).map(DefinitionGuard::tagOf);
      // A request that is repeated, after its answer was lost, finds its own text.
      boolean isRepeat = tag.equals(Optional.of(tagOf(next)));
      if (noneMatch != null && lists(noneMatch, tag) && !isRepeat) {
        throw new PreconditionFailedResponse(
            "site '" + next.id() + "' is defined already, and was left as it is");
      }
      if (match != null && !lists(match, tag) && !isRepeat) {
        throw new PreconditionFailedResponse(
            "the definition has changed since you read it, and yours was not saved");
      }
      write.run();
    }
  }

  /** A proxy that compresses an answer marks its tag as weak. */
  private static boolean lists(String header, Optional<String> tag) {
    return tag.isPresent()
        && Stream.of(header.split(",", -1))
            .map(each -> each.strip().replaceFirst("^W/", ""))
            .anyMatch(each -> each.equals("*") || each.equals(tag.get()));
  }
}
