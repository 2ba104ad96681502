package dev.saltation.stationfile.table;

import dev.saltation.input.BadInputException;
import dev.saltation.input.Problem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What was understood of one table and what was wrong in it, gathered in bounded memory. */
public final class Findings {
  private static final int MOST_LISTED = 20;

  /** Hears of every bad row and cell, also of those past the listed ones. */
  @FunctionalInterface
  public interface Listener {
    Listener NONE = (line, cause, skipsRow) -> {};

    void found(long line, String cause, boolean skipsRow);
  }

  private final String file;
  private final Listener listener;
  private final Decisions decisions;
  private final Map<String, Set<String>> understood = new LinkedHashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Set<String> shownElsewhere = new HashSet<>();
  private final List<Problem> problems = new ArrayList<>();
  private final Set<String> doubts = new LinkedHashSet<>();
  private long warningsLeftOut;
  private long problemCount;
  private long skippedRows;

  public Findings(String file) {
    this(file, Listener.NONE);
  }

  public Findings(String file, Listener listener) {
    this(file, listener, new Decisions());
  }

  /** Those of a table in the input, which hears of its faults and keeps its decisions. */
  public static Findings of(String file, Input input) {
    return new Findings(file, input.faultListener(), input.decisions());
  }

  private Findings(String file, Listener listener, Decisions decisions) {
    this.file = file;
    this.listener = listener;
    this.decisions = decisions;
  }

  public Decisions decisions() {
    return decisions;
  }

  public void understood(String topic, String how) {
    Set<String> ways = understood.computeIfAbsent(topic, unused -> new LinkedHashSet<>());
    ways.add(ways.size() < MOST_LISTED || ways.contains(how) ? how : "...");
  }

  public void warn(String warning) {
    if (warnings.size() < MOST_LISTED) {
      warnings.add(warning);
    } else if (!warnings.contains(warning)) {
      warningsLeftOut++;
    }
  }

  /**
   * A warning that the facts or the listed problems carry too, so that no report need repeat it.
   */
  public void remark(String warning) {
    warn(warning);
    if (warnings.contains(warning)) {
      shownElsewhere.add(warning);
    }
  }

  /** The warnings that only this reading of the table can give. */
  public List<String> readingWarnings() {
    return warnings().stream().filter(warning -> !shownElsewhere.contains(warning)).toList();
  }

  /** A fault that leaves the rest of its row in use. */
  public void badCell(long line, String cause) {
    list(line, cause);
    listener.found(line, cause, false);
  }

  public void badRow(long line, String cause) {
    skippedRows++;
    list(line, "row skipped: " + cause);
    listener.found(line, cause, true);
  }

  private void list(long line, String cause) {
    if (problemCount++ < MOST_LISTED) {
      problems.add(new Problem(file, line, cause));
    }
  }

  /** The exception for something that the user must settle before the table can be read. */
  public BadInputException refusal(long line, String cause) {
    return new BadInputException(
        Stream.concat(doubts.stream(), Stream.of(new Problem(file, line, cause).toString()))
            .collect(Collectors.joining("\n")));
  }

  /** Something that the user must settle. The search goes on, so that one run lists them all. */
  public void doubt(long line, String cause) {
    doubt(new Problem(file, line, cause).toString());
  }

  /** A doubt whose message names its file already. */
  public void doubt(String message) {
    if (doubts.size() < MOST_LISTED) {
      doubts.add(message);
    }
  }

  public boolean hasDoubts() {
    return !doubts.isEmpty();
  }

  /** Refuses the table if anything is in doubt, with a line for each doubt. */
  public void refuseIfInDoubt() {
    if (hasDoubts()) {
      throw new BadInputException(String.join("\n", doubts));
    }
  }

  public Map<String, String> understanding() {
    Map<String, String> joined = new LinkedHashMap<>();
    understood.forEach((topic, ways) -> joined.put(topic, String.join("; ", ways)));
    return joined;
  }

  public List<String> warnings() {
    return Stream.concat(
            warnings.stream(),
            warningsLeftOut == 0
                ? Stream.empty()
                : Stream.of(warningsLeftOut + " more warnings are not listed"))
        .toList();
  }

  /** The first ones found, in the order of their lines. */
  public List<Problem> problems() {
    return problems.stream().sorted(Comparator.comparingLong(Problem::line)).toList();
  }

  public long problemCount() {
    return problemCount;
  }

  public long skippedRows() {
    return skippedRows;
  }
}
