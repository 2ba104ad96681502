package dev.saltation.caution;

import dev.saltation.input.ShellWords;
import dev.saltation.method.Masses;
import dev.saltation.result.SuspectGust;
import dev.saltation.site.Site;
import dev.saltation.site.Source;
import dev.saltation.time.Millis;
import dev.saltation.time.Moment;
import dev.saltation.time.Span;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.ToDoubleFunction;

/** Finds the figures that rest heavily on suspect gusts, and names those readings. */
public final class SuspectGustCautions {
  /** The share of a figure from which doubtful readings are worth a warning. */
  public static final double WARN_ABOVE_PCT = 10;

  private static final int MOST_FIGURES_LISTED = 10;
  private static final int MOST_READINGS_LISTED = 20;

  /** An exclusion voids every reading stamped in it, so it is kept short. */
  private static final int LONGEST_EXCLUSION_S = 60;

  private record Share(Source source, String period, double pct) {
    boolean isWhole() {
      return period.isEmpty();
    }
  }

  private final Site site;
  private final List<Share> shares = new ArrayList<>();

  /** Each reading as it weighed on the source that it weighed on most. */
  private final SortedMap<String, Map<Long, SuspectGust>> byStationAndStamp = new TreeMap<>();

  public SuspectGustCautions(Site site) {
    this.site = site;
  }

  /**
   * Checks one figure that is shown.
   *
   * @param period its label, or empty for the whole span
   * @param gusts those of its period
   */
  public void check(
      Source source, String period, Masses gross, Masses net, List<SuspectGust> gusts) {
    double pct =
        Math.max(
            sharePct(gusts, SuspectGust::grossPm10Kg, gross),
            sharePct(gusts, SuspectGust::netPm10Kg, net));
    if (pct > WARN_ABOVE_PCT) {
      shares.add(new Share(source, period, pct));
      for (SuspectGust gust : gusts) {
        byStationAndStamp
            .computeIfAbsent(gust.station(), unused -> new TreeMap<>())
            .merge(
                gust.stampMs(),
                gust,
                BinaryOperator.maxBy(Comparator.comparingDouble(SuspectGust::grossPm10Kg)));
      }
    }
  }

  /** The figures, and then for each station its readings and the commands that would void them. */
  public List<Caution> list() {
    if (shares.isEmpty()) {
      return List.of();
    }
    List<Caution> figures =
        shares.stream()
            .sorted(
                Comparator.comparing((Share share) -> !share.isWhole())
                    .thenComparingDouble(share -> -share.pct))
            .map(
                share ->
                    Caution.of(
                        share.isWhole() ? "share" : "suspect.period",
                        share.source,
                        Math.round(share.pct),
                        share.period))
            .toList();
    List<Caution> cautions = new ArrayList<>();
    cautions.add(Caution.of("suspect", Caution.atMost(MOST_FIGURES_LISTED, figures)));
    byStationAndStamp.forEach(
        (station, gusts) -> cautions.addAll(readingsOf(station, gusts.values())));
    return cautions;
  }

  private List<Caution> readingsOf(String station, Collection<SuspectGust> gusts) {
    List<SuspectGust> heaviest =
        gusts.stream()
            .sorted(Comparator.comparingDouble(gust -> -gust.grossPm10Kg()))
            .limit(MOST_READINGS_LISTED)
            .sorted(Comparator.comparingLong(SuspectGust::stampMs))
            .toList();
    List<Caution> named = new ArrayList<>();
    heaviest.forEach(
        gust ->
            named.add(
                Caution.of("suspect.reading", time(gust.stampMs()), gust.gustMS(), gust.meanMS())));
    if (gusts.size() > heaviest.size()) {
      named.add(Caution.of("suspect.more", gusts.size() - heaviest.size()));
    }
    // While a new definition is being worked in, the hours may still name a station that is gone.
    Object owner =
        site.stations().containsKey(station) ? site.stations().get(station) : "'" + station + "'";
    List<Caution> cautions = new ArrayList<>(List.of(Caution.of("suspect.station", owner, named)));
    heaviest.forEach(gust -> cautions.add(Caution.of("command", exclusionOf(gust))));
    return cautions;
  }

  /** What an exclusion must span to void the reading. */
  public static Span stampsToVoid(SuspectGust gust) {
    return new Span(
        gust.stampMs() - Math.min(gust.intervalS(), LONGEST_EXCLUSION_S) * Millis.SECOND,
        gust.stampMs());
  }

  private String exclusionOf(SuspectGust gust) {
    return "saltation event exclusion --site-id=%s --station=%s --name wind --time %s --until %s"
        .formatted(
            ShellWords.quoted(site.id()),
            ShellWords.quoted(gust.station()),
            time(stampsToVoid(gust).afterMs()),
            time(gust.stampMs()));
  }

  private String time(long epochMs) {
    return Moment.label(epochMs, site.zone());
  }

  private static double sharePct(
      List<SuspectGust> gusts, ToDoubleFunction<SuspectGust> pm10Kg, Masses whole) {
    return whole.pm10Kg() > 0 ? 100 * gusts.stream().mapToDouble(pm10Kg).sum() / whole.pm10Kg() : 0;
  }
}
