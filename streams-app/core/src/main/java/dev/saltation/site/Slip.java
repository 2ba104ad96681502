package dev.saltation.site;

import static java.util.Objects.requireNonNull;

import dev.saltation.input.yaml.YamlFaults;
import dev.saltation.input.yaml.YamlValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A value in a site file that is valid, but is likelier a slip than meant. It is used as written.
 *
 * @param source the id of the source that it is under, or null for the site's own keys
 * @param written the value's text in the file
 */
public record Slip(Kind kind, @Nullable String source, String key, String written) {
  /** What the writer may have meant. */
  public enum Kind {
    /** {@code 378.000} is 378 here, and 378 thousand in Spanish. */
    THOUSANDS,
    /** A share of 1 where a percentage is asked for. */
    SHARE,
    /** A wind speed where a friction velocity is asked for. */
    WIND_SPEED
  }

  private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2}\\.\\d{3}");

  /** AP-42's highest threshold is 1.33 m/s. This one needs a gust of over 50 m/s on flat ground. */
  private static final double HIGHEST_LIKELY_THRESHOLD_M_S = 3;

  /** Those of a site, in the order of its file. */
  public static List<Slip> in(Site site) {
    YamlFaults faults = new YamlFaults("");
    List<Slip> slips = new ArrayList<>();
    SiteFile.compose(site.text(), faults)
        .map(root -> new YamlValue("", root, site.zone(), faults).entries())
        .orElse(Map.of())
        .forEach(
            (key, value) -> {
              if (key.equals("pm10_cap_t_per_year")) {
                value.entries().values().forEach(cap -> check(null, key, cap, slips));
              } else if (List.of("routes", "watering", "elevation_m").contains(key)) {
                walk(null, value, slips);
              } else if (key.equals("sources")) {
                value
                    .items()
                    .forEach(
                        source ->
                            walk(requireNonNull(source.entries().get("id")).id(), source, slips));
              }
            });
    return slips.stream().distinct().toList();
  }

  /** The slip that a key's number is likely to be, however it was written. */
  public static Optional<Kind> kindOf(String key, double value) {
    boolean isShare =
        value > 0
            && switch (key) {
              case "efficiency_pct", "bulking_pct" -> value <= 1;
              case "silt_pct", "wind_frequency_pct", "share_pct" -> value < 1;
              // Desert soils can be drier than 1%.
              case "moisture_pct", "natural_moisture_pct", "watered_moisture_pct" -> value < 0.2;
              default -> false;
            };
    if (isShare) {
      return Optional.of(Kind.SHARE);
    }
    return key.equals("threshold_m_s") && value > HIGHEST_LIKELY_THRESHOLD_M_S
        ? Optional.of(Kind.WIND_SPEED)
        : Optional.empty();
  }

  private static void walk(@Nullable String source, YamlValue value, List<Slip> slips) {
    if (value.isList()) {
      value.items().forEach(item -> walk(source, item, slips));
    } else if (!value.isMapping()) {
      check(source, value.key(), value, slips);
    } else if (!value.key().equals("basis") && !value.key().equals("times")) {
      value.entries().values().forEach(entry -> walk(source, entry, slips));
    }
  }

  private static void check(
      @Nullable String source, String key, YamlValue value, List<Slip> slips) {
    Optional<Kind> kind =
        switch (key) {
          case "area_m2",
              "base_area_m2",
              "elevation_m",
              "power_kw",
              "pm10_cap_t_per_year",
              "quantity",
              "volume_m3",
              "mass_t",
              "round_trips",
              "length_m" ->
              Optional.of(Kind.THOUSANDS)
                  .filter(unused -> THOUSANDS.matcher(value.text()).matches());
          default ->
              key.endsWith("_pct") || key.equals("threshold_m_s")
                  ? kindOf(key, value.number(any -> any))
                  : Optional.empty();
        };
    kind.ifPresent(found -> slips.add(new Slip(found, source, key, value.text())));
  }
}
