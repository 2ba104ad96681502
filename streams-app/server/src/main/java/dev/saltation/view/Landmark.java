package dev.saltation.view;

import static java.util.Objects.requireNonNull;

import dev.saltation.place.Footprint;
import dev.saltation.place.Position;
import dev.saltation.site.Places;
import dev.saltation.site.Site;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A source, station or receptor that has a place.
 *
 * @param at a source's middle, where it has a footprint
 */
public record Landmark(
    String kind, String id, String name, Position at, @Nullable Footprint footprint) {
  public static List<Landmark> allOf(Site site) {
    List<Landmark> all = new ArrayList<>();
    Places places = site.places();
    places
        .sources()
        .forEach(
            (id, place) ->
                all.add(
                    new Landmark(
                        "source",
                        id,
                        requireNonNull(site.sources().get(id)).name(),
                        place.at(),
                        place.footprint())));
    places
        .stations()
        .forEach(
            (id, at) ->
                all.add(
                    new Landmark(
                        "station", id, requireNonNull(site.stations().get(id)).name(), at, null)));
    places
        .receptors()
        .forEach((name, place) -> all.add(new Landmark("receptor", name, name, place.at(), null)));
    return all;
  }
}
