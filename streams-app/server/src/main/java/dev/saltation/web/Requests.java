package dev.saltation.web;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.saltation.access.Holder;
import dev.saltation.caution.CautionText;
import dev.saltation.ingest.JsonText;
import dev.saltation.input.BadInputException;
import dev.saltation.input.Choices;
import dev.saltation.input.Names;
import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.Selection;
import dev.saltation.report.document.Language;
import dev.saltation.server.Barrier;
import dev.saltation.server.Pipeline;
import dev.saltation.site.FiledFigure;
import dev.saltation.site.Site;
import dev.saltation.time.Moment;
import dev.saltation.view.View;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads what routes have in common. A faulty request is a {@link BadInputException}. */
final class Requests {
  static final ObjectMapper JSON = new ObjectMapper();

  private Requests() {}

  static String site(Context request) {
    return valid(() -> Names.siteId(request.pathParam("site")));
  }

  /**
   * Who goes on record as having sent the request's facts. A token's holder cannot pose as another.
   */
  static String sender(Context request) {
    return AccessFilter.holder(request)
        .map(Holder::name)
        .orElseGet(
            () ->
                valid(
                    () ->
                        Names.id(
                            "sent_by", requireNonNullElse(request.queryParam("sent_by"), "http"))));
  }

  static int wholeNumber(Context request, String name, int otherwise, int most) {
    String text = requireNonNullElse(request.queryParam(name), Integer.toString(otherwise));
    if (!text.matches("[1-9]\\d{0,8}") || Integer.parseInt(text) > most) {
      throw new BadInputException(name + " must be a whole number from 1 to " + most);
    }
    return Integer.parseInt(text);
  }

  static JsonNode json(Context request) {
    try {
      return JsonText.MAPPER.readTree(request.body());
    } catch (JsonProcessingException e) {
      throw new BadInputException("the body " + JsonText.fault(e), e);
    }
  }

  static <T> T valid(Supplier<T> reader) {
    try {
      return reader.get();
    } catch (IllegalArgumentException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
  }

  static <E extends Enum<E>> E choice(Context request, String name, E otherwise, Class<E> type) {
    return requireNonNullElse(
        optional(request, name, word -> Choices.parse(type, word)), otherwise);
  }

  static boolean flag(Context request, String name) {
    return requireNonNullElse(
        optional(request, name, word -> Choices.parse(List.of(true, false), String::valueOf, word)),
        false);
  }

  /**
   * A query parameter, or null where it is not given. The parser throws {@link
   * IllegalArgumentException} for a faulty one.
   */
  static <T> @Nullable T optional(Context request, String name, Function<String, T> parser) {
    String text = request.queryParam(name);
    try {
      return text == null ? null : parser.apply(text);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(name + ": " + e.getMessage(), e);
    }
  }

  static <T> T required(Context request, String name, Function<String, T> parser) {
    T value = optional(request, name, parser);
    if (value == null) {
      throw new BadInputException(name + " is required");
    }
    return value;
  }

  /** For a route that changes things, where a parameter that was passed over could do harm. */
  static void refuseOtherParameters(Context request, String... known) {
    for (String name : request.queryParamMap().keySet()) {
      if (!List.of(known).contains(name)) {
        throw new BadInputException(
            "unknown parameter '"
                + name
                + "', so nothing was done; "
                + Choices.hint(name, List.of(known)));
      }
    }
  }

  /** For a route that passes over unknown parameters: whoever gives this one wants nothing sent. */
  static void refuseDryRun(Context request) {
    if (request.queryParamMap().keySet().stream()
        .anyMatch(name -> name.matches("(?i)dry[-_]?run"))) {
      throw new BadInputException(
          "this route has no dry run, so nothing was done; post to the site's dry-run route instead");
    }
  }

  static Selection selection(Context request, Breakdown by) {
    return new Selection(
        by,
        request.queryParam("period"),
        request.queryParam("from"),
        request.queryParam("to"),
        request.queryParam("figure") == null
            ? null
            : choice(request, "figure", FiledFigure.RUNNING, FiledFigure.class));
  }

  /** The language of an answer's warnings. With none they are as the commands print them. */
  static CautionText cautionText(Context request) {
    return request.queryParam("lang") == null
        ? CautionText.PLAIN
        : new CautionText(choice(request, "lang", Language.EN, Language.class).locale(), true);
  }

  /** The site as the last acknowledged definition has it, which the view may be yet to show. */
  static Site newestSite(Context request, Pipeline pipeline, View view) {
    String id = site(request);
    try (Barrier barrier = pipeline.barrier(Duration.ofMinutes(2))) {
      barrier.awaitListed(id);
    }
    return usableSite(id, view);
  }

  static Site usableSite(String id, View view) {
    return view.site(id).orElseThrow(() -> undefined(id, view));
  }

  /** The zone of the site's present definition, in which a time with no offset is read. */
  static ZoneId zone(Context request, View view) {
    return view.storedSite(site(request)).map(Site::zone).orElse(ZoneOffset.UTC);
  }

  static Optional<Long> asOfMs(Context request, View view) {
    return Optional.ofNullable(request.queryParam("as_of"))
        .map(text -> valid(() -> Moment.parse(text, zone(request, view)).epochMs()));
  }

  /** The answer for a site that has no definition, which says whether it has facts. */
  static NotFoundResponse undefined(String site, View view) {
    List<View.Progress> all = view.progress();
    if (all.stream().anyMatch(known -> known.site().equals(site) && known.retired())) {
      return new NotFoundResponse("site '" + site + "' is retired, and was never defined");
    }
    if (all.stream().anyMatch(known -> known.site().equals(site))) {
      return new NotFoundResponse(
          "site '"
              + site
              + "' is not defined yet; its facts are waiting for 'saltation send --site FILE'");
    }
    List<String> inUse =
        all.stream().filter(known -> !known.retired()).map(View.Progress::site).toList();
    return new NotFoundResponse(
        "there is no site '"
            + site
            + "'"
            + (inUse.isEmpty() ? "" : "; " + Choices.hint(site, inUse)));
  }
}
