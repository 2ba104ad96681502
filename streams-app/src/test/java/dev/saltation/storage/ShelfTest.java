package dev.saltation.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShelfTest {
  private static final Codec<Long> CODEC = Codec.of(Encoder::whole, Decoder::whole);

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 100})
  void behavesAsASortedMapHoweverLittleItCaches(int newestKept) {
    Random random = new Random(newestKept);
    SiteStorage storage = new SiteStorage(new MemoryByteStore(), "site");
    storage.shelf(Kind.WIND, "neighbour", CODEC, 1).put(0, -1L);
    Shelf<Long> shelf = storage.shelf(Kind.WIND, "mast", CODEC, newestKept);
    NavigableMap<Long, Long> expected = new TreeMap<>();
    for (long step = 0; step < 3000; step++) {
      long number = random.nextInt(30) - 15L;
      Long value = random.nextInt(3) == 0 ? null : step;
      shelf.replace(number, value);
      expected.compute(number, (key, old) -> value);
      if (random.nextInt(20) == 0) {
        storage.save();
        shelf = storage.shelf(Kind.WIND, "mast", CODEC, newestKept);
      }
      long probe = random.nextInt(34) - 17L;
      assertThat(shelf.get(probe)).isEqualTo(expected.get(probe));
      assertThat(shelf.atOrBelow(probe).orElse(null)).isEqualTo(expected.floorEntry(probe));
      assertThat(shelf.atOrAbove(probe).orElse(null)).isEqualTo(expected.ceilingEntry(probe));
      assertThat(shelf.between(probe, probe + 9)).isEqualTo(expected.subMap(probe, probe + 10));
    }
  }
}
