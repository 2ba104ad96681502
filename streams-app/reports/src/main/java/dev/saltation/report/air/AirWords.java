package dev.saltation.report.air;

import static java.util.Objects.requireNonNull;

import dev.saltation.caution.CautionText;
import dev.saltation.method.Pollutant;
import dev.saltation.report.document.Cell;
import dev.saltation.report.document.Language;
import dev.saltation.report.document.Wording;
import dev.saltation.site.Site;
import java.util.List;

/** The phrases about the air, with the report's names for pollutants and directions. */
record AirWords(Wording own, Wording report, CautionText cautions) {

  /** For a terminal, where sources and stations go by their ids. */
  static AirWords plain(Site site) {
    return of(Language.EN, site, CautionText.PLAIN);
  }

  static AirWords of(Language language, Site site, CautionText cautions) {
    return new AirWords(
        new Wording("air", language, site.zone()), new Wording(language, site.zone()), cautions);
  }

  String text(String key, Object... values) {
    return own.text(key, values);
  }

  String nameOf(Pollutant pollutant) {
    return report.name("size", pollutant);
  }

  String source(Site site, String id) {
    return cautions.usesNames() ? requireNonNull(site.sources().get(id)).name() : id;
  }

  String station(Site site, String id) {
    return cautions.usesNames() ? requireNonNull(site.stations().get(id)).name() : id;
  }

  String decimals(double value, int places) {
    return Cell.of(value, places).shown(own.language());
  }

  List<String> sectors() {
    return List.of(report.text("sectors").split(" ", -1));
  }
}
