package dev.saltation.site;

import dev.saltation.input.BadInputException;
import dev.saltation.input.Choices;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds what a what-if is about: an id, a group, or the ids that fit a pattern. */
final class WhatIfTargets {
  private static final int MOST_WHAT_IFS = 100;

  private final Site site;
  private final List<String> ids;

  WhatIfTargets(Site site) {
    this.site = site;
    ids = Stream.concat(site.sources().keySet().stream(), WhatIf.otherIds(site).stream()).toList();
  }

  List<WhatIf> resolve(List<String> all) {
    if (all.size() > MOST_WHAT_IFS) {
      throw new BadInputException("--set may be given at most " + MOST_WHAT_IFS + " times.");
    }
    List<WhatIf> wide = new ArrayList<>();
    List<WhatIf> exact = new ArrayList<>();
    for (String written : all) {
      int equals = written.indexOf('=');
      if (equals < 0 || written.lastIndexOf('.', equals) < 0) {
        throw WhatIf.refusal(written, "write SOURCE.KEY=VALUE, such as dump.disturbed.every=7d");
      }
      String name = written.substring(0, equals);
      Optional<String> id = longestStart(name, ids);
      if (id.isPresent()) {
        exact.add(whatIf(written, id.get(), site.sources().containsKey(id.get()), id.get()));
      } else {
        wide.addAll(ofSeveral(written, name));
      }
    }
    wide.addAll(exact);
    return wide;
  }

  private List<WhatIf> ofSeveral(String written, String name) {
    Optional<String> group = longestStart(name, site.groups().keySet());
    int wildcard = name.replace('?', '*').indexOf('*');
    if (group.isEmpty() && (wildcard < 0 || name.indexOf('.', wildcard) < 0)) {
      throw WhatIf.refusal(
          written,
          "no such source or station, and no such group; "
              + Choices.hint(
                  name.substring(0, name.indexOf('.')),
                  Stream.concat(ids.stream(), site.groups().keySet().stream()).toList()));
    }
    String target = group.orElseGet(() -> name.substring(0, name.indexOf('.', wildcard)));
    Predicate<String> isNamed =
        group.isPresent()
            ? site.groups().getOrDefault(target, List.of())::contains
            : id -> fits(id, target);
    List<WhatIf> found =
        site.sources().values().stream()
            .filter(source -> isNamed.test(source.id()))
            .map(source -> Map.entry(source, whatIf(written, target, true, source.id())))
            .filter(entry -> takes(entry.getKey(), entry.getValue()))
            .map(Map.Entry::getValue)
            .toList();
    if (found.isEmpty() && group.isEmpty()) {
      found =
          site.stations().keySet().stream()
              .filter(isNamed)
              .map(id -> whatIf(written, target, false, id))
              .filter(
                  change ->
                      Key.names(List.of(), StationParameters.KEYS).contains(change.path().get(0)))
              .toList();
    }
    if (found.isEmpty()) {
      throw WhatIf.refusal(written, "'" + target + "' names no source that has such a key");
    }
    return found;
  }

  /** Sources of many methods share a group, so a key passes over those that cannot have it. */
  private boolean takes(Source source, WhatIf change) {
    String key = change.path().get(0);
    if (change.setsQuantity()) {
      return source.method().isActivity();
    }
    if (key.equals(SourceKeys.CONTROLS.name())
        && change.path().size() > 1
        && (change.yaml().isBlank() || change.path().size() > 2)) {
      return source
          .statedParameters(site.coefficients())
          .values()
          .flatMap(parameters -> parameters.controls().stream())
          .anyMatch(control -> control.name().equals(change.path().get(1)));
    }
    return SourceReader.KEYS.contains(key)
        || SourceKeys.ALL.stream()
            .anyMatch(
                known -> known.name().equals(key) && MethodKeys.of(source.method()).takes(known));
  }

  private static WhatIf whatIf(String written, String named, boolean ofSource, String id) {
    int equals = written.indexOf('=');
    return new WhatIf(
        written,
        ofSource,
        id,
        List.of(written.substring(named.length() + 1, equals).split("\\.", -1)),
        written.substring(equals + 1));
  }

  /** An id may hold dots itself. */
  private static Optional<String> longestStart(String name, Collection<String> known) {
    return known.stream()
        .filter(id -> name.startsWith(id + "."))
        .max(Comparator.comparingInt(String::length));
  }

  /**
   * With {@code *} for any text and {@code ?} for one character. A regular expression could take
   * for ever on many stars.
   */
  private static boolean fits(String id, String pattern) {
    boolean[] fitsUpTo = new boolean[id.length() + 1];
    fitsUpTo[0] = true;
    for (int at = 0; at < pattern.length(); at++) {
      char wanted = pattern.charAt(at);
      boolean[] next = new boolean[fitsUpTo.length];
      for (int end = 0; end < next.length; end++) {
        next[end] =
            wanted == '*'
                ? fitsUpTo[end] || (end > 0 && next[end - 1])
                : end > 0 && fitsUpTo[end - 1] && (wanted == '?' || wanted == id.charAt(end - 1));
      }
      fitsUpTo = next;
    }
    return fitsUpTo[id.length()];
  }
}
