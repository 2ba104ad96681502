package dev.saltation.web;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.input.BadInputException;
import dev.saltation.input.Choices;
import dev.saltation.input.Names;
import dev.saltation.method.Material;
import dev.saltation.method.Shape;
import dev.saltation.report.document.Language;
import dev.saltation.report.document.Wording;
import dev.saltation.site.FileSettings;
import dev.saltation.site.Site;
import dev.saltation.site.SiteDraft;
import io.javalin.http.Context;
import java.time.ZoneOffset;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The query parameters that say what {@code init}'s options do, and the site file made of them. */
record DraftQuery(Context request) {
  private static final Pattern OPTION = Pattern.compile("(?m)^--([a-z0-9-]+):");

  static Wording wording(Context request) {
    return new Wording(
        "draft", Requests.choice(request, "lang", Language.EN, Language.class), ZoneOffset.UTC);
  }

  ObjectNode answer() {
    Wording words = wording(request);
    try {
      SiteDraft draft =
          new SiteDraft(
              answers(),
              requireNonNullElse(new TableQuery(request).station(), words.text("station")),
              words::text);
      Site site = draft.site();
      ObjectNode answer =
          Requests.JSON
              .createObjectNode()
              .put("site", site.id())
              .put("source", site.sources().firstKey())
              .put("definition", draft.text())
              .put("onset_gust_m_s", draft.onsetGustMS());
      ArrayNode assumptions = answer.putArray("assumptions");
      draft
          .assumptions()
          .forEach(
              assumed ->
                  assumptions
                      .addObject()
                      .put("setting", assumed.setting())
                      .put("why", assumed.why()));
      return answer;
    } catch (BadInputException refusal) {
      throw new BadInputException(
          OPTION
              .matcher(String.valueOf(refusal.getMessage()))
              .replaceAll(option -> option.group(1).replace('-', '_') + ":"),
          refusal);
    }
  }

  private SiteDraft.Answers answers() {
    Double diameterM = number("diameter_m");
    Double heightM = number("pile_height_m");
    Material material =
        Requests.optional(request, "material", word -> Choices.parse(Material.class, word));
    Double thresholdMS = number("threshold_m_s");
    if (material != null && thresholdMS != null) {
      throw new BadInputException("give either material or threshold_m_s");
    }
    return new SiteDraft.Answers(
        Requests.required(request, "name", name -> Names.id("it", name)),
        Requests.required(request, "timezone", FileSettings::parseClock),
        number("anemometer_height_m"),
        new TableQuery(request).settings(),
        SiteDraft.surfaceM2(number("area_m2"), diameterM, heightM)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "give the pile's size: either area_m2, or diameter_m with pile_height_m")),
        diameterM == null ? null : SiteDraft.baseAreaM2(diameterM),
        heightM,
        Requests.optional(request, "shape", word -> Choices.parse(Shape.class, word)),
        number("facing_deg"),
        material,
        thresholdMS,
        request.queryParam("disturbed"));
  }

  private @Nullable Double number(String name) {
    return Requests.optional(
        request,
        name,
        text -> {
          if (!text.matches("\\d{1,12}(\\.\\d{1,12})?")) {
            throw new IllegalArgumentException(
                "write a number with a decimal point and no unit, such as 12.5");
          }
          return Double.valueOf(text);
        });
  }
}
