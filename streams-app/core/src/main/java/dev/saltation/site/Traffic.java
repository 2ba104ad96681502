package dev.saltation.site;

import dev.saltation.input.Choices;
import dev.saltation.input.yaml.YamlMapping;
import dev.saltation.input.yaml.YamlValue;
import dev.saltation.method.Expression;
import dev.saltation.time.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A site's vehicles and routes, from which its road dust and its vehicles' exhaust take their
 * kilometres and weights.
 */
final class Traffic {
  private enum Rounding {
    UP,
    NEAREST,
    NONE
  }

  /**
   * The trips of one vehicle for one purpose.
   *
   * @param work in vehicle-km; its span is open where the file leaves that to the source
   * @param weightT null where the vehicle has none
   */
  record Flow(
      String route,
      String vehicle,
      Expression roundTrips,
      DeclaredWork work,
      @Nullable Expression weightT) {}

  private record Vehicle(String name, Settings settings) {}

  private record Road(String name, Expression oneWayKm, List<Flow> flows) {}

  private static final int MOST_LISTED = 200;
  private static final int MOST_USES = 50_000;
  private static final Range WEIGHT_RANGE = Range.positiveUpTo(2000);
  private static final Key<Double> WEIGHT = Key.number("weight_t", WEIGHT_RANGE);
  private static final Key<Double> TARE = Key.number("tare_t", WEIGHT_RANGE);
  private static final Key<Double> LOAD = Key.number("load_t", WEIGHT_RANGE);
  private static final Key<Double> CAPACITY = Key.number("capacity_m3", Range.positiveUpTo(2000));
  private static final Key<Double> ONE_WAY = Key.number("one_way_km", Range.positiveUpTo(5000));
  private static final Key<Rounding> ROUNDING = Key.choice("rounding", Rounding.class);
  private static final Key<Double> ROUND_TRIPS = Key.number("round_trips", WorkKeys.AMOUNT);
  private static final Key<Double> MASS = Key.number("mass_t", WorkKeys.AMOUNT);
  private static final Key<Double> SHARE = Key.number("share_pct", Range.from(0, 10_000));
  private static final List<Key<?>> VEHICLE_KEYS = List.of(WEIGHT, TARE, LOAD, CAPACITY);
  private static final List<Key<?>> ROUTE_KEYS = List.of(ONE_WAY, ROUNDING, WorkKeys.PER);
  private static final List<Key<?>> AMOUNTS =
      List.of(ROUND_TRIPS, MASS, SHARE, WorkKeys.VOLUME, WorkKeys.BULKING, WorkKeys.DENSITY);
  private static final List<Key<?>> TRIP_KEYS =
      Stream.of(AMOUNTS, List.<Key<?>>of(LOAD, CAPACITY, ROUNDING, WorkKeys.PER))
          .flatMap(List::stream)
          .toList();

  private final Phases phases;
  private final SortedMap<String, Vehicle> vehicles;
  private final SortedMap<String, Road> routes;
  private final boolean isFaulty;
  private int uses;

  Traffic(YamlMapping site, Phases phases) {
    this.phases = phases;
    int faultsBefore = site.whole().faults().count();
    vehicles =
        site.optional(
                "vehicles",
                list ->
                    list.atMost(MOST_LISTED)
                        .eachById(
                            "id",
                            Key.names(List.of("id", "name"), VEHICLE_KEYS),
                            (id, keys) ->
                                Optional.of(
                                    new Vehicle(
                                        keys.optional("name", YamlValue::text).orElse(id),
                                        Settings.read(keys, VEHICLE_KEYS)))))
            .orElseGet(TreeMap::new);
    routes =
        site.optional(
                "routes",
                list ->
                    list.atMost(MOST_LISTED)
                        .eachById("id", names(ROUTE_KEYS, "id", "name", "trips"), this::route))
            .orElseGet(TreeMap::new);
    isFaulty = site.whole().faults().count() > faultsBefore;
  }

  /** Whether a fault in it has been told, after which what sources take from it is not checked. */
  boolean isFaulty() {
    return isFaulty;
  }

  /**
   * The flows that a source's {@code traffic} names: those of its routes and of its vehicles, each
   * by default all.
   */
  List<Flow> flowsOf(YamlValue value) {
    YamlMapping keys = value.mapping(List.of("routes", "vehicles"));
    Set<String> ofRoutes = chosen(keys, "routes", routes);
    Set<String> ofVehicles = chosen(keys, "vehicles", vehicles);
    List<Flow> flows =
        routes.values().stream()
            .flatMap(route -> route.flows.stream())
            .filter(flow -> ofRoutes.contains(flow.route) && ofVehicles.contains(flow.vehicle))
            .toList();
    countUses(flows.size());
    if (flows.isEmpty() && !isFaulty) {
      throw new IllegalArgumentException("no route has trips of these vehicles");
    }
    return flows;
  }

  /**
   * Many sources may each take all the trips, and each of their spans weighs them again, so the
   * whole is limited.
   */
  void countUses(int lines) {
    uses = Math.min(MOST_USES + 1, uses + lines);
    if (uses > MOST_USES) {
      throw new IllegalArgumentException(
          "the site's sources may together take at most "
              + MOST_USES
              + " lines of trips, each counted for every span with a fleet weight of its own");
    }
  }

  /** The name and the one-way length of a route. */
  Map.Entry<String, Expression> route(YamlValue id) {
    Road route = known(id, "route", routes);
    return Map.entry(route.name, route.oneWayKm);
  }

  private static Set<String> chosen(YamlMapping keys, String key, SortedMap<String, ?> known) {
    return keys.optional(
            key,
            value ->
                value.oneOrMore().stream()
                    .map(
                        id -> {
                          known(id, key.substring(0, key.length() - 1), known);
                          return id.id();
                        })
                    .collect(Collectors.toSet()))
        .orElse(known.keySet());
  }

  private static <T> T known(YamlValue id, String what, Map<String, T> byId) {
    T found = byId.get(id.id());
    if (found == null) {
      throw new IllegalArgumentException(
          "no "
              + what
              + " '"
              + id.id()
              + "'; "
              + (byId.isEmpty()
                  ? "list it under " + what + "s"
                  : Choices.hint(id.id(), byId.keySet())));
    }
    return found;
  }

  private Optional<Road> route(String id, YamlMapping keys) {
    keys.require(ONE_WAY.name(), "");
    Settings settings = Settings.read(keys, ROUTE_KEYS);
    Road route =
        new Road(
            keys.optional("name", YamlValue::text).orElse(id),
            Expression.input(ONE_WAY.name(), settings.find(ONE_WAY).orElse(1.0)),
            new ArrayList<>());
    Span span = phases.spanOf(keys, Span.ALWAYS);
    Map<String, List<Flow>> byName = new HashMap<>();
    for (YamlValue item :
        keys.optional("trips", list -> list.atMost(MOST_LISTED).oneOrMore()).orElse(List.of())) {
      item.attempt(value -> flow(id, route, settings, span, value, byName))
          .flatMap(read -> read)
          .ifPresent(route.flows::add);
    }
    return Optional.of(route);
  }

  private Optional<Flow> flow(
      String routeId,
      Road route,
      Settings ofRoute,
      Span around,
      YamlValue value,
      Map<String, List<Flow>> earlier) {
    int faultsBefore = value.faults().count();
    YamlMapping keys = value.mapping(names(TRIP_KEYS, "name", "vehicle", "of", "times", "basis"));
    Optional<Vehicle> vehicle = keys.required("vehicle", id -> known(id, "vehicle", vehicles));
    Optional<Flow> leader = keys.optional("of", name -> onlyOne(name.text(), earlier));
    Settings own = Settings.read(keys, TRIP_KEYS);
    Span span = phases.spanOf(keys, leader.map(flow -> flow.work.span()).orElse(around));
    if (vehicle.isEmpty() || value.faults().count() > faultsBefore) {
      return Optional.empty();
    }
    Settings given = vehicle.get().settings.changedBy(ofRoute).changedBy(own);
    Expression trips = WorkKeys.multiplied(roundTrips(given, leader), keys);
    WorkKeys.refuseUnused(keys, AMOUNTS, trips);
    if (leader.isPresent() && (!own.has(SHARE) || own.has(WorkKeys.PER))) {
      throw new IllegalArgumentException(
          "of needs share_pct, and takes the per of the trips that it names");
    }
    String name = WorkKeys.text(keys, "name");
    Expression roundTrips = trips.named("round_trips");
    Flow flow =
        new Flow(
            routeId,
            keys.get("vehicle").id(),
            roundTrips,
            new DeclaredWork(
                route.name + ": " + vehicle.get().name + (name.isEmpty() ? "" : ", " + name),
                span,
                roundTrips.times(2).times(route.oneWayKm).named("quantity"),
                leader.isPresent() ? leader.get().work.per() : WorkKeys.per(given),
                WorkKeys.text(keys, "basis")),
            meanWeightT(given));
    earlier.computeIfAbsent(name, unused -> new ArrayList<>()).add(flow);
    return Optional.of(flow);
  }

  private static Flow onlyOne(String name, Map<String, List<Flow>> earlier) {
    List<Flow> named = earlier.getOrDefault(name, List.of());
    if (named.size() != 1) {
      throw new IllegalArgumentException(
          (named.isEmpty() ? "no" : "several")
              + " earlier trips of this route have the name '"
              + name
              + "'");
    }
    return named.get(0);
  }

  private static Expression roundTrips(Settings given, Optional<Flow> leader) {
    if (given.has(ROUND_TRIPS)) {
      return given.input(ROUND_TRIPS);
    }
    List<Expression> needed = new ArrayList<>();
    if (given.has(SHARE)) {
      Flow followed =
          leader.orElseThrow(
              () ->
                  new IllegalArgumentException(
                      "share_pct needs of, the name of earlier trips on this route"));
      needed.add(
          followed.roundTrips.named("round_trips_followed").times(given.input(SHARE)).over(100));
    } else {
      if (given.has(WorkKeys.VOLUME) && given.has(CAPACITY)) {
        needed.add(WorkKeys.looseVolumeM3(given).over(given.input(CAPACITY)));
      }
      if (given.has(MASS) || given.has(WorkKeys.DENSITY)) {
        needed.add(
            (given.has(MASS) ? given.input(MASS) : WorkKeys.massT(given)).over(given.input(LOAD)));
      }
    }
    return needed.stream()
        .map(
            trips ->
                switch (given.find(ROUNDING).orElse(Rounding.UP)) {
                  case UP -> trips.roundedUp();
                  case NEAREST -> trips.rounded();
                  case NONE -> trips;
                })
        .reduce(Expression::max)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "give round_trips; or volume_m3, with capacity_m3 or density_t_m3; or mass_t; or share_pct and of"));
  }

  /** A vehicle runs loaded one way, and empty the other. */
  private static @Nullable Expression meanWeightT(Settings given) {
    if (given.has(WEIGHT)) {
      return given.input(WEIGHT);
    }
    return given.has(TARE) && given.has(LOAD)
        ? given.input(TARE).plus(given.input(LOAD).over(2))
        : null;
  }

  private static List<String> names(List<Key<?>> keys, String... fixed) {
    return Key.names(Stream.concat(Stream.of(fixed), Phases.SPAN_KEYS.stream()).toList(), keys);
  }
}
