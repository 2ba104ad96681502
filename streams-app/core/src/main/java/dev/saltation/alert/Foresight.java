package dev.saltation.alert;

import dev.saltation.outlook.Foreseen;
import dev.saltation.site.ResponsePlan;
import dev.saltation.storage.Codec;
import dev.saltation.storage.Kind;
import dev.saltation.storage.SiteStorage;
import dev.saltation.time.Millis;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The levels of the response plan that the outlook has raised. They outlast a restart. */
final class Foresight {

  /** If the outlook is no longer renewed, its levels must not stay for ever. */
  private static final long STANDS_FOR_MS = 2 * Millis.HOUR;

  private record Entry(String level, Foreseen foreseen, long untilMs) {}

  private static final Codec<List<Entry>> CODEC =
      Codec.of(
          (out, entries) ->
              out.list(
                  entries,
                  (each, entry) ->
                      each.text(entry.level)
                          .real(entry.foreseen.chancePct())
                          .whole(entry.foreseen.startsMs())
                          .real(entry.foreseen.pm10Kg())
                          .text(entry.foreseen.source())
                          .flag(entry.foreseen.isUnlikely())
                          .whole(entry.untilMs)),
          in ->
              in.list(
                  each ->
                      new Entry(
                          each.text(),
                          new Foreseen(
                              each.real(), each.whole(), each.real(), each.text(), each.flag()),
                          each.whole())));

  private final SiteStorage storage;
  private List<Entry> entries;

  Foresight(SiteStorage storage) {
    this.storage = storage;
    entries = storage.get(Kind.FORESIGHT, "", CODEC).orElse(List.of());
  }

  /** A level that is no longer met stays for its {@code closes_after}, so that it does not flap. */
  void replace(Map<String, Foreseen> met, ResponsePlan plan, long nowMs) {
    List<Entry> next = new ArrayList<>();
    met.forEach((level, foreseen) -> next.add(new Entry(level, foreseen, nowMs + STANDS_FOR_MS)));
    for (Entry old : entries) {
      if (old.untilMs > nowMs && !met.containsKey(old.level)) {
        plan.level(old.level)
            .ifPresent(
                level ->
                    next.add(
                        new Entry(
                            old.level,
                            old.foreseen,
                            Math.min(old.untilMs, nowMs + level.closesAfterMs()))));
      }
    }
    entries = next;
    storage.put(Kind.FORESIGHT, "", CODEC, entries);
  }

  @Nullable Foreseen of(ResponsePlan.Level level, long nowMs) {
    return entries.stream()
        .filter(
            entry ->
                entry.level.equals(level.name())
                    && entry.untilMs > nowMs
                    && !level.ahead().isEmpty())
        .map(Entry::foreseen)
        .findFirst()
        .orElse(null);
  }

  /** When the next of them ends, or {@link Long#MAX_VALUE}. */
  long dueMs(long nowMs) {
    return entries.stream()
        .mapToLong(Entry::untilMs)
        .filter(untilMs -> untilMs > nowMs)
        .min()
        .orElse(Long.MAX_VALUE);
  }
}
