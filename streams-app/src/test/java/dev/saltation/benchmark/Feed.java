package dev.saltation.benchmark;

import dev.saltation.fact.WindReading;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.ObjLongConsumer;
import java.util.stream.Collectors;

/** The readings of some mines in their order of arrival, with the moment at which each was sent. */
final class Feed {
  static final int WEEK_MINUTES = 7 * Mine.MINUTES_A_DAY;

  /** A station, numbered across the mines, and one of its minutes or hours. */
  record Slot(int station, int index) {}

  private final List<Mine> mines;
  private final double lateShare;
  private final Map<Integer, List<Slot>> heldUntilMinute = new HashMap<>();
  private final Deque<Slot> due = new ArrayDeque<>();
  private final Random random = new Random(7);
  private final List<Slot> sent = new ArrayList<>();
  private int minute;

  /** Late readings are held back by anything up to a week. */
  Feed(List<Mine> mines, double lateShare) {
    this.mines = mines;
    this.lateShare = lateShare;
  }

  void define(Deployment deployment) {
    mines.forEach(mine -> deployment.send(mine, mine.definition()));
    deployment.flush();
  }

  int stations() {
    return 2 * mines.size();
  }

  Slot next() {
    while (due.isEmpty()) {
      due.addAll(heldUntilMinute.getOrDefault(minute, List.of()));
      heldUntilMinute.remove(minute);
      for (int station = 0; station < stations(); station++) {
        Collection<Slot> queue =
            random.nextDouble() < lateShare
                ? heldUntilMinute.computeIfAbsent(
                    minute + 1 + random.nextInt(WEEK_MINUTES), unused -> new ArrayList<>())
                : due;
        queue.add(new Slot(station, minute));
      }
      minute++;
    }
    sent.add(due.getFirst());
    return due.removeFirst();
  }

  void send(Slot slot, Deployment deployment) {
    deployment.send(mines.get(slot.station / 2), reading(slot));
  }

  /** Sends readings at a steady rate, and tells the watcher when each was due. */
  void sendPaced(
      int count, int readingsPerS, Deployment deployment, ObjLongConsumer<Slot> watcher) {
    long startNanos = System.nanoTime();
    for (int number = 0; number < count; number++) {
      // Ten at a time, since a thread cannot be woken every 0.2 ms for free.
      long dueNanos = startNanos + TimeUnit.SECONDS.toNanos(number - number % 10) / readingsPerS;
      Rig.pauseUntil(dueNanos);
      Slot reading = next();
      watcher.accept(reading, dueNanos);
      send(reading, deployment);
    }
  }

  /** What {@code calc} makes of all that was sent. */
  Expected expected() {
    Expected expected = new Expected();
    sent.stream()
        .collect(Collectors.groupingBy(slot -> mines.get(slot.station / 2)))
        .forEach((mine, slots) -> expected.add(mine, slots.stream().map(this::reading)));
    return expected;
  }

  private WindReading reading(Slot slot) {
    return mines.get(slot.station / 2).wind(slot.station % 2, slot.index);
  }
}
