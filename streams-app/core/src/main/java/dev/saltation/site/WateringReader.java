package dev.saltation.site;

import static dev.saltation.site.WateringEfficiency.NATURAL;
import static dev.saltation.site.WateringEfficiency.WATERED;

import dev.saltation.input.Choices;
import dev.saltation.input.yaml.YamlMapping;
import dev.saltation.input.yaml.YamlValue;
import dev.saltation.method.Expression;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Reads the site file's {@code watering}. A number may stand on the plan, a surface or a season,
 * and the last of those wins.
 */
record WateringReader(Map<String, Source> sources, Traffic traffic) {
  private record Surface(
      String name, Expression areaM2, Settings moistures, Settings settings, YamlMapping keys) {}

  private record Season(String name, Settings settings) {}

  private static final int MOST_SURFACES = 200;
  private static final int MOST_SEASONS = 12;
  private static final Key<Double> SOLIDS =
      Key.number("solids_density_t_m3", Range.positiveUpTo(25));
  private static final Key<Double> DEPTH = Key.number("depth_m", Range.positiveUpTo(2));
  private static final Key<Double> EVAPORATION =
      Key.number("evaporation_mm", Range.from(0, 10_000));
  private static final Key<Double> EVAPORATION_TIME =
      Key.number("evaporation_over_h", Range.positiveUpTo(8784));
  private static final Key<Double> INFILTRATION =
      Key.number("infiltration_mm_h", Range.from(0, 1000));
  private static final Key<Double> HOURS = Key.number("hours_per_day", Range.positiveUpTo(24));
  private static final Key<Double> PASSES = Key.number("passes_per_day", Range.positiveUpTo(100));
  private static final Key<Double> LENGTH = Key.number("length_m", Range.positiveUpTo(5e6));
  private static final Key<Double> WIDTH = Key.number("width_m", Range.positiveUpTo(1000));
  private static final List<Key<?>> NUMBERS =
      List.of(
          NATURAL,
          WATERED,
          WorkKeys.DENSITY,
          SOLIDS,
          DEPTH,
          EVAPORATION,
          EVAPORATION_TIME,
          INFILTRATION,
          HOURS,
          PASSES);
  private static final List<Key<?>> SIZES = List.of(SourceKeys.AREA, LENGTH, WIDTH);

  List<WateringPlan> read(YamlValue value) {
    YamlMapping keys = value.mapping(Key.names(List.of("form", "surfaces", "seasons"), NUMBERS));
    Optional<WateringPlan.Form> form =
        keys.required("form", name -> Choices.parse(WateringPlan.Form.class, name.text()));
    Settings shared = Settings.read(keys, NUMBERS);
    List<Surface> surfaces =
        keys.required("surfaces", list -> list.atMost(MOST_SURFACES).each(this::surface))
            .orElse(List.of());
    List<Season> seasons =
        keys.optional("seasons", list -> list.atMost(MOST_SEASONS).each(WateringReader::season))
            .filter(listed -> !listed.isEmpty())
            .orElse(List.of(new Season("", Settings.NONE)));
    // A fault anywhere may have left a source, a route or a number unknown.
    if (value.faults().count() > 0) {
      return List.of();
    }
    return surfaces.stream()
        .flatMap(
            surface ->
                surface
                    .keys
                    .whole()
                    .attempt(
                        whole ->
                            seasons.stream()
                                .map(
                                    season ->
                                        plan(
                                            surface,
                                            season.name,
                                            form.orElseThrow(),
                                            surface
                                                .moistures
                                                .changedBy(shared)
                                                .changedBy(surface.settings)
                                                .changedBy(season.settings)))
                                .toList())
                    .orElse(List.of())
                    .stream())
        .toList();
  }

  private static Season season(YamlValue value) {
    YamlMapping keys = value.mapping(Key.names(List.of("name"), NUMBERS));
    return new Season(
        keys.required("name", YamlValue::text).orElse(""), Settings.read(keys, NUMBERS));
  }

  private Surface surface(YamlValue value) {
    YamlMapping keys =
        value.mapping(Key.names(Key.names(List.of("name", "source", "route"), SIZES), NUMBERS));
    Optional<Source> source =
        keys.optional(
            "source",
            id ->
                Optional.ofNullable(sources.get(id.id()))
                    .orElseThrow(
                        () ->
                            new IllegalArgumentException(
                                "no source '"
                                    + id.id()
                                    + "'; "
                                    + Choices.hint(id.id(), sources.keySet()))));
    Optional<Map.Entry<String, Expression>> route = keys.optional("route", traffic::route);
    Settings size = Settings.read(keys, SIZES);
    String name =
        keys.optional("name", YamlValue::text)
            .or(() -> source.map(Source::name))
            .or(() -> route.map(Map.Entry::getKey))
            .orElse("");
    if (!keys.has("name") && !keys.has("source") && !keys.has("route")) {
      throw new IllegalArgumentException("give a name, a source or a route");
    }
    Expression areaM2;
    if (size.has(SourceKeys.AREA)) {
      areaM2 = size.input(SourceKeys.AREA);
    } else if (size.has(LENGTH) || route.isPresent()) {
      areaM2 =
          (size.has(LENGTH) ? size.input(LENGTH) : route.orElseThrow().getValue().times(1000))
              .times(size.input(WIDTH))
              .named("area_m2");
    } else {
      areaM2 =
          source
              .map(known -> known.settings().first())
              .filter(first -> first.has(SourceKeys.AREA))
              .map(first -> first.input(SourceKeys.AREA))
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "give area_m2; or width_m, with length_m or a route; or a source that has an area"));
    }
    return new Surface(
        name,
        areaM2,
        moisturesOf(source.map(List::of).orElse(List.copyOf(sources.values()))),
        Settings.read(keys, NUMBERS),
        keys);
  }

  /** Those of the sources' controls, where all that have any agree. */
  private static Settings moisturesOf(List<Source> watered) {
    List<Settings> pairs =
        watered.stream()
            .flatMap(source -> source.settings().first().find(SourceKeys.CONTROLS).stream())
            .flatMap(controls -> controls.byName().values().stream())
            .filter(control -> control.has(NATURAL) && control.has(WATERED))
            .map(
                control ->
                    Settings.of(
                        Map.of(
                            NATURAL, control.required(NATURAL), WATERED, control.required(WATERED)),
                        Parameter.Origin.SITE_FILE))
            .distinct()
            .toList();
    return pairs.size() == 1 ? pairs.get(0) : Settings.NONE;
  }

  private static WateringPlan plan(
      Surface surface, String season, WateringPlan.Form form, Settings given) {
    if (given.required(WATERED) < given.required(NATURAL)) {
      throw new IllegalArgumentException("the watered moisture is below the natural one");
    }
    Expression passes = given.input(PASSES);
    Expression soil = given.input(WorkKeys.DENSITY).times(given.input(DEPTH));
    Expression wetting =
        (form == WateringPlan.Form.MEJILLONES ? soil.over(given.input(SOLIDS)) : soil)
            .times(given.input(WATERED).minus(given.input(NATURAL)))
            .over(100)
            .named("wetting_m3_m2");
    Expression evaporationMmH = given.input(EVAPORATION).over(given.input(EVAPORATION_TIME));
    Expression lossMmH =
        given.has(INFILTRATION) ? evaporationMmH.plus(given.input(INFILTRATION)) : evaporationMmH;
    Expression topUp =
        lossMmH
            .times(
                form == WateringPlan.Form.MEJILLONES
                    ? given.input(HOURS).over(passes)
                    : given.input(HOURS))
            .over(1000)
            .named("top_up_m3_m2");
    Expression water = surface.areaM2.times(wetting.plus(topUp));
    // El Turco's sum is that of a day with four passes.
    Expression passM3 =
        (form == WateringPlan.Form.MEJILLONES ? water : water.over(4)).named("pass_m3");
    return new WateringPlan(
        surface.name,
        season,
        form,
        surface.areaM2,
        passes,
        passM3,
        passM3.times(passes).named("day_m3"));
  }
}
