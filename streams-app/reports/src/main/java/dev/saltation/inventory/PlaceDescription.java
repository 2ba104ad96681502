package dev.saltation.inventory;

import static java.util.Objects.requireNonNull;

import dev.saltation.place.Outline;
import dev.saltation.place.Route;
import dev.saltation.site.Alerting;
import dev.saltation.site.Places;
import dev.saltation.site.Site;
import dev.saltation.site.Source;
import dev.saltation.site.SourceParameters;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What follows from a site's places, in words: where each lies, its size, and who is downwind. */
public record PlaceDescription(Site site) {
  private static final double MOST_AREA_DIFFERENCE = 0.1;

  /** The sources whose stated area and outline disagree. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (Source source : site.sources().values()) {
      site.places()
          .outlineOf(source.id())
          .ifPresent(
              outline -> {
                // An outline may be of any date, so one area that agrees is enough.
                List<Double> areasM2 =
                    source
                        .statedParameters(site.coefficients())
                        .values()
                        .map(SourceParameters::areaM2)
                        .toList();
                if (areasM2.stream()
                    .allMatch(
                        areaM2 ->
                            Math.abs(areaM2 - outline.areaM2())
                                > MOST_AREA_DIFFERENCE * outline.areaM2())) {
                  warnings.add(
                      String.format(
                          Locale.ROOT,
                          "source '%s' has an area_m2 of %.0f, but its outline encloses %.0f m²; area_m2 is used.",
                          source.id(),
                          areasM2.get(0),
                          outline.areaM2()));
                }
              });
    }
    return warnings;
  }

  void print(PrintWriter out) {
    Places places = site.places();
    List<String> lines = new ArrayList<>();
    places.stations().forEach((id, at) -> lines.add("station " + id + ": " + at));
    places.receptors().forEach((name, place) -> lines.add("receptor " + name + ": " + place.at()));
    places
        .sources()
        .forEach(
            (id, place) -> {
              lines.add("source " + id + ": " + place.at() + size(place));
              if (requireNonNull(site.sources().get(id)).erodes()) {
                site.alerting()
                    .stormsOf(id)
                    .receptors()
                    .forEach(each -> lines.add("  " + downwind(each)));
              }
            });
    if (!lines.isEmpty()) {
      out.println();
      out.println("places, from " + places.crs());
      lines.forEach(line -> out.println("  " + line));
    }
  }

  private static String size(Places.SourcePlace place) {
    if (place.footprint() instanceof Outline outline) {
      return String.format(Locale.ROOT, ", an outline of %.0f m²", outline.areaM2());
    }
    return place.footprint() instanceof Route route
        ? String.format(Locale.ROOT, ", a route of %.0f m", route.lengthM())
        : "";
  }

  private static String downwind(Alerting.Receptor receptor) {
    return receptor.name()
        + " is downwind in "
        + (receptor.withinDeg() >= 180
            ? "any wind"
            : "winds from %d° to %d°"
                .formatted(
                    Math.floorMod(
                        Math.round(receptor.bearingDeg() + 180 - receptor.withinDeg()), 360),
                    Math.floorMod(
                        Math.round(receptor.bearingDeg() + 180 + receptor.withinDeg()), 360)));
  }
}
