package dev.saltation.report.export;

import static java.util.Objects.requireNonNull;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Source ids as AERMOD and CALPUFF take them: short, with no spaces, and no difference of case. */
final class AermodIds {

  static final int LONGEST_IN_AERMOD = 12;

  private final int longest;
  private final Map<String, String> ids = new HashMap<>();

  /** ALL is the model's own name for the group of all sources. */
  private final Set<String> taken = new HashSet<>(Set.of("ALL"));

  /** Takes all of a site's sources, so that an id is the same whichever of them are exported. */
  AermodIds(Collection<String> sources, int longest) {
    this.longest = longest;
    // Those that fit go first, so that a shortened id never takes the name of one.
    sources.stream()
        .sorted(Comparator.comparing(id -> spelled(id).length() > longest))
        .forEach(source -> ids.put(source, claim(spelled(source))));
  }

  /** The source's own id, and a new one for each further part. */
  List<String> ofParts(String source, int parts) {
    return Stream.concat(
            Stream.of(requireNonNull(ids.get(source))),
            Stream.generate(() -> claim(spelled(source))).limit(parts - 1L))
        .toList();
  }

  static String summary(List<String> ofParts) {
    return ofParts.get(0) + (ofParts.size() == 1 ? "" : " and " + (ofParts.size() - 1) + " more");
  }

  private String claim(String whole) {
    String id = cut(whole, "");
    for (int count = 2; !taken.add(id); count++) {
      id = cut(whole, "_" + count);
    }
    return id;
  }

  /** A hyphen would make a range of ids on the HOUREMIS card. */
  private static String spelled(String source) {
    return Normalizer.normalize(source, Normalizer.Form.NFD)
        .replaceAll("(?<=.)\\p{M}", "")
        .toUpperCase(Locale.ROOT)
        .replaceAll("[^A-Z0-9]", "_");
  }

  private String cut(String whole, String ending) {
    return whole.substring(0, Math.min(whole.length(), longest - ending.length())) + ending;
  }
}
