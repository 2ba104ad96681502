package dev.saltation.inventory;

import static java.util.Objects.requireNonNull;

import dev.saltation.fact.Event;
import dev.saltation.fact.EventType;
import dev.saltation.input.Choices;
import dev.saltation.method.ActivityFactor;
import dev.saltation.method.Masses;
import dev.saltation.method.Material;
import dev.saltation.method.Pile;
import dev.saltation.method.PileType;
import dev.saltation.method.Pollutant;
import dev.saltation.method.Shape;
import dev.saltation.method.SiltWind;
import dev.saltation.site.Control;
import dev.saltation.site.Parameter;
import dev.saltation.site.Schedule;
import dev.saltation.site.SieveSamples;
import dev.saltation.site.Site;
import dev.saltation.site.Source;
import dev.saltation.site.SourceParameters;
import dev.saltation.site.Station;
import dev.saltation.site.StationParameters;
import dev.saltation.site.WateringPlan;
import dev.saltation.time.Moment;
import dev.saltation.time.SiteCalendar;
import dev.saltation.time.Span;
import dev.saltation.time.Timeline;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** What follows from a site's definition, in words: shapes, sectors, thresholds and onset gusts. */
public final class SiteDescription {
  private final Site site;

  public SiteDescription(Site site) {
    this.site = site;
  }

  public void print(PrintWriter out) {
    out.println(site.name() + " (" + site.id() + ", " + site.zone() + ") is valid.");
    for (Station station : site.stations().values()) {
      for (Timeline.Stretch<StationParameters> stretch : parameters(station).stretches()) {
        StationParameters mast = stretch.value();
        out.println();
        out.println("station " + station.id() + since(stretch.span()));
        out.printf(
            Locale.ROOT,
            "  wind at 10 m  %.4f × the wind at %s m; gust factor %s%n",
            mast.toTenMetres(),
            mast.heightM(),
            mast.gustFactor());
      }
    }
    for (Source source : site.sources().values()) {
      for (Timeline.Stretch<SourceParameters> stretch : parameters(source).stretches()) {
        out.println();
        out.println("source " + source.id() + since(stretch.span()));
        print(source, stretch, out);
      }
    }
    new PlaceDescription(site).print(out);
    new PlanDescription(site).print(out);
    printWatering(out);
  }

  private void printWatering(PrintWriter out) {
    List<WateringPlan> plans = site.filing().watering();
    if (!plans.isEmpty()) {
      out.println();
      TextTable table =
          new TextTable(
              2,
              "watering, in the form of " + Choices.spelling(plans.get(0).form()),
              "season",
              "m³ a pass",
              "passes a day",
              "m³ a day");
      plans.forEach(
          plan ->
              table.add(
                  plan.surface(),
                  plan.season(),
                  TextTable.decimals(plan.passM3().value(), 2),
                  InventoryFormat.digits(plan.passes().value()),
                  TextTable.decimals(plan.dayM3().value(), 2)));
      table.print(out);
    }
  }

  /** What is valid but deserves a second look, given the events at hand. */
  public List<String> warnings(List<Event> events) {
    Set<String> warnings = new LinkedHashSet<>(new PlaceDescription(site).warnings());
    warnings.addAll(new PlanDescription(site).warnings());
    for (Source source : site.sources().values()) {
      parameters(source)
          .values()
          .forEach(
              parameters -> {
                double ratio = parameters.heightOverRadius();
                if (ratio > Shape.ELEVATED_ABOVE && ratio / 2 <= Shape.ELEVATED_ABOVE) {
                  warnings.add(
                      String.format(
                          Locale.ROOT,
                          "source '%s' is elevated by height over radius (%.3f), but flat for those who divide by the diameter (%.3f); state its shape.",
                          source.id(),
                          ratio,
                          ratio / 2));
                }
                parameters.controls().stream()
                    .filter(
                        control ->
                            control.lasts() != null
                                && events.stream()
                                    .noneMatch(event -> applies(event, source, control)))
                    .forEach(
                        control ->
                            warnings.add(
                                "control '"
                                    + control.name()
                                    + "' of source '"
                                    + source.id()
                                    + "' works only after an event, and none was given."));
              });
    }
    return List.copyOf(warnings);
  }

  private static boolean applies(Event event, Source source, Control control) {
    return event.type() == EventType.CONTROL
        && !event.withdraws()
        && source.id().equals(event.source())
        && control.name().equals(event.name());
  }

  private void print(Source source, Timeline.Stretch<SourceParameters> stretch, PrintWriter out) {
    SourceParameters parameters = stretch.value();
    if (parameters.formula() instanceof Pile pile) {
      printPile(source, stretch, pile, out);
      return;
    }
    out.println("  method     " + Choices.spelling(source.method()));
    if (parameters.formula() instanceof SiltWind silt) {
      out.printf(
          Locale.ROOT,
          "  emits      %.3f kg of PM10 an hour while the mean at %s m is above %s m/s%n",
          silt.emission(parameters.areaM2(), 1 / 24.0, 100).pm10Kg(),
          silt.windHeightM(),
          SiltWind.WINDY_ABOVE_M_S);
    } else if (parameters.formula() instanceof ActivityFactor factor) {
      double windMS =
          factor instanceof ActivityFactor.Transfer transfer
              ? transfer.assumedWindMS()
              : Double.NaN;
      out.printf(
          Locale.ROOT,
          "  factor     %.4g kg of PM10 per %s%s%n",
          factor.perUnit(windMS).pm10Kg(),
          factor.unit(),
          Double.isNaN(windMS) ? "" : " in a wind of " + windMS + " m/s");
      Masses perUnit = factor.perUnit(0);
      if (perUnit.hasGas()) {
        out.println(
            "  gases      "
                + Pollutant.GASES.stream()
                    .filter(gas -> !Double.isNaN(perUnit.stated(gas)))
                    .map(
                        gas -> String.format(Locale.ROOT, "%s %.4g", gas.symbol(), perUnit.kg(gas)))
                    .collect(Collectors.joining(", "))
                + " kg per "
                + factor.unit());
      }
      if (!Double.isNaN(parameters.number("fleet_weight_t"))
          && !source.declarations().fleetWeightsT().isEmpty()) {
        out.printf(
            Locale.ROOT,
            "  fleet      %.3f t, from its traffic%n",
            parameters.number("fleet_weight_t"));
      }
      if (stretch.span().afterMs() == Long.MIN_VALUE && !source.declarations().work().isEmpty()) {
        SiteCalendar calendar = new SiteCalendar(site.zone());
        out.printf(
            Locale.ROOT,
            "  declared   %.3f %s in all%n",
            source.declarations().work().stream()
                    .mapToDouble(work -> work.quantity().value() * work.repeats(calendar))
                    .sum()
                * parameters.quantityFactor(),
            factor.unit());
      }
    }
    printControls(parameters, out);
  }

  private static void printControls(SourceParameters parameters, PrintWriter out) {
    for (Control control : parameters.controls()) {
      out.println(
          "  control    "
              + control.name()
              + ", "
              + percent(control.efficiency())
              + (control.lasts() == null ? "" : " for " + control.lasts() + " after each event"));
    }
  }

  private static String thresholdFrom(SourceParameters parameters) {
    for (Parameter parameter : parameters.listed()) {
      if (parameter.value() instanceof Material material) {
        return "material " + Choices.spelling(material);
      }
      if (parameter.value() instanceof SieveSamples) {
        return "the lowest sieve sample";
      }
    }
    return "threshold_m_s";
  }

  private void printPile(
      Source source, Timeline.Stretch<SourceParameters> stretch, Pile pile, PrintWriter out) {
    SourceParameters parameters = stretch.value();
    out.printf(
        Locale.ROOT,
        "  shape      %s%s, %.0f m²%n",
        Choices.spelling(pile.shape()),
        Double.isNaN(parameters.heightOverRadius())
            ? ""
            : " (height over radius " + TextTable.decimals(parameters.heightOverRadius(), 3) + ")",
        parameters.areaM2());
    out.printf(
        Locale.ROOT,
        "  threshold  %.2f m/s, from %s%n",
        pile.thresholdMS(),
        thresholdFrom(parameters));
    out.println(
        "  disturbed  "
            + (parameters.disturbed() instanceof Schedule.Regular regular
                ? "every "
                    + regular.every()
                    + " from "
                    + regular.from().local()
                    + ", "
                    + percent(regular.fraction())
                    + " of the surface"
                : "when logged"));
    printControls(parameters, out);
    boolean followsTheWind = pile.shape() == Shape.OVAL && Double.isNaN(pile.prevailingWindDeg());
    for (PileType type :
        followsTheWind
            ? List.of(PileType.B1, PileType.B2, PileType.B3)
            : List.of(pile.type(Double.NaN))) {
      if (type != PileType.FLAT) {
        out.println(
            "  sectors    type "
                + type
                + ": "
                + type.sectors().stream()
                    .map(sector -> percent(sector.share()) + " at " + sector.exposure())
                    .collect(Collectors.joining(", ")));
      }
      out.printf(
          Locale.ROOT,
          "  erodes     above %.2f m/s at 10 m: a gust of %s%n",
          pile.onsetWindMS(type),
          onsetAtSensors(source, stretch.span(), pile.onsetWindMS(type)));
    }
  }

  private String onsetAtSensors(Source source, Span during, double onsetMS) {
    List<String> onsets = new ArrayList<>();
    for (String id : source.windStations()) {
      for (Timeline.Stretch<StationParameters> stretch :
          parameters(requireNonNull(site.stations().get(id))).stretches()) {
        StationParameters mast = stretch.value();
        if (stretch.span().afterMs() < during.untilMs()
            && during.afterMs() < stretch.span().untilMs()) {
          onsets.add(
              TextTable.decimals(onsetMS / mast.gustFactor() / mast.toTenMetres(), 2)
                  + " m/s at "
                  + id
                  + " ("
                  + mast.heightM()
                  + " m)");
        }
      }
    }
    return String.join(", or ", onsets);
  }

  private String since(Span span) {
    return span.afterMs() == Long.MIN_VALUE
        ? ""
        : ", from " + Moment.label(span.afterMs(), site.zone());
  }

  private static String percent(double share) {
    return new BigDecimal(100 * share, new MathContext(6)).stripTrailingZeros().toPlainString()
        + "%";
  }

  private static Timeline<StationParameters> parameters(Station station) {
    return station.statedParameters();
  }

  private Timeline<SourceParameters> parameters(Source source) {
    return source.statedParameters(site.coefficients());
  }
}
