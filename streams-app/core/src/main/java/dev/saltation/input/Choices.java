package dev.saltation.input;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Matches a word against the words that are allowed in its place. */
public final class Choices {
  private Choices() {}

  /** A constant as users spell it: {@code FINE_COAL_DUST} is {@code fine-coal-dust}. */
  public static String spelling(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static <E extends Enum<E>> E parse(Class<E> type, String word) {
    return parse(List.of(type.getEnumConstants()), Choices::spelling, word);
  }

  public static <T> T parse(List<T> choices, Function<T, String> spelling, String word) {
    for (T choice : choices) {
      if (spelling.apply(choice).equalsIgnoreCase(word.strip())) {
        return choice;
      }
    }
    throw new IllegalArgumentException(
        "'"
            + word
            + "' is not one of "
            + choices.stream().map(spelling).collect(Collectors.joining(", ")));
  }

  /** The end of a message about an unknown word: the nearest known one, or else all of them. */
  public static String hint(String unknown, Collection<String> known) {
    String word = unknown.toLowerCase(Locale.ROOT);
    return known.stream()
        .filter(candidate -> distance(word, candidate) <= Math.max(2, word.length() / 3))
        .min(Comparator.comparingInt(candidate -> distance(word, candidate)))
        .map(nearest -> "did you mean '" + nearest + "'?")
        .orElse(known.isEmpty() ? "there is none" : "expected one of " + String.join(", ", known));
  }

  private static int distance(String word, String candidate) {
    // The commonest slip is a key without its unit.
    return candidate.startsWith(word + "_")
        ? 1
        : LevenshteinDistance.getDefaultInstance().apply(word, candidate);
  }
}
