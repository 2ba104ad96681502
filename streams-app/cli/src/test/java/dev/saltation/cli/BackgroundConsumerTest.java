package dev.saltation.cli;

import static dev.saltation.cli.BackgroundConsumer.BATCH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BackgroundConsumerTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, BATCH - 1, BATCH, BATCH + 1, 20 * BATCH + 7})
  void passesOnEveryItemInOrder(int count) {
    List<Integer> items = IntStream.range(0, count).boxed().toList();
    List<Integer> taken = new ArrayList<>();

    passOn(items.stream(), taken::add);

    assertThat(taken.equals(items)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2 * BATCH + 1, 3 * BATCH + 1})
  void aFailureComesThroughAsItIsAndNothingFollowsIt(int failing) {
    RuntimeException refusal = new IllegalArgumentException("refused");
    List<Integer> taken = new ArrayList<>();
    Consumer<Integer> consumer =
        item -> {
          if (item == failing) {
            throw refusal;
          }
          taken.add(item);
        };

    assertThatThrownBy(() -> passOn(IntStream.range(0, 3 * BATCH + 5).boxed(), consumer))
        .isSameAs(refusal);
    assertThat(taken).hasSize(failing);
  }

  @Test
  void soDoesAShortageOfMemory() {
    assertThatThrownBy(
            () ->
                passOn(
                    IntStream.range(0, BATCH).boxed(),
                    item -> {
                      throw new OutOfMemoryError();
                    }))
        .isInstanceOf(OutOfMemoryError.class);
  }

  private static void passOn(Stream<Integer> items, Consumer<Integer> consumer) {
    try (BackgroundConsumer<Integer> background = new BackgroundConsumer<>(consumer)) {
      items.forEach(background);
      background.finish();
    }
  }
}
