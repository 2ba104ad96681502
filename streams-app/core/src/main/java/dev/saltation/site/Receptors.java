package dev.saltation.site;

import dev.saltation.input.yaml.YamlMapping;
import dev.saltation.place.Position;
import dev.saltation.place.Sector;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A site's receptors, and the bearings in which each source sees them. */
final class Receptors {
  private static final String BEARING = "bearing_deg";
  private static final List<String> KEYS =
      Stream.concat(Stream.of("name", BEARING, "within_deg"), PlacesReader.RECEPTOR_KEYS.stream())
          .toList();

  private record Stated(String name, Optional<Double> bearingDeg, double withinDeg) {}

  private final List<Stated> stated;
  private final Places places;
  private final Optional<Position> middle;

  /** Reads them after the stations and sources, whose places they are seen from. */
  Receptors(YamlMapping site, PlacesReader reader, Set<String> stationIds) {
    boolean isFaulty = site.whole().faults().count() > 0;
    middle = reader.places().middle();
    stated =
        site.optional(
                "receptors",
                list ->
                    List.copyOf(
                        list.eachById(
                                "name",
                                KEYS,
                                (name, keys) -> {
                                  reader.receptor(name, keys, stationIds);
                                  return Optional.of(
                                      read(name, keys, isFaulty || middle.isPresent()));
                                })
                            .values()))
            .orElse(List.of());
    places = reader.places();
  }

  List<String> names() {
    return stated.stream().map(Stated::name).toList();
  }

  List<Alerting.Receptor> seenFrom(String source) {
    return stated.stream().flatMap(receptor -> seenFrom(source, receptor).stream()).toList();
  }

  /** By the two places; failing that, by the stated bearing; and failing that, from the middle. */
  private Optional<Alerting.Receptor> seenFrom(String source, Stated receptor) {
    Optional<Position> target =
        Optional.ofNullable(places.receptors().get(receptor.name)).map(Places.ReceptorPlace::at);
    Optional<List<List<Position>>> own =
        Optional.ofNullable(places.sources().get(source)).map(Places.SourcePlace::lines);
    return target
        .flatMap(at -> own.map(lines -> Sector.towards(at, lines)))
        .or(() -> receptor.bearingDeg.map(bearingDeg -> new Sector(bearingDeg, 0)))
        .or(
            () ->
                target.flatMap(
                    at -> middle.map(from -> Sector.towards(at, List.of(List.of(from))))))
        .map(
            sector ->
                new Alerting.Receptor(
                    receptor.name,
                    sector.bearingDeg(),
                    Math.min(180, sector.withinDeg() + receptor.withinDeg)));
  }

  private static Stated read(String name, YamlMapping keys, boolean siteHasPlace) {
    if (!keys.has(PlacesReader.AT)) {
      keys.require(BEARING, ", or else at");
    } else if (!siteHasPlace) {
      keys.require(BEARING, ", since no source or station has a place to see it from");
    }
    return new Stated(
        name,
        keys.optional(BEARING, value -> value.number(Range.BEARING)),
        keys.optional("within_deg", value -> value.number(Range.positiveUpTo(180))).orElse(30.0));
  }
}
