package dev.saltation.placefile;

import dev.saltation.input.BadInputException;
import dev.saltation.input.Choices;
import dev.saltation.place.Footprint;
import dev.saltation.place.Outline;
import dev.saltation.place.Route;
import dev.saltation.site.PlaceEditor;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Gives each station, source and receptor of a site file the features that bear its id or name.
 *
 * @param idsByFeature for features whose names are not those of the site file
 * @param toleranceM how far a line may be moved, to drop points
 */
public record PlaceImport(PlaceEditor site, Map<String, String> idsByFeature, double toleranceM) {
  private static final int MOST_LISTED = 10;

  /**
   * Edits the site's text, and returns what was done. Throws {@link BadInputException} where
   * nothing matches, or any feature that matches is faulty.
   */
  public List<String> apply(List<Feature> features, String file) {
    checkMatches(features, file);
    Map<PlaceEditor.Owner, List<Feature>> matched = new LinkedHashMap<>();
    List<String> passedOver = new ArrayList<>();
    for (int index = 0; index < features.size(); index++) {
      Feature feature = features.get(index);
      String wanted =
          idsByFeature.getOrDefault("#" + (index + 1), idsByFeature.get(feature.name()));
      ownerOf(feature, wanted, file)
          .ifPresentOrElse(
              owner -> matched.computeIfAbsent(owner, unused -> new ArrayList<>()).add(feature),
              () -> passedOver.add("'" + feature.name() + "'"));
    }
    if (matched.isEmpty()) {
      throw new BadInputException(
          file
              + ": no feature has the id or name of a source, station or receptor. It has "
              + some(passedOver)
              + ". Pair them with --match FEATURE=ID.");
    }
    site.keepAllBut(matched.keySet());
    List<String> notes = new ArrayList<>();
    List<String> faults = new ArrayList<>();
    matched.forEach(
        (owner, parts) -> {
          Feature whole = Feature.union(parts);
          try {
            notes.add(
                "%s: %s, from '%s'%s."
                    .formatted(
                        owner,
                        put(owner, whole),
                        whole.name(),
                        parts.size() == 1 ? "" : " and " + (parts.size() - 1) + " more"));
          } catch (IllegalArgumentException e) {
            faults.add("%s: '%s', for %s: %s".formatted(file, whole.name(), owner, e.getMessage()));
          }
        });
    if (!faults.isEmpty()) {
      throw new BadInputException(String.join("\n", faults) + "\nNothing was written.");
    }
    if (!passedOver.isEmpty()) {
      notes.add("Matched nothing, and left out: " + some(passedOver) + ".");
    }
    return notes;
  }

  /** The id of what a feature goes to by its name alone, if that is clear. */
  public Optional<String> matchByName(Feature feature) {
    try {
      return ownerOf(feature, null, "").map(owner -> owner.id);
    } catch (BadInputException fitsSeveral) {
      return Optional.empty();
    }
  }

  private String put(PlaceEditor.Owner owner, Feature feature) {
    if (feature.kind() == Feature.Kind.POINT) {
      if (feature.points.size() > 1) {
        throw new IllegalArgumentException(
            "is " + feature.points.size() + " points, and one is needed");
      }
      site.put(owner, feature.middle());
      return "at " + feature.middle();
    }
    if (!feature.rings.isEmpty() && !feature.lines.isEmpty()) {
      throw new IllegalArgumentException("has both areas and lines, and a source takes one kind");
    }
    Footprint drawn =
        feature.kind() == Feature.Kind.AREA || (feature.isClosedLine() && !owner.isRoad())
            ? feature.outline()
            : feature.route();
    Footprint written = site.put(owner, toleranceM > 0 ? drawn.simplified(toleranceM) : drawn);
    return written instanceof Outline outline
        ? String.format(Locale.ROOT, "an outline of %.0f m²", outline.areaM2())
        : String.format(Locale.ROOT, "a route of %.0f m", ((Route) written).lengthM());
  }

  /** An exact id counts first, and then an id or name with other capitals, accents or spaces. */
  private Optional<PlaceEditor.Owner> ownerOf(
      Feature feature, @Nullable String wantedId, String file) {
    List<PlaceEditor.Owner> able =
        site.owners().stream()
            .filter(
                owner ->
                    feature.kind() == Feature.Kind.POINT
                        || (feature.kind() != Feature.Kind.EMPTY
                            && owner.kind == PlaceEditor.Kind.SOURCE))
            .toList();
    String name = wantedId == null ? feature.name() : wantedId;
    Optional<PlaceEditor.Owner> exact =
        able.stream().filter(owner -> owner.id.equals(name)).findFirst();
    if (exact.isEmpty() && wantedId != null) {
      throw new BadInputException(
          "%s: '%s' cannot be the place of '%s', since %s"
              .formatted(
                  file,
                  feature.name(),
                  wantedId,
                  able.isEmpty()
                      ? "nothing is drawn for it"
                      : "only a source takes an area or a line"));
    }
    if (exact.isPresent() || name.startsWith("#")) {
      return exact;
    }
    String bare = bare(name);
    List<PlaceEditor.Owner> alike =
        able.stream()
            .filter(
                owner ->
                    !bare.isEmpty()
                        && (bare(owner.id).equals(bare) || bare(owner.name).equals(bare)))
            .toList();
    if (alike.size() > 1 && alike.get(0).kind == alike.get(1).kind) {
      throw new BadInputException(
          "%s: '%s' fits both %s and %s; choose with --match FEATURE=ID"
              .formatted(file, name, alike.get(0), alike.get(1)));
    }
    return alike.stream().findFirst();
  }

  private void checkMatches(List<Feature> features, String file) {
    List<String> names = features.stream().map(Feature::name).distinct().toList();
    List<String> ids = site.owners().stream().map(owner -> owner.id).toList();
    idsByFeature.forEach(
        (name, id) -> {
          boolean isNumber =
              name.matches("#[1-9]\\d{0,8}")
                  && Integer.parseInt(name.substring(1)) <= features.size();
          if (!isNumber && !names.contains(name)) {
            throw new BadInputException(
                "--match: %s has no feature '%s'; run it without --site to list them"
                    .formatted(file, name));
          }
          if (!ids.contains(id)) {
            throw new BadInputException(
                "--match: the site has no '" + id + "'; " + Choices.hint(id, ids));
          }
        });
  }

  private static String bare(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKD)
        .replaceAll("\\p{M}+", "")
        .replaceAll("[^\\p{L}\\p{N}]+", " ")
        .strip()
        .toLowerCase(Locale.ROOT);
  }

  private static String some(List<String> names) {
    return String.join(", ", names.subList(0, Math.min(MOST_LISTED, names.size())))
        + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "");
  }
}
