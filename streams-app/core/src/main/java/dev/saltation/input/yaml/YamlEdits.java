package dev.saltation.input.yaml;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** Sets keys in a YAML text without touching its other characters, which dumping it again would. */
public final class YamlEdits {
  private record Edit(int from, int to, String text) {}

  private final String text;
  private final List<Edit> edits = new ArrayList<>();

  public YamlEdits(String text) {
    this.text = text;
  }

  /**
   * Puts a key in place of the first of the displaced keys that a mapping has, or else after its
   * last plain entry. Throws {@link IllegalArgumentException} where the old value is shared.
   *
   * @param rows the value, in flow style
   */
  public void put(YamlMapping keys, List<String> displaced, String key, List<String> rows) {
    MappingNode mapping = (MappingNode) keys.whole().node();
    Optional<NodeTuple> old =
        mapping.getValue().stream()
            .filter(
                entry ->
                    entry.getKeyNode() instanceof ScalarNode name
                        && displaced.contains(name.getValue()))
            .findFirst();
    NodeTuple anchor = old.orElseGet(() -> plainEntryOf(mapping));
    int column = mapping.getValue().get(0).getKeyNode().getStartMark().orElseThrow().getColumn();
    String entry = key + ": " + String.join("\n" + " ".repeat(column + key.length() + 2), rows);
    int endsAt = endOf(anchor.getValueNode());
    if (old.isPresent()) {
      if (isShared(anchor.getValueNode())) {
        throw new IllegalArgumentException(
            "its place at line "
                + keys.whole().line()
                + " has an anchor or an alias; remove that first");
      }
      edits.add(new Edit(indexOf(anchor.getKeyNode().getStartMark()), endsAt, entry));
    } else if (mapping.getFlowStyle() == FlowStyle.FLOW) {
      edits.add(new Edit(endsAt, endsAt, ",\n" + " ".repeat(column) + entry));
    } else {
      int lineEnd = (text + "\n").indexOf('\n', endsAt);
      edits.add(new Edit(lineEnd, lineEnd, "\n" + " ".repeat(column) + entry));
    }
  }

  public String text() {
    StringBuilder edited = new StringBuilder(text);
    edits.stream()
        .sorted(Comparator.comparingInt(Edit::from).reversed())
        .forEach(edit -> edited.replace(edit.from, edit.to, edit.text));
    return edited.toString();
  }

  /** The last entry whose value is on its key's own line, so that it is clear where it ends. */
  private static NodeTuple plainEntryOf(MappingNode mapping) {
    return mapping.getValue().stream()
        .filter(
            entry ->
                entry.getValueNode() instanceof ScalarNode value
                    && !value.getValue().isEmpty()
                    && !isShared(value)
                    && value.getEndMark().orElseThrow().getLine()
                        == entry.getKeyNode().getStartMark().orElseThrow().getLine())
        .reduce((earlier, later) -> later)
        .orElseThrow(() -> new IllegalArgumentException("its id is not written plainly"));
  }

  private static boolean isShared(Node node) {
    return node.getAnchor().isPresent()
        || (node instanceof SequenceNode list
            && list.getValue().stream().anyMatch(YamlEdits::isShared));
  }

  /** A block list's own end lies past the comments that follow it. */
  private int endOf(Node node) {
    return node instanceof SequenceNode list && list.getFlowStyle() == FlowStyle.BLOCK
        ? endOf(list.getValue().get(list.getValue().size() - 1))
        : indexOf(node.getEndMark());
  }

  private int indexOf(Optional<Mark> mark) {
    return text.offsetByCodePoints(0, mark.orElseThrow().getIndex());
  }
}
