package dev.saltation.site;

import dev.saltation.input.Choices;
import dev.saltation.input.yaml.YamlMapping;
import dev.saltation.input.yaml.YamlValue;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads the site file's {@code filing}. */
final class FilingReader {
  private enum Rain {
    MONTHLY,
    YEARLY
  }

  private enum EquivalentPm {
    NONE,
    SANTIAGO
  }

  private static final int MOST_SIGNERS = 6;
  private static final List<String> KEYS =
      List.of(
          "figure",
          "rain",
          "wet_days_per_year",
          "equivalent_pm",
          "owner",
          "owner_id",
          "permit",
          "location",
          "author",
          "date",
          "signers");

  private FilingReader() {}

  static Filing read(
      YamlMapping site, boolean hasGases, List<Phase> phases, List<WateringPlan> watering) {
    YamlMapping keys =
        site.optional("filing", value -> value.mapping(KEYS))
            .orElse(new YamlMapping(site.whole(), Map.of()));
    Optional<Double> wetDays =
        keys.optional("wet_days_per_year", value -> value.number(Range.from(0, 365)));
    Rain rain =
        keys.optional("rain", value -> Choices.parse(Rain.class, value.text()))
            .orElse(wetDays.isPresent() ? Rain.YEARLY : Rain.MONTHLY);
    if (rain == Rain.MONTHLY && wetDays.isPresent()) {
      keys.refuse("wet_days_per_year needs rain: yearly");
    }
    return new Filing(
        keys.optional("figure", value -> Choices.parse(FiledFigure.class, value.text()))
            .orElse(null),
        rain == Rain.YEARLY,
        wetDays.orElse(Double.NaN),
        keys.optional("equivalent_pm", value -> Choices.parse(EquivalentPm.class, value.text()))
                .orElse(EquivalentPm.NONE)
            == EquivalentPm.SANTIAGO,
        hasGases,
        cover(keys),
        phases,
        watering);
  }

  private static Filing.Cover cover(YamlMapping keys) {
    return new Filing.Cover(
        WorkKeys.text(keys, "owner"),
        WorkKeys.text(keys, "owner_id"),
        WorkKeys.text(keys, "permit"),
        WorkKeys.text(keys, "location"),
        WorkKeys.text(keys, "author"),
        keys.optional("date", value -> value.moment().local().toLocalDate()).orElse(null),
        keys.optional("signers", list -> list.atMost(MOST_SIGNERS).each(FilingReader::signer))
            .orElse(List.of()));
  }

  private static Filing.Signer signer(YamlValue value) {
    YamlMapping keys = value.mapping(List.of("name", "role"));
    return new Filing.Signer(WorkKeys.text(keys, "name"), WorkKeys.text(keys, "role"));
  }
}
