package dev.saltation.report.export;

import static java.util.Objects.requireNonNull;

import dev.saltation.emission.SourcePlan;
import dev.saltation.report.analysis.Study;
import java.io.PrintWriter;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * AERMOD's hourly emission file, for area sources. The model has one area for a source, so rates
 * are over the largest that it has in the span, or with its geometry over that of its polygons.
 * Either way, rate × area × time is the inventory's mass.
 */
public final class AermodExport implements ModelInput {

  private static final int CORNERS_A_CARD = 3;

  /** One source, with the id of each of its polygons. */
  private record Modelled(SourcePlan plan, List<String> ids, double areaM2) {}

  private final HourlyEmissions emissions;
  private final Map<String, Modelled> sources = new LinkedHashMap<>();
  private final List<String> cards = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  public AermodExport(Study study, AermodRequest request) {
    this(study, request, false);
  }

  /**
   * With its geometry it takes the sources that have a place, and without it those that have an
   * area.
   */
  public AermodExport(Study study, AermodRequest request, boolean withGeometry) {
    SourceGeometry geometry = new SourceGeometry(study);
    emissions =
        new HourlyEmissions(
            study,
            request,
            withGeometry
                ? geometry::obstacleFor
                : plan ->
                    Optional.of("has no area_m2 to spread its emission over")
                        .filter(unused -> areaM2(study, plan) == 0));
    AermodIds ids = new AermodIds(study.site().sources().keySet(), AermodIds.LONGEST_IN_AERMOD);
    for (SourcePlan plan : emissions.sources()) {
      if (withGeometry) {
        SourceGeometry.Shape shape = geometry.of(plan, false);
        Modelled source =
            new Modelled(
                plan, ids.ofParts(plan.source().id(), shape.polygons().size()), shape.areaM2());
        addCards(source, shape, geometry.elevationM());
        sources.put(plan.source().id(), source);
      } else {
        sources.put(
            plan.source().id(),
            new Modelled(plan, ids.ofParts(plan.source().id(), 1), areaM2(study, plan)));
      }
    }
    notes.addAll(
        emissions.notes(
            "g/(s·m²)",
            withGeometry
                ? "The geometry defines these AREAPOLY sources; name this file on a HOUREMIS card for each:"
                : "Define the AREA sources in this order, with these areas:",
            id -> AermodIds.summary(requireNonNull(sources.get(id)).ids),
            id -> requireNonNull(sources.get(id)).areaM2,
            "Hours without data have a blank rate, which AERMOD reads as zero: what blew in them is not modelled."));
    if (withGeometry) {
      notes.add(geometry.note());
    }
  }

  @Override
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** The cards LOCATION, SRCPARAM and AREAVERT. Their rate of 0 gives way to the hourly file's. */
  @Override
  public List<String> geometry() {
    return List.copyOf(cards);
  }

  /** Writes the file, a line for each polygon and hour. */
  @Override
  public void writeTo(PrintWriter text) {
    for (int i = 0; i < emissions.hours(); i++) {
      LocalDateTime hour = emissions.startOf(i);
      String head =
          String.format(
              Locale.ROOT,
              "SO HOUREMIS %02d %02d %02d %02d ",
              hour.getYear() % 100,
              hour.getMonthValue(),
              hour.getDayOfMonth(),
              hour.getHour() + 1);
      for (Modelled source : sources.values()) {
        double kg = emissions.kg(source.plan, i);
        String rate =
            Double.isNaN(kg)
                ? ""
                : String.format(
                    Locale.ROOT,
                    " %.9E",
                    kg * HourlyEmissions.GRAMS_PER_SECOND_IN_KG_PER_HOUR / source.areaM2);
        source.ids.forEach(id -> text.append(head).append(id).append(rate).append('\n'));
      }
    }
  }

  private void addCards(Modelled source, SourceGeometry.Shape shape, double elevationM) {
    for (int part = 0; part < source.ids.size(); part++) {
      String id = source.ids.get(part);
      List<String> corners =
          shape.polygons().get(part).stream()
              .map(
                  corner ->
                      String.format(Locale.ROOT, "%.2f %.2f", corner.eastM(), corner.northM()))
              .toList();
      cards.add(
          String.format(
              Locale.ROOT, "SO LOCATION %s AREAPOLY %s %.1f", id, corners.get(0), elevationM));
      cards.add(
          String.format(
              Locale.ROOT,
              "SO SRCPARAM %s 0.0 %.2f %d %.2f",
              id,
              shape.releaseHeightM(),
              corners.size(),
              shape.sigmaZ0M()));
      for (int first = 0; first < corners.size(); first += CORNERS_A_CARD) {
        cards.add(
            "SO AREAVERT "
                + id
                + " "
                + String.join(
                    " ", corners.subList(first, Math.min(corners.size(), first + CORNERS_A_CARD))));
      }
    }
  }

  private static double areaM2(Study study, SourcePlan plan) {
    return plan.parameters().stretches().stream()
        .filter(stretch -> !stretch.span().cutBy(study.span()).isEmpty())
        .mapToDouble(stretch -> stretch.value().areaM2())
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }
}
