package dev.saltation.input.yaml;

import dev.saltation.input.BadInputException;
import dev.saltation.input.Choices;
import dev.saltation.input.Names;
import dev.saltation.input.Problem;
import dev.saltation.time.Moment;
import dev.saltation.time.Step;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/**
 * One value of a YAML file. Reading it as a type throws {@link IllegalArgumentException}. A reader
 * that lists every fault wraps that in {@link #attempt}; one that stops at the first uses {@link
 * #as}.
 *
 * @param zone of the times that state no offset
 * @param key the key that it stands under, for messages
 */
public record YamlValue(String key, Node node, ZoneId zone, YamlFaults faults) {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  public <T> Optional<T> attempt(Function<YamlValue, T> reader) {
    try {
      return Optional.of(reader.apply(this));
    } catch (IllegalArgumentException e) {
      refuse(String.valueOf(e.getMessage()));
      return Optional.empty();
    }
  }

  /** Reads its text, or throws a {@link BadInputException} that names its line. */
  public <T> T as(Function<String, T> parser) {
    try {
      return parser.apply(text());
    } catch (IllegalArgumentException e) {
      throw fault(String.valueOf(e.getMessage()));
    }
  }

  /** A relative path starts at the file's own folder. */
  public Path path() {
    return as(text -> Path.of(faults.file()).toAbsolutePath().resolveSibling(text).normalize());
  }

  /** The exception for a reader that stops here. */
  public BadInputException fault(String cause) {
    return new BadInputException(new Problem(faults.file(), line(), underKey(cause)).toString());
  }

  /** Records a fault, so that reading can go on. */
  public void refuse(String cause) {
    faults.add(line(), underKey(cause));
  }

  private String underKey(String cause) {
    return key.isEmpty() ? cause : key + ": " + cause;
  }

  public int line() {
    return node.getStartMark().map(mark -> mark.getLine() + 1).orElse(0);
  }

  public YamlValue child(String childKey, Node child) {
    return new YamlValue(childKey, child, zone, faults);
  }

  public boolean isList() {
    return node instanceof SequenceNode;
  }

  public boolean isMapping() {
    return node instanceof MappingNode;
  }

  /** The text as written, so that an id such as 007 stays what it is. */
  public String text() {
    if (!(node instanceof ScalarNode scalar)) {
      throw new IllegalArgumentException(
          "expected a single value, not a " + (isList() ? "list" : "mapping"));
    }
    if (scalar.getValue().isBlank()) {
      throw new IllegalArgumentException("has no value");
    }
    return Names.text("the value", scalar.getValue().strip());
  }

  public String id() {
    return Names.id("it", text());
  }

  /** The check throws {@link IllegalArgumentException} for a number that is out of range. */
  public double number(DoubleUnaryOperator check) {
    if (!NUMBER.matcher(text()).matches()) {
      throw new IllegalArgumentException(
          "'" + text() + "' is no number; write digits and a decimal point, with no unit");
    }
    return check.applyAsDouble(Double.parseDouble(text()));
  }

  public boolean yesOrNo() {
    return Choices.parse(List.of(true, false), String::valueOf, text());
  }

  public Step step() {
    return Step.parse(text());
  }

  public Moment moment() {
    return Moment.parse(text(), zone);
  }

  public List<YamlValue> items() {
    if (!(node instanceof SequenceNode sequence)) {
      throw new IllegalArgumentException("expected a list");
    }
    return sequence.getValue().stream().map(item -> child(key, item)).toList();
  }

  /** Returns this value, or throws where it is a list of more items. */
  public YamlValue atMost(int count) {
    if (oneOrMore().size() > count) {
      throw new IllegalArgumentException("may list at most " + count);
    }
    return this;
  }

  /** The items of a list, where a single value stands for a list of one. */
  public List<YamlValue> oneOrMore() {
    return isList() ? items() : List.of(this);
  }

  /** Reads each item of a list, and leaves out the faulty ones. */
  public <T> List<T> each(Function<YamlValue, T> reader) {
    return items().stream().flatMap(item -> item.attempt(reader).stream()).toList();
  }

  /** Reads a list of mappings that one of their keys tells apart. */
  public <T> SortedMap<String, T> eachById(
      String idKey, List<String> knownKeys, BiFunction<String, YamlMapping, Optional<T>> reader) {
    SortedMap<String, T> byId = new TreeMap<>();
    Set<String> seen = new HashSet<>();
    for (YamlMapping keys : each(item -> item.mapping(knownKeys))) {
      String id = keys.required(idKey, YamlValue::id).orElse("");
      if (!id.isEmpty() && !seen.add(id)) {
        keys.refuse("the " + idKey + " '" + id + "' is used twice");
      }
      reader.apply(id, keys).ifPresent(read -> byId.put(id, read));
    }
    return byId;
  }

  public YamlMapping mapping(List<String> knownKeys) {
    Map<String, YamlValue> entries = entries();
    List<String> unknown =
        entries.keySet().stream().filter(name -> !knownKeys.contains(name)).toList();
    for (String name : unknown) {
      faults.add(
          keyLine(name),
          "unknown key '"
              + name
              + "'"
              + (key.isEmpty() ? "" : " in " + key)
              + "; "
              + (name.matches("\\d+")
                  ? "if it is the rest of a number, write that with a decimal point and no comma"
                  : Choices.hint(name, knownKeys)));
    }
    return new YamlMapping(this, entries);
  }

  /** As {@link #mapping}, but throws a {@link BadInputException} at the first faulty key. */
  public YamlMapping strictMapping(String... knownKeys) {
    List<String> known = List.of(knownKeys);
    try {
      return new YamlMapping(
          this,
          entries(
              (name, isRepeated) -> {
                if (isRepeated) {
                  throw name.fault(givenTwice(name));
                }
                if (!known.contains(name.text())) {
                  throw name.fault(
                      "unknown key '" + name.text() + "'; " + Choices.hint(name.text(), known));
                }
              }));
    } catch (IllegalArgumentException e) {
      throw fault(String.valueOf(e.getMessage()));
    }
  }

  public Map<String, YamlValue> entries() {
    return entries(
        (name, isRepeated) -> {
          if (isRepeated) {
            name.refuse(givenTwice(name));
          }
        });
  }

  private Map<String, YamlValue> entries(BiConsumer<YamlValue, Boolean> checkKey) {
    Map<String, YamlValue> entries = new LinkedHashMap<>();
    for (NodeTuple entry : tuples()) {
      YamlValue name = child(key, entry.getKeyNode());
      checkKey.accept(
          name, entries.put(name.text(), child(name.text(), entry.getValueNode())) != null);
    }
    return entries;
  }

  private static String givenTwice(YamlValue name) {
    return "the key '" + name.text() + "' is given twice";
  }

  private int keyLine(String name) {
    return tuples().stream()
        .map(entry -> child(key, entry.getKeyNode()))
        .filter(found -> found.text().equals(name))
        .findFirst()
        .orElse(this)
        .line();
  }

  private List<NodeTuple> tuples() {
    if (!(node instanceof MappingNode mapping)) {
      throw new IllegalArgumentException("expected keys with values, written as 'key: value'");
    }
    return mapping.getValue();
  }
}
