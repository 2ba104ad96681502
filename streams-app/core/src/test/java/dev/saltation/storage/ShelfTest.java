package dev.saltation.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.saltation.time.Millis;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShelfTest {
  private static final Codec<Long> CODEC = Codec.of(Encoder::whole, Decoder::whole);

  @ParameterizedTest
  @CsvSource({"1, 30", "3, 30", "100, 30", "2, 400"})
  void behavesAsASortedMapHoweverLittleItCaches(int newestKept, int numbers) {
    assertSortedMap(storage -> storage.shelf(Kind.WIND, "mast", CODEC, newestKept), numbers, 1);
  }

  @Test
  void hoursStoredByThePageBehaveTheSame() {
    assertSortedMap(storage -> storage.hourShelf(Kind.WIND, "mast", CODEC), 200, Millis.HOUR / 2);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void lookingUpOldNumbersInOrderScansTheStoreOnceForManyEntries(boolean removesThem) {
    int[] uses = {0};
    SiteStorage storage =
        new SiteStorage(new GuardedStore(new MemoryByteStore(), () -> uses[0]++), "site");
    Shelf<Long> shelf = storage.shelf(Kind.WIND, "mast", CODEC, 1);
    LongStream.range(0, 300).forEach(entry -> shelf.put(entry * 1000, entry));
    storage.save();
    uses[0] = 0;

    for (long number = 0; number < 300_000; number += 10) {
      assertThat(shelf.atOrBelow(number).orElseThrow().getValue()).isEqualTo(number / 1000);
      if (removesThem && number % 1000 == 990) {
        shelf.remove(number - 990);
      }
    }

    assertThat(uses[0]).as("for 30,000 searches").isLessThan(1000);
  }

  @Test
  void removingEntriesFromTheNewestBackLeavesNoRangeToSearchAgainAfterEachSave() {
    int[] uses = {0};
    SiteStorage storage =
        new SiteStorage(new GuardedStore(new MemoryByteStore(), () -> uses[0]++), "site");
    Shelf<Long> shelf = storage.shelf(Kind.WIND, "mast", CODEC, 4);
    LongStream.range(0, 300).forEach(entry -> shelf.put(entry, entry));
    for (long entry = 299; entry > 100; entry--) {
      shelf.remove(entry);
      assertThat(shelf.atOrBelow(Long.MAX_VALUE).orElseThrow().getKey()).isEqualTo(entry - 1);
    }
    storage.save();
    uses[0] = 0;

    assertThat(shelf.atOrBelow(Long.MAX_VALUE).orElseThrow().getKey()).isEqualTo(100);
    assertThat(uses[0]).isZero();
  }

  private static void assertSortedMap(
      Function<SiteStorage, Shelf<Long>> open, int numbers, long apart) {
    Random random = new Random(numbers);
    SiteStorage storage = new SiteStorage(new MemoryByteStore(), "site");
    storage.shelf(Kind.WIND, "neighbour", CODEC, 1).put(0, -1L);
    Shelf<Long> shelf = open.apply(storage);
    NavigableMap<Long, Long> expected = new TreeMap<>();
    for (long step = 0; step < 3000; step++) {
      long number = (random.nextInt(numbers) - numbers / 2) * apart;
      Long value = random.nextInt(3) == 0 ? null : step;
      shelf.replace(number, value);
      expected.compute(number, (key, old) -> value);
      if (random.nextInt(20) == 0) {
        storage.save();
        shelf = random.nextBoolean() ? shelf : open.apply(storage);
      }
      long probe = (random.nextInt(numbers + 4) - numbers / 2 - 2) * apart;
      assertThat(shelf.get(probe)).isEqualTo(expected.get(probe));
      assertThat(shelf.atOrBelow(probe).orElse(null)).isEqualTo(expected.floorEntry(probe));
      assertThat(shelf.atOrAbove(probe).orElse(null)).isEqualTo(expected.ceilingEntry(probe));
      long last = probe + random.nextInt(numbers) * apart;
      assertThat(shelf.between(probe, last)).isEqualTo(expected.subMap(probe, true, last, true));
      if (random.nextInt(10) == 0) {
        List<Long> downwards = new ArrayList<>();
        shelf.walkDown(probe, (key, each) -> downwards.add(each));
        assertThat(downwards)
            .isEqualTo(List.copyOf(expected.headMap(probe, true).descendingMap().values()));
      }
    }
  }
}
