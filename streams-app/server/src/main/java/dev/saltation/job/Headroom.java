package dev.saltation.job;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Tells when the heap or the disk is so full that a job must stop, before the pipeline finds out.
 */
final class Headroom {
  private static final double MOST_HEAP_SHARE = 0.8;
  private static final long LEAST_FREE_DISK_MIB = 256;
  private static final long MEBIBYTE = 1024 * 1024;

  /** The pool that long-lived objects end in. Only those pools support a usage threshold. */
  private static final List<MemoryPoolMXBean> OLD_GENERATION =
      ManagementFactory.getMemoryPoolMXBeans().stream()
          .filter(pool -> pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported())
          .toList();

  private Headroom() {}

  static void checkHeap() {
    if (isNearlyFull(MemoryPoolMXBean::getCollectionUsage)) {
      // What the last full collection left may have been freed since.
      System.gc();
      if (isNearlyFull(MemoryPoolMXBean::getUsage)) {
        throw new LimitReachedException(
            "This needs more than the %d%% of the server's heap of %d MiB that may be in use during a job. Ask for a shorter period, or start the server with a higher -Xmx in JAVA_OPTS."
                .formatted(
                    Math.round(100 * MOST_HEAP_SHARE),
                    Runtime.getRuntime().maxMemory() / MEBIBYTE));
      }
    }
  }

  static void checkDisk(Path scratch) {
    checkDisk(scratch, 0);
  }

  static void checkDisk(Path scratch, long neededBytes) {
    // It is 0 where the system cannot tell.
    long totalBytes = scratch.toFile().getTotalSpace();
    if (totalBytes > 0
        && scratch.toFile().getUsableSpace() - neededBytes < LEAST_FREE_DISK_MIB * MEBIBYTE) {
      throw new LimitReachedException(
          "A job must leave "
              + LEAST_FREE_DISK_MIB
              + " MiB free on the disk of the server's data folder. Make room there, and ask again.");
    }
  }

  private static boolean isNearlyFull(Function<MemoryPoolMXBean, @Nullable MemoryUsage> measure) {
    return OLD_GENERATION.stream()
        .map(measure)
        .anyMatch(
            usage ->
                usage != null
                    && usage.getMax() > 0
                    && usage.getUsed() > MOST_HEAP_SHARE * usage.getMax());
  }
}
