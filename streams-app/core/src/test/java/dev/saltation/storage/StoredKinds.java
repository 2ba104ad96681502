package dev.saltation.storage;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Stream;

/** Tells which kinds of entry a store holds. */
public final class StoredKinds {
  private StoredKinds() {}

  public static Set<Kind> in(ByteStore store) {
    Set<Kind> kinds = EnumSet.noneOf(Kind.class);
    store.scan(
        new byte[0],
        new byte[] {-1},
        ByteStore.Direction.FORWARD,
        (key, value) -> {
          String text = new String(key, ISO_8859_1);
          Stream.of(Kind.values())
              .filter(kind -> kind.letter == text.charAt(text.indexOf(0) + 1))
              .forEach(kinds::add);
          return true;
        });
    return kinds;
  }
}
