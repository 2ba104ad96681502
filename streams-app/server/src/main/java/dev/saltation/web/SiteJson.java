package dev.saltation.web;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.input.Choices;
import dev.saltation.report.document.Language;
import dev.saltation.report.document.Wording;
import dev.saltation.site.FiledFigure;
import dev.saltation.site.Site;
import dev.saltation.site.Source;
import dev.saltation.time.Moment;
import dev.saltation.time.Span;
import dev.saltation.view.View;
import java.util.List;
import java.util.Optional;

/** What the engineer's pages need to know of a site, besides its figures. */
final class SiteJson {
  private SiteJson() {}

  /** A source that is in no group goes under its method, as in the report. */
  static ObjectNode of(Site site, Optional<View.Progress> progress, Language language) {
    Wording words = new Wording(language, site.zone());
    Optional<Span> readings = progress.flatMap(View.Progress::readings);
    FiledFigure figure = site.filing().figure();
    ObjectNode json =
        Requests.JSON
            .createObjectNode()
            .put("site", site.id())
            .put("name", site.name())
            .put("timezone", site.zone().getId())
            .put("figure", figure == null ? null : Choices.spelling(figure))
            .put("has_phases", !site.filing().phases().isEmpty())
            .put(
                "first",
                readings.map(span -> Moment.label(span.afterMs(), site.zone())).orElse(null))
            .put(
                "last",
                readings.map(span -> Moment.label(span.untilMs() - 1, site.zone())).orElse(null))
            .put("settled", progress.filter(View.Progress::settled).isPresent())
            .put("retired", progress.filter(View.Progress::retired).isPresent())
            .put("set_aside", progress.flatMap(View.Progress::setAside).orElse(null))
            .putPOJO("waiting", progress.map(View.Progress::waiting).orElse(List.of()))
            .putPOJO("pm10_cap_t_per_year", site.pm10CapTPerYear());
    ArrayNode stations = json.putArray("stations");
    site.stations()
        .values()
        .forEach(
            station -> stations.addObject().put("id", station.id()).put("name", station.name()));
    ArrayNode sources = json.putArray("sources");
    for (Source source : site.sources().values()) {
      sources
          .addObject()
          .put("id", source.id())
          .put("name", source.name())
          .putPOJO(
              "groups",
              source.groups().isEmpty()
                  ? List.of(words.name("method", source.method()))
                  : source.groups())
          .putPOJO("stations", source.windStations());
    }

    return json;
  }
}
