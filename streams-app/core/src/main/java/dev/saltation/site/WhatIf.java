package dev.saltation.site;

import dev.saltation.input.BadInputException;
import dev.saltation.input.Choices;
import dev.saltation.input.yaml.YamlFaults;
import dev.saltation.input.yaml.YamlValue;
import dev.saltation.method.Pollutant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;

/**
 * Another value for one key of a source, station, route or vehicle, written {@code ID.KEY=VALUE}.
 * It holds for all time, so it also displaces the dated changes to that key. An empty value removes
 * the key.
 *
 * @param path the key, and the keys or the control's name within it
 */
public record WhatIf(
    String written, boolean ofSource, String target, List<String> path, String yaml) {
  private static final String CONTROLS = "controls";
  static final String QUANTITY = "quantity";

  /**
   * The lists other than the sources whose entries have ids, in the order in which an id is looked
   * for.
   */
  private static final List<String> OTHER_LISTS = List.of("stations", "routes", "vehicles");

  /** Reads one that names a single source or station. */
  public static WhatIf parse(String written, Site site) {
    List<WhatIf> all = parseAll(List.of(written), site);
    if (all.size() > 1) {
      throw refusal(written, "names several sources");
    }
    return all.get(0);
  }

  /**
   * Reads any, with one result for each source of a group or a pattern. Those for an exact id come
   * last, so that they win.
   */
  public static List<WhatIf> parseAll(List<String> written, Site site) {
    return new WhatIfTargets(site).resolve(written);
  }

  /** Whether it gives an activity another quantity, which only its ledger can turn into a key. */
  public boolean setsQuantity() {
    return ofSource && path.equals(List.of(QUANTITY));
  }

  /** Returns the site with all these values applied. The combination must be valid. */
  public static Site applyAll(List<WhatIf> changes, Site site) {
    Map<String, Object> root = mapping(tree(site.text(), site.id()));
    changes.forEach(change -> change.applyTo(root));
    try {
      return SiteFile.parse(new Dump(DumpSettings.builder().build()).dumpToString(root), "--set");
    } catch (BadInputException e) {
      // Line numbers are removed, since they refer to generated text that the user has never seen.
      throw new BadInputException(
          String.valueOf(e.getMessage()).replaceAll("(?m)^--set:\\d+:", "--set:"), e);
    }
  }

  /** Whether a dated value of this key gives way to this one. */
  public boolean displaces(String key) {
    List<String> meant = meantByOneNumber(key);
    if (path.size() > 1 && meant.size() == 1 && !meant.contains(path.get(1))) {
      // An event's number is PM10's, which a value for another pollutant leaves alone.
      return false;
    }
    return key.equals(path.get(0)) || (isThreshold(key) && isThreshold(path.get(0)));
  }

  private void applyTo(Map<String, Object> root) {
    Map<String, Object> owner =
        (ofSource ? List.of("sources") : OTHER_LISTS)
            .stream()
                .flatMap(key -> named(list(root.get(key)), "id", target).stream())
                .findFirst()
                .orElseThrow();
    Object value = yaml.isBlank() ? null : tree(yaml, "--set " + written);
    if (path.get(0).equals(CONTROLS) && path.size() > 1) {
      checkControlName(owner, path.get(1), value == null);
    }
    if (path.equals(List.of(CONTROLS))
        && !list(value).isEmpty()
        && list(value).stream().allMatch(item -> mapping(item).containsKey("name"))) {
      // As under changes, a list adds to the controls that are there.
      for (Object item : list(value)) {
        Map<String, Object> control = mapping(item);
        String name = String.valueOf(control.remove("name"));
        control.forEach((key, part) -> set(owner, List.of(CONTROLS, name, key), part));
      }
    } else {
      set(owner, path, value);
    }
  }

  /** The ids of the site's stations, routes and vehicles. */
  static List<String> otherIds(Site site) {
    Map<String, Object> root = mapping(tree(site.text(), site.id()));
    return OTHER_LISTS.stream()
        .flatMap(key -> list(root.get(key)).stream())
        .map(item -> String.valueOf(mapping(item).get("id")))
        .toList();
  }

  /**
   * A name that differs from a known one only in its capitals would silently add a second control.
   */
  private void checkControlName(Map<String, Object> owner, String name, boolean mustExist) {
    List<String> names =
        Stream.concat(Stream.of(owner), list(owner.get("changes")).stream())
            .flatMap(dated -> list(mapping(dated).get(CONTROLS)).stream())
            .map(control -> String.valueOf(mapping(control).get("name")))
            .toList();
    if (!names.contains(name) && (mustExist || names.stream().anyMatch(name::equalsIgnoreCase))) {
      throw refusal(
          written, "no such control" + (names.isEmpty() ? "" : "; " + Choices.hint(name, names)));
    }
  }

  private void set(Map<String, Object> owner, List<String> keys, @Nullable Object value) {
    for (Object change : list(owner.get("changes"))) {
      Map<String, Object> dated = mapping(change);
      if (keys.size() == 1 || keys.get(0).equals(CONTROLS)) {
        put(dated, keys, null);
      } else if (dated.containsKey(keys.get(0))) {
        put(dated, keys, value);
      }
    }
    put(owner, keys, value);
  }

  private static void put(Map<String, Object> parent, List<String> keys, @Nullable Object value) {
    String key = keys.get(0);
    if (keys.size() == 1) {
      parent.keySet().removeIf(old -> old.equals(key) || (isThreshold(old) && isThreshold(key)));
      if (value != null) {
        parent.put(key, value);
      }
    } else if (key.equals(CONTROLS)) {
      putInControl(parent, keys.get(1), keys.subList(2, keys.size()), value);
    } else if (parent.get(key) instanceof List) {
      // Such as a list of work, each of whose items gets the value.
      list(parent.get(key))
          .forEach(item -> put(mapping(item), keys.subList(1, keys.size()), value));
    } else {
      Map<String, Object> inner = mapping(parent.get(key));
      if (parent.get(key) instanceof String number) {
        meantByOneNumber(key).forEach(pollutant -> inner.put(pollutant, number));
        // The two are names of one pollutant.
        if (keys.get(1).equals("hc")) {
          inner.remove(Pollutant.VOC.id());
        }
      }
      put(inner, keys.subList(1, keys.size()), value);
      parent.put(key, inner);
    }
  }

  private static void putInControl(
      Map<String, Object> parent, String name, List<String> keys, @Nullable Object value) {
    List<Object> controls = list(parent.get(CONTROLS));
    Optional<Map<String, Object>> known = named(controls, "name", name);
    if (known.isEmpty() && value == null) {
      return;
    }
    known.ifPresent(controls::remove);
    Map<String, Object> control = known.orElseGet(() -> new LinkedHashMap<>(Map.of("name", name)));
    if (!keys.isEmpty()) {
      put(control, keys, value);
    } else if (value != null) {
      control.putAll(value instanceof Map ? mapping(value) : Map.of("efficiency_pct", value));
    }
    if (!keys.isEmpty() || value != null) {
      controls.add(control);
    }
    parent.put(CONTROLS, controls);
  }

  private static Optional<Map<String, Object>> named(List<Object> items, String key, String name) {
    return items.stream()
        .map(WhatIf::mapping)
        .filter(item -> name.equals(item.get(key)))
        .findFirst();
  }

  /** Maps, lists and text, sharing nothing, so that a change to one alias leaves the others. */
  private static Object tree(String yaml, String name) {
    YamlFaults faults = new YamlFaults(name);
    return SiteFile.compose(yaml, faults)
        .flatMap(
            root ->
                new YamlValue("", root, ZoneOffset.UTC, faults).attempt(value -> tree(value, 0)))
        .orElseThrow(faults::refusal);
  }

  private static Object tree(YamlValue value, int depth) {
    if (depth > SiteFile.DEEPEST_NESTING) {
      throw new IllegalArgumentException("nested too deep");
    }
    if (value.isList()) {
      return value.items().stream()
          .map(item -> tree(item, depth + 1))
          .collect(Collectors.toCollection(ArrayList::new));
    }
    if (!value.isMapping()) {
      return value.text();
    }
    Map<String, Object> entries = new LinkedHashMap<>();
    value.entries().forEach((key, entry) -> entries.put(key, tree(entry, depth + 1)));
    return entries;
  }

  @SuppressWarnings("unchecked") // The cast is safe because only tree() creates these nodes.
  private static Map<String, Object> mapping(@Nullable Object node) {
    return node instanceof Map ? (Map<String, Object>) node : new LinkedHashMap<>();
  }

  @SuppressWarnings("unchecked") // The cast is safe because only tree() creates these nodes.
  private static List<Object> list(@Nullable Object node) {
    return node instanceof List ? (List<Object>) node : new ArrayList<>();
  }

  private static List<String> meantByOneNumber(String name) {
    return SourceKeys.ALL.stream()
        .filter(key -> key.name().equals(name))
        .flatMap(key -> key.meantByOneNumber().stream())
        .map(Pollutant::id)
        .toList();
  }

  private static boolean isThreshold(String key) {
    return SourceKeys.THRESHOLDS.stream().anyMatch(threshold -> threshold.name().equals(key));
  }

  public static BadInputException refusal(String written, String cause) {
    return new BadInputException("--set " + written + ": " + cause);
  }
}
