package dev.saltation.caution;

import dev.saltation.input.Choices;
import dev.saltation.site.Parameter;
import dev.saltation.site.Site;
import dev.saltation.site.Slip;
import dev.saltation.site.Source;
import dev.saltation.site.SourceParameters;
import dev.saltation.site.Station;
import dev.saltation.site.StationParameters;
import dev.saltation.time.Span;
import dev.saltation.time.Timeline;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;

/** Cautions about the values in a site file. */
public final class SiteCautions {
  private static final int MOST_LISTED = 10;

  private SiteCautions() {}

  /** The values that are likelier slips than meant. */
  public static List<Caution> slips(Site site) {
    return slips(site, source -> true);
  }

  /** Only the slips in the site's own keys and in those of some sources. */
  public static List<Caution> slips(Site site, Predicate<Source> which) {
    List<Caution> cautions = new ArrayList<>();
    for (Slip slip : Slip.in(site)) {
      Source source = slip.source() == null ? null : site.sources().get(slip.source());
      if (source == null || which.test(source)) {
        BigDecimal value = new BigDecimal(slip.written());
        cautions.add(
            Caution.of(
                "slip." + Choices.spelling(slip.kind()),
                source == null ? Caution.of("the-site") : Caution.of("the-source", source),
                slip.key(),
                slip.written(),
                plain(value),
                plain(value.movePointRight(slip.kind() == Slip.Kind.SHARE ? 2 : 3))));
      }
    }
    return cautions;
  }

  /** The values in force during the span that the site file itself marks as assumed. */
  public static List<Caution> assumed(Site site, Span span) {
    List<Caution> parts = new ArrayList<>();
    BiConsumer<Object, List<String>> add =
        (owner, keys) -> {
          if (!keys.isEmpty()) {
            parts.add(Caution.of("assumed.part", owner, keys));
          }
        };
    for (Station station : site.stations().values()) {
      add.accept(station, assumedKeys(station.statedParameters(), StationParameters::listed, span));
    }
    for (Source source : site.sources().values()) {
      add.accept(
          source,
          assumedKeys(
              source.statedParameters(site.coefficients()),
              SourceParameters::listed,
              span.cutBy(source.active())));
    }
    return parts.isEmpty()
        ? List.of()
        : List.of(Caution.of("assumed", Caution.atMost(MOST_LISTED, parts)));
  }

  /** The keys whose values are marked as assumed at any time in the span. */
  public static <P> List<String> assumedKeys(
      Timeline<P> timeline, Function<P, List<Parameter>> listed, Span span) {
    return timeline.stretches().stream()
        .filter(stretch -> !stretch.span().cutBy(span).isEmpty())
        .flatMap(stretch -> listed.apply(stretch.value()).stream())
        .filter(Parameter::isAssumed)
        .map(Parameter::key)
        .distinct()
        .toList();
  }

  private static String plain(BigDecimal value) {
    return value.stripTrailingZeros().toPlainString();
  }
}
