package dev.saltation.server;

import dev.saltation.avro.RestatementRecord;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Tells an administrator where a rebuild or a restore has moved figures. */
public final class RestatedSources {
  private RestatedSources() {}

  /** A line for each source. The days of each must be in order. */
  public static List<String> describe(Collection<RestatementRecord> restated) {
    return restated.stream()
        .collect(
            Collectors.groupingBy(
                day -> "  site '" + day.getSite() + "', source '" + day.getSource() + "'",
                TreeMap::new,
                Collectors.mapping(RestatementRecord::getDay, Collectors.toList())))
        .entrySet()
        .stream()
        .map(source -> source.getKey() + ": " + daysIn(source.getValue()))
        .toList();
  }

  private static String daysIn(List<String> days) {
    return days.size() == 1
        ? days.get(0)
        : days.size() + " days, from " + days.get(0) + " to " + days.get(days.size() - 1);
  }
}
