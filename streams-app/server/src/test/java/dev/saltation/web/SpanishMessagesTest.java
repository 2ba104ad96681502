package dev.saltation.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.saltation.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The page translates a message by its English words, so a reworded one must not go unnoticed. */
class SpanishMessagesTest {
  private static final Pattern LITERAL = Pattern.compile("\"((?:[^\"\\\\\\n]|\\\\.)*+)\"");

  @Test
  void everyTranslatedMessageIsStillInTheCode() throws IOException {
    String code = literals();
    List<String> pairs =
        Files.readAllLines(Path.of("src/main/resources/page/engineer/messages-es.js")).stream()
            .filter(line -> line.contains(" | "))
            .toList();

    assertThat(pairs).hasSizeGreaterThan(100);
    assertThat(
            pairs.stream()
                .flatMap(pair -> Stream.of(pair.split(" \\| ", -1)[0].split("[*~]", -1)))
                .filter(words -> !isIn(code, words)))
        .isEmpty();
    assertThat(isIn(code, "a gust below its average is suspect")).isFalse();
  }

  /** A message may be put together from parts, so it is looked for as runs of whole words. */
  private static boolean isIn(String code, String text) {
    List<String> words = List.of(wordsOf(text).split(" ", -1));
    int runs = 1;
    int start = 0;
    for (int end = 1; end <= words.size(); end++) {
      if (!code.contains(" " + String.join(" ", words.subList(start, end)) + " ")) {
        runs++;
        start = end - 1;
      }
    }
    return runs <= 2;
  }

  private static String literals() throws IOException {
    StringBuilder all = new StringBuilder("  ");
    try (Stream<Path> files = Files.walk(Checkout.ROOT.resolve("streams-app"))) {
      for (Path file :
          files.filter(each -> each.toString().matches(".*/src/main/java/.*\\.java")).toList()) {
        LITERAL
            .matcher(Files.readString(file))
            .results()
            .forEach(found -> all.append(wordsOf(found.group(1).replace("\\n", " "))).append(' '));
      }
    }
    return all.toString();
  }

  private static String wordsOf(String text) {
    return text.replaceAll("[^\\p{L}\\p{N}_]+", " ").strip();
  }
}
