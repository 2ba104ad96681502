package dev.saltation.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.saltation.fact.Event;
import dev.saltation.fact.EventType;
import dev.saltation.fact.Fact;
import dev.saltation.fact.RainReading;
import dev.saltation.fact.WindReading;
import dev.saltation.input.Choices;
import dev.saltation.site.Site;
import dev.saltation.site.SiteFile;
import dev.saltation.time.Millis;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A mine of the size that real ones have, the same for each seed. It has 60 sources of every
 * method, of which the tailings beach makes nearly all the dust, and three stations of one-minute
 * wind and rain with gaps and a few false gusts. A daily table is mixed in. Areas are surveyed
 * weekly, piles are watered daily, and work is logged by the month.
 */
public record BigMine(long seed, int days) {
  public static final String BEACH = "playa-del-tranque-de-relaves-espesados";
  public static final List<String> STATIONS = List.of("tranque", "botaderos", "planta");

  private static final ZoneId ZONE = ZoneId.of("America/Santiago");
  private static final int SOURCES = 60;
  private static final int MINUTES_A_DAY = 1440;

  private record Kind(String name, String keys, double monthlyQuantity) {
    boolean isWatered() {
      return keys.contains("riego");
    }
  }

  private static final Kind TAILINGS =
      new Kind(
          "Playa del tranque de relaves espesados",
          "area_m2: 2400000, threshold_m_s: 0.54, disturbed: {every: 1d}, backup_station: planta",
          0);
  private static final List<Kind> OTHERS =
      List.of(
          new Kind(
              "Acopio de mineral grueso",
              "area_m2: 3200, shape: cone, material: uncrusted-coal-pile, disturbed: {every: 1d},"
                  + " controls: [{name: riego, efficiency_pct: 50, lasts: 6h, fade: linear}]",
              0),
          new Kind(
              "Botadero de estéril",
              "area_m2: 26000, shape: oval, facing_deg: 290, material: scoria,"
                  + " disturbed: {every: 7d, fraction: 0.2}",
              0),
          new Kind(
              "Plataforma de ripios de lixiviación",
              "area_m2: 18000, material: overburden, disturbed: {every: 1mo}",
              0),
          new Kind(
              "Cubeta de relaves antiguos", "method: silt-wind, area_m2: 9000, silt_pct: 8.5", 0),
          new Kind("Transferencia en correa", "method: transfer, moisture_pct: 4", 90_000),
          new Kind(
              "Empuje con tractor oruga",
              "method: bulldozing, silt_pct: 8.5, moisture_pct: 6.5",
              160),
          new Kind("Escarpe de suelo vegetal", "method: topsoil", 0.5),
          new Kind(
              "Camino minero no pavimentado",
              "method: unpaved-road, silt_pct: 8.5, fleet_weight_t: 30",
              120),
          new Kind(
              "Camino de acceso pavimentado",
              "method: paved-road, silt_loading_g_m2: 0.7, fleet_weight_t: 8",
              9000),
          new Kind(
              "Motor de cargador frontal",
              "method: machinery, power_kw: 150, age_years: 5, life_years: 10, load_factor: 0.8,"
                  + " transient_factor: 1.23, base_g_kwh: {pm10: 0.2, pm25: 0.2}",
              200),
          new Kind("Perforación de pozos de tronadura", "method: factor, kg_per_unit: 0.177", 300));

  /** There is one of each of these. */
  private static final List<Kind> LAST =
      List.of(
          new Kind(
              "Camino de servicio para camionetas",
              "method: unpaved-road-light, silt_pct: 8.5, moisture_pct: 6.5, speed_km_h: 40",
              900),
          new Kind(
              "Motores de los camiones de extracción",
              "method: vehicle-exhaust, vehicle_class: heavy-diesel-truck-3, speed_km_h: 30, fuel_l_km: 0.6",
              9000),
          new Kind(
              "Grupo electrógeno de respaldo",
              "method: generator, engine: diesel, power_kw: 300, fuel_l_h: 60, fuel_density_kg_l: 0.84",
              40));

  /** Takes a folder and a number of days, and writes the mine's files there. */
  public static void main(String[] args) throws IOException {
    new BigMine(1, Integer.parseInt(args[1])).writeTo(Path.of(args[0]));
  }

  /** A history of over five years reaches further back, so that it does not end in the future. */
  public LocalDate firstDay() {
    return LocalDate.of(2019, 1, 1).minusDays(Math.max(0, days - 1826));
  }

  public Site site() {
    StringBuilder text =
        new StringBuilder(
            """
            site: gran-mina
            name: Minera Quebrada de los Vientos
            timezone: America/Santiago
            pm10_cap_t_per_year: {2000: 4000}
            crs: EPSG:32719
            receptors:
              - {name: Pueblo de Quillagua, at: [511600, 7532200]}
              - {name: Campamento Los Flamencos, at: [507300, 7528300]}
            response_plan:
              - name: Amarillo
                when: {gust_m_s: 12}
                owner: Jefe de turno
                actions: [Regar los acopios de mineral grueso, Reducir la velocidad en los caminos a 30 km/h]
              - name: Rojo
                when: [{gust_m_s: 22}, {pm10_kg: 5000, downwind: Pueblo de Quillagua}]
                owner: Superintendente de medio ambiente
                actions:
                  - Detener el vaciado en los botaderos
                  - Abrir los aspersores de la playa del tranque
                  - Avisar a la junta de vecinos
            stations:
              - {id: tranque, name: Tranque, height_m: 10, at: [505200, 7532900]}
              - {id: botaderos, name: Botaderos, height_m: 6, at: [510900, 7529000]}
              - {id: planta, name: Planta, height_m: 10, gust_factor: 0.9, at: [505600, 7528700]}
            sources:
            """);
    for (int source = 0; source < SOURCES; source++) {
      text.append(
          "  - {id: %s, name: '%s, sector %d', station: %s, %s, %s}\n"
              .formatted(
                  id(source),
                  kind(source).name,
                  source,
                  STATIONS.get(source % 3),
                  kind(source).keys,
                  place(source)));
    }
    return SiteFile.parse(text.toString(), "big mine");
  }

  /** The events, and then each station's readings in time order. */
  public void forEachFact(Consumer<Fact> facts) {
    events().forEach(facts);
    STATIONS.forEach(
        station ->
            forEachRow(
                station,
                (wind, rainMm) -> {
                  facts.accept(wind);
                  if (!Double.isNaN(rainMm)) {
                    facts.accept(
                        new RainReading(station, wind.stampMs(), wind.intervalS(), rainMm, false));
                  }
                }));
  }

  /** Writes {@code site.yaml}, {@code events.csv} and a file for each station. */
  public void writeTo(Path folder) throws IOException {
    Files.writeString(Files.createDirectories(folder).resolve("site.yaml"), site().text());
    List<String> rows = new ArrayList<>(List.of("time,type,source,name,quantity,until"));
    for (Event event : events()) {
      rows.add(
          Stream.of(
                  Instant.ofEpochMilli(event.timeMs()),
                  Choices.spelling(event.type()),
                  event.source(),
                  event.name(),
                  event.quantity(),
                  event.untilMs() == null ? null : Instant.ofEpochMilli(event.untilMs()))
              .map(cell -> Objects.toString(cell, ""))
              .collect(Collectors.joining(",")));
    }
    Files.write(folder.resolve("events.csv"), rows);
    for (String station : STATIONS) {
      try (PrintWriter out = new PrintWriter(folder.resolve(station + ".csv").toFile(), UTF_8)) {
        out.println("time,station,interval_s,mean_m_s,gust_m_s,direction_deg,rain_mm");
        forEachRow(
            station,
            (wind, rainMm) ->
                out.println(
                    Stream.of(
                            Instant.ofEpochMilli(wind.stampMs()),
                            station,
                            wind.intervalS(),
                            wind.meanMS(),
                            wind.gustMS(),
                            wind.directionDeg(),
                            rainMm)
                        .map(cell -> cell.equals(Double.NaN) ? "" : cell.toString())
                        .collect(Collectors.joining(","))));
      }
    }
  }

  private List<Event> events() {
    SplittableRandom random = new SplittableRandom(seed);
    List<Event> events = new ArrayList<>();
    for (int day = 0; day < days; day++) {
      LocalDate date = firstDay().plusDays(day);
      for (int source = 0; source < SOURCES; source++) {
        Kind kind = kind(source);
        if (kind.isWatered()) {
          events.add(
              event(
                  EventType.CONTROL,
                  source,
                  startMs(date) + 13 * Millis.HOUR,
                  "riego",
                  null,
                  null));
        }
        if (day % 7 == 6 && (source == 0 || kind.isWatered())) {
          double areaM2 = Math.rint((source == 0 ? 2_400_000 : 3200) * random.nextDouble(0.9, 1.1));
          events.add(event(EventType.PARAMETER, source, startMs(date), "area_m2", areaM2, null));
        }
        if (date.getDayOfMonth() == 1 && kind.monthlyQuantity > 0) {
          double quantity = Math.rint(10 * kind.monthlyQuantity * random.nextDouble(0.7, 1.3)) / 10;
          events.add(
              event(
                  EventType.ACTIVITY,
                  source,
                  startMs(date),
                  null,
                  quantity,
                  startMs(date.plusMonths(1))));
        }
      }
    }
    return events;
  }

  /** Each day's fronts, showers and outages are drawn anew, and all stations share its front. */
  private void forEachRow(String station, BiConsumer<WindReading, Double> rows) {
    SplittableRandom sky = new SplittableRandom(seed);
    SplittableRandom local = new SplittableRandom(31 * seed + station.hashCode());
    for (int day = 0; day < days; day++) {
      double front = sky.nextInt(12) == 0 ? sky.nextDouble(1.5, 2) : sky.nextDouble(0.6, 1.2);
      int showerAt = sky.nextInt(45) == 0 ? sky.nextInt(MINUTES_A_DAY) : Integer.MAX_VALUE;
      int outageAt = local.nextInt(20) == 0 ? local.nextInt(MINUTES_A_DAY) : Integer.MAX_VALUE;
      long dayMs = firstDay().atStartOfDay(ZONE).toInstant().toEpochMilli() + day * Millis.DAY;
      double peakMS = 0;
      for (int minute = 0; minute < Math.min(MINUTES_A_DAY, outageAt); minute++) {
        double afternoon = 1 - StrictMath.cos(2 * Math.PI * (minute - 240) / MINUTES_A_DAY);
        double meanMS = tenths((2 + 1.8 * afternoon) * front * local.nextDouble(0.75, 1.25));
        double gustMS = tenths(meanMS * local.nextDouble(1.15, 1.5));
        peakMS = Math.max(peakMS, gustMS);
        boolean isFalseGust = local.nextInt(300 * MINUTES_A_DAY) == 0;
        boolean rains = minute >= showerAt && minute - showerAt < 90 && local.nextInt(4) == 0;
        rows.accept(
            new WindReading(
                station,
                dayMs + (minute + 1) * Millis.MINUTE,
                60,
                meanMS,
                isFalseGust ? 70 : gustMS,
                230 + local.nextInt(80)),
            rains ? 0.2 : 0);
      }
      if (station.equals("botaderos") && day < 30) {
        rows.accept(
            new WindReading(station, dayMs + Millis.DAY, 86_400, Double.NaN, peakMS, Double.NaN),
            Double.NaN);
      }
    }
  }

  private static Event event(
      EventType type, int source, long timeMs, String name, Double quantity, Long untilMs) {
    return new Event(
        null, type, timeMs, id(source), null, name, null, quantity, untilMs, null, null, null);
  }

  /**
   * The beach lies to the west, and the others around the pit. Surfaces have outlines, and roads
   * routes.
   */
  private static String place(int source) {
    double turn = 2.4 * source;
    double outM = source == 0 ? 0 : 250 * Math.sqrt(source);
    double eastM = (source == 0 ? 506_000 : 509_000) + outM * StrictMath.cos(turn);
    double northM = (source == 0 ? 7_531_700 : 7_530_400) + 0.8 * outM * StrictMath.sin(turn);
    Matcher area = Pattern.compile("area_m2: (\\d+)").matcher(kind(source).keys);
    if (area.find()) {
      double radiusM = Math.sqrt(Double.parseDouble(area.group(1)) / 3.06);
      return "outline: "
          + IntStream.range(0, 14)
              .mapToObj(
                  corner ->
                      point(
                          eastM,
                          northM,
                          radiusM * (1 + 0.16 * StrictMath.sin(1.35 * corner + source)),
                          corner * Math.PI / 7))
              .toList();
    }
    return kind(source).keys.contains("-road")
        ? "route: "
            + List.of(
                point(eastM, northM, 450, turn),
                point(eastM, northM, 0, 0),
                point(eastM, northM, 450, turn + 2.6))
        : "at: " + point(eastM, northM, 0, 0);
  }

  private static List<Long> point(double eastM, double northM, double awayM, double angle) {
    return List.of(
        Math.round(eastM + awayM * StrictMath.cos(angle)),
        Math.round(northM + awayM * StrictMath.sin(angle)));
  }

  private static Kind kind(int source) {
    int ofTheLast = source - (SOURCES - LAST.size());
    return source == 0
        ? TAILINGS
        : ofTheLast >= 0 ? LAST.get(ofTheLast) : OTHERS.get((source - 1) % OTHERS.size());
  }

  private static String id(int source) {
    String words = kind(source).name.toLowerCase(Locale.ROOT).replace(' ', '-');
    return source == 0 ? words : words + "-sector-" + source;
  }

  private static long startMs(LocalDate date) {
    return date.atStartOfDay(ZONE).toInstant().toEpochMilli();
  }

  private static double tenths(double value) {
    return Math.rint(10 * value) / 10;
  }
}
