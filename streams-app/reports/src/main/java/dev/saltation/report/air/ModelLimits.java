package dev.saltation.report.air;

import dev.saltation.caution.Caution;
import dev.saltation.caution.CautionText;
import java.util.List;
import java.util.stream.Stream;

/** What must stand beside every modelled concentration. */
public final class ModelLimits {

  private ModelLimits() {}

  public static List<String> in(CautionText words) {
    return words.of(
        Stream.of("model.terrain", "model.side", "model.timing", "model.verdict")
            .map(Caution::of)
            .toList());
  }
}
