package dev.saltation.site;

import dev.saltation.input.yaml.YamlMapping;
import dev.saltation.method.Expression;
import dev.saltation.time.Millis;
import dev.saltation.time.SiteCalendar;
import dev.saltation.time.Span;
import dev.saltation.time.Timeline;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads what one source declares: its phase, its work, its traffic, or its frequency of wind. */
record DeclarationsReader(
    Phases phases, Traffic traffic, YamlMapping keys, EmissionMethod method, Span active) {
  static final List<String> KEYS = List.of("phase", "work", "traffic");

  private static final double YEAR_MS = 365.25 * Millis.DAY;
  private static final int MOST_SOURCE_YEARS = 2000;
  private static final int MOST_ITEM_YEARS = 10_000;

  /** The flows that its {@code traffic} names, each with a span of its own or else the source's. */
  List<Traffic.Flow> flows() {
    return keys.optional(
            "traffic",
            value -> {
              if (!method.isRoad() && method != EmissionMethod.VEHICLE_EXHAUST) {
                throw new IllegalArgumentException("is only for roads and for vehicle-exhaust");
              }
              return traffic.flowsOf(value).stream().map(this::withinTheSourcesSpan).toList();
            })
        .orElse(List.of());
  }

  private Traffic.Flow withinTheSourcesSpan(Traffic.Flow flow) {
    DeclaredWork work = flow.work();
    Span span =
        new Span(
            work.span().afterMs() == Span.ALWAYS.afterMs()
                ? active.afterMs()
                : work.span().afterMs(),
            work.span().untilMs() == Span.ALWAYS.untilMs()
                ? active.untilMs()
                : work.span().untilMs());
    if (span.afterMs() == Span.ALWAYS.afterMs() || span.untilMs() == Span.ALWAYS.untilMs()) {
      throw new IllegalArgumentException(
          "the trips of '"
              + flow.vehicle()
              + "' on route '"
              + flow.route()
              + "' need a start and an end: give them, the route or this source a phase, or dates");
    }
    return new Traffic.Flow(
        flow.route(),
        flow.vehicle(),
        flow.roundTrips(),
        new DeclaredWork(
            work.label(), Phases.closed(span), work.quantity(), work.per(), work.basis()),
        flow.weightT());
  }

  /**
   * The mean weight by kilometre, for each span in which the same flows run. Empty where the source
   * needs none.
   */
  List<Timeline.Stretch<Expression>> fleetWeightsT(List<Traffic.Flow> flows) {
    if (traffic.isFaulty()
        || keys.has(SourceKeys.FLEET_WEIGHT.name())
        || !MethodKeys.of(method).takes(SourceKeys.FLEET_WEIGHT)) {
      return List.of();
    }
    List<Long> edgesMs =
        flows.stream()
            .map(flow -> flow.work().span())
            .flatMap(span -> Stream.of(span.afterMs(), span.untilMs()))
            .distinct()
            .sorted()
            .toList();
    return keys.optional(
            "traffic",
            value ->
                IntStream.range(1, edgesMs.size())
                    .mapToObj(i -> new Span(edgesMs.get(i - 1), edgesMs.get(i)))
                    .flatMap(
                        span ->
                            meanWeightT(flows, span)
                                .map(weightT -> new Timeline.Stretch<>(span, weightT))
                                .stream())
                    .toList())
        .orElse(List.of());
  }

  private Optional<Expression> meanWeightT(List<Traffic.Flow> flows, Span span) {
    SiteCalendar calendar = new SiteCalendar(keys.whole().zone());
    List<Expression> kilometres = new ArrayList<>();
    List<Expression> tonneKilometres = new ArrayList<>();
    Expression weightT = null;
    for (Traffic.Flow flow : flows) {
      DeclaredWork work = flow.work();
      if (work.span().contains(span)) {
        weightT = flow.weightT();
        if (weightT == null) {
          throw new IllegalArgumentException(
              "vehicle '"
                  + flow.vehicle()
                  + "' needs weight_t, or tare_t and load_t; else give the source fleet_weight_t");
        }
        Expression km =
            work.quantity().times(work.repeatsDuring(span, calendar)).named("vehicle_km");
        kilometres.add(km);
        tonneKilometres.add(weightT.times(km));
      }
    }
    traffic.countUses(kilometres.size());
    Expression allKm = Expression.sum(kilometres);
    return Optional.ofNullable(
            kilometres.size() == 1 || allKm.value() == 0
                ? weightT
                : Expression.sum(tonneKilometres).over(allKm))
        .map(mean -> mean.named(SourceKeys.FLEET_WEIGHT.name()));
  }

  /**
   * @param unit that of the source's quantities, unless its parameters are faulty or it takes none
   */
  Declarations read(
      List<Traffic.Flow> flows,
      List<Timeline.Stretch<Expression>> fleetWeightsT,
      Optional<String> unit,
      Optional<Phase> phase) {
    List<DeclaredWork> work = new ArrayList<>(flows.stream().map(Traffic.Flow::work).toList());
    if (!method.isActivity()) {
      keys.find("work").ifPresent(value -> value.refuse("is only for activities"));
    } else {
      unit.flatMap(known -> keys.optional("work", new WorkReader(phases, active, known)::read))
          .ifPresent(work::addAll);
    }
    if (declaresWind(method, keys)) {
      keys.optional(
              SourceKeys.WIND_FREQUENCY.name(),
              value ->
                  new DeclaredWork(
                      "", Phases.closed(active), Expression.of(1), ChronoUnit.DAYS, ""))
          .ifPresent(work::add);
    }
    return new Declarations(
        List.copyOf(work),
        declaresWind(method, keys),
        fleetWeightsT,
        phase.map(Phase::name).orElse(null));
  }

  /** Every hour of declared work is calculated, and every month of each item is kept. */
  static void checkSize(Collection<Source> sources, YamlMapping site) {
    double sourceYears = 0;
    double itemYears = 0;
    for (Source source : sources) {
      List<Span> spans = source.declarations().work().stream().map(DeclaredWork::span).toList();
      sourceYears += Span.hullOf(spans).lengthMs() / YEAR_MS;
      itemYears += spans.stream().mapToDouble(span -> span.lengthMs() / YEAR_MS).sum();
    }
    if (sourceYears > MOST_SOURCE_YEARS || itemYears > MOST_ITEM_YEARS) {
      site.refuse(
          "a site may declare work for at most %d years summed over its sources, and %d summed over their items and trips"
              .formatted(MOST_SOURCE_YEARS, MOST_ITEM_YEARS));
    }
  }

  static boolean declaresWind(EmissionMethod method, YamlMapping keys) {
    return method == EmissionMethod.SILT_WIND && keys.has(SourceKeys.WIND_FREQUENCY.name());
  }
}
