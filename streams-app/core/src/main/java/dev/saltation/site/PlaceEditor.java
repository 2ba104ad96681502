package dev.saltation.site;

import dev.saltation.input.BadInputException;
import dev.saltation.input.Choices;
import dev.saltation.input.yaml.YamlEdits;
import dev.saltation.input.yaml.YamlFaults;
import dev.saltation.input.yaml.YamlMapping;
import dev.saltation.input.yaml.YamlValue;
import dev.saltation.place.Crs;
import dev.saltation.place.Footprint;
import dev.saltation.place.Outline;
import dev.saltation.place.Position;
import dev.saltation.place.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.nodes.Node;

/**
 * Writes places into a site file's text, and leaves the rest as it is, comments included. The file
 * need not be valid yet, since its areas may be still to come from outlines.
 */
public final class PlaceEditor {
  private static final int POINTS_A_LINE = 3;

  /** What can have a place. A point that fits several by name goes to the first. */
  public enum Kind {
    STATION,
    RECEPTOR,
    SOURCE
  }

  /** A station, receptor or source in the file. */
  public static final class Owner {
    public final Kind kind;
    public final String id;
    public final String name;
    private final YamlMapping keys;

    private Owner(Kind kind, String id, YamlMapping keys) {
      this.kind = kind;
      this.id = id;
      this.keys = keys;
      name = keys.optional("name", YamlValue::text).orElse(id);
    }

    public boolean isRoad() {
      // An unknown method is left for the site file's own check to name.
      String word = keys.optional("method", YamlValue::text).orElse("").strip();
      return Stream.of(EmissionMethod.values())
          .anyMatch(method -> method.isRoad() && Choices.spelling(method).equalsIgnoreCase(word));
    }

    @Override
    public String toString() {
      return Choices.spelling(kind) + " '" + id + "'";
    }
  }

  private final YamlEdits edits;
  private final List<Owner> owners = new ArrayList<>();
  private final PlacesReader places;
  private final Locator locator;

  /** Throws {@link BadInputException} where the file's time zone, system or lists are faulty. */
  public PlaceEditor(String text, String fileName) {
    edits = new YamlEdits(text);
    YamlFaults faults = new YamlFaults(fileName);
    Node root = SiteFile.compose(text, faults).orElseThrow(faults::refusal);
    YamlMapping site =
        new YamlValue("", root, SiteReader.zoneOf(root, faults), faults)
            .attempt(PlaceEditor::anyKeys)
            .orElseThrow(faults::refusal);
    places = new PlacesReader(site);
    for (Kind kind : Kind.values()) {
      for (YamlMapping keys :
          site.optional(Choices.spelling(kind) + "s", list -> list.each(PlaceEditor::anyKeys))
              .orElse(List.of())) {
        keys.required(kind == Kind.RECEPTOR ? "name" : "id", YamlValue::id)
            .ifPresent(id -> owners.add(new Owner(kind, id, keys)));
      }
    }
    if (faults.count() > 0) {
      throw faults.refusal();
    }
    locator = places.locator().orElseThrow();
  }

  /** Has new places held against those that are there, but for the ones that they will replace. */
  public void keepAllBut(Set<Owner> replaced) {
    owners.stream()
        .filter(owner -> !replaced.contains(owner))
        .forEach(owner -> places.source(owner.id, owner.keys));
  }

  public List<Owner> owners() {
    return List.copyOf(owners);
  }

  /** Throws {@link IllegalArgumentException} for a place that the site file would refuse. */
  public void put(Owner owner, Position at) {
    Crs.Coordinates pair = locator.crs.coordinatesOf(at);
    locator.locate(pair);
    edits.put(owner.keys, List.of(PlacesReader.AT), PlacesReader.AT, List.of(pair.toString()));
  }

  /**
   * As for a point. Returns the footprint as it will be read, with its coordinates rounded. It
   * replaces an outline or a route.
   */
  public Footprint put(Owner owner, Footprint footprint) {
    boolean isOutline = footprint instanceof Outline;
    List<List<Crs.Coordinates>> lines =
        footprint.lines().stream()
            .map(line -> line.subList(0, line.size() - (isOutline ? 1 : 0)))
            .map(line -> line.stream().map(locator.crs::coordinatesOf).toList())
            .toList();
    List<List<Position>> positions =
        lines.stream().map(line -> line.stream().map(locator::locate).toList()).toList();
    Footprint written = isOutline ? new Outline(positions) : new Route(positions);
    edits.put(
        owner.keys,
        List.of(PlacesReader.OUTLINE, PlacesReader.ROUTE),
        isOutline ? PlacesReader.OUTLINE : PlacesReader.ROUTE,
        yamlOf(lines));
    return written;
  }

  public String text() {
    return edits.text();
  }

  private static List<String> yamlOf(List<List<Crs.Coordinates>> lines) {
    List<String> rows = new ArrayList<>();
    for (List<Crs.Coordinates> line : lines) {
      for (int from = 0; from < line.size(); from += POINTS_A_LINE) {
        int to = Math.min(line.size(), from + POINTS_A_LINE);
        String points = line.subList(from, to).toString();
        rows.add(
            (from == 0 ? "[" : " ")
                + points.substring(1, points.length() - 1)
                + (to == line.size() ? "]," : ","));
      }
    }
    int last = rows.size() - 1;
    rows.set(last, rows.get(last).substring(0, rows.get(last).length() - 1));
    if (lines.size() > 1) {
      rows.replaceAll(row -> " " + row);
      rows.set(0, "[" + rows.get(0).substring(1));
      rows.set(last, rows.get(last) + "]");
    }
    return rows;
  }

  private static YamlMapping anyKeys(YamlValue value) {
    return new YamlMapping(value, value.entries());
  }
}
