package dev.saltation.stationfile.table;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The settings by which a file was read, and those that it leaves in doubt, for a form in which the
 * user chooses. {@link Findings} has the same in words.
 *
 * <p>A setting is named as in a station's {@code file} block, or is a column's role.
 */
public final class Decisions {
  public static final String CLOCK = "clock";
  public static final String WIND_UNIT = "wind_unit";
  public static final String RAIN_UNIT = "rain_unit";
  public static final String DATES = "dates";
  public static final String STAMP = "stamp";

  /** The site's station that the rows are from. */
  public static final String STATION = "station";

  /** Whether the rain column holds amounts or a counter. */
  public static final String RAIN_KIND = "rain_kind";

  /** The role of a file's one unnamed variable. */
  public static final String VARIABLE = "variable";

  /** The sheet or the entry to read. */
  public static final String PART = "part";

  /**
   * A column that a role can be given.
   *
   * @param value how {@code --column} names it
   * @param sample its first value, or empty
   */
  public record Column(String value, String name, String sample) {}

  private final Map<String, String> taken = new LinkedHashMap<>();
  private final Set<String> stated = new LinkedHashSet<>();
  private final Map<String, List<String>> open = new LinkedHashMap<>();
  private List<Column> columns = List.of();

  /** Of several values, as the stations of one file may have, the first is kept. */
  public void take(String setting, String value) {
    taken.putIfAbsent(setting, value);
  }

  /** Notes that the file itself states the setting, so that no option changes it. */
  public void noteStated(String setting) {
    stated.add(setting);
  }

  /** With no candidates, any of the setting's usual values may be the right one. */
  public void ask(String setting, List<String> candidates) {
    open.putIfAbsent(setting, List.copyOf(candidates));
  }

  public void offer(List<Column> all) {
    columns = List.copyOf(all);
  }

  public Map<String, String> taken() {
    Map<String, String> settled = new LinkedHashMap<>(taken);
    settled.keySet().removeAll(open.keySet());
    return settled;
  }

  public List<String> stated() {
    return List.copyOf(stated);
  }

  /** The settings in doubt, each with its candidates. */
  public Map<String, List<String>> open() {
    return new LinkedHashMap<>(open);
  }

  public List<Column> columns() {
    return columns;
  }
}
