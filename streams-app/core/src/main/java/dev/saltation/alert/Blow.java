package dev.saltation.alert;

import dev.saltation.emission.Booking;
import dev.saltation.emission.Peak;
import dev.saltation.method.Masses;
import dev.saltation.method.Pile;
import dev.saltation.method.PileType;
import dev.saltation.site.Alerting;
import dev.saltation.storage.Decoder;
import dev.saltation.storage.Encoder;
import dev.saltation.time.Span;
import dev.saltation.weather.CheckedWind;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.Stream;

/**
 * A period of wind above an alert's threshold, with its peak gust and its emissions.
 *
 * @param sectors the exposures of the pile's sectors that passed their erosion threshold
 * @param controls the controls that were active at the last reading
 * @param receptors the receptors that were downwind during any reading
 */
public record Blow(
    long firstMs,
    long lastMs,
    Peak peak,
    List<Double> sectors,
    double grossTspKg,
    double netTspKg,
    List<String> controls,
    List<String> receptors)
    implements Spell {

  static Blow of(Booking.Gust gust, Alerting.Storms settings) {
    CheckedWind wind = gust.reading().wind();
    Pile pile = gust.parameters().pile();
    List<Double> sectors = new ArrayList<>(0);
    for (PileType.Sector sector : pile.type(wind.directionDeg()).sectors()) {
      if (pile.sectorPotentialGM2(sector, wind.drivingMS()) > 0) {
        sectors.add(sector.exposure());
      }
    }
    SortedMap<String, Double> controls = gust.abatement().efficiencies();
    return new Blow(
        gust.stampMs(),
        gust.stampMs(),
        new Peak(wind.drivingMS(), wind.directionDeg()),
        sectors,
        gust.gross().tspKg(),
        gust.net().tspKg(),
        controls.isEmpty() ? List.of() : List.copyOf(controls.keySet()),
        settings.downwindOf(wind.directionDeg()));
  }

  public Masses gross() {
    return Masses.ofErosion(grossTspKg);
  }

  public Masses net() {
    return Masses.ofErosion(netTspKg);
  }

  Blow followedBy(Blow later) {
    return new Blow(
        firstMs,
        later.lastMs,
        peak.orHigher(later.peak.drivingMS(), later.peak.directionDeg()),
        union(sectors, later.sectors),
        grossTspKg + later.grossTspKg,
        netTspKg + later.netTspKg,
        later.controls,
        union(receptors, later.receptors));
  }

  static void write(Encoder out, Blow blow) {
    out.span(new Span(blow.firstMs, blow.lastMs))
        .real(blow.peak.drivingMS())
        .real(blow.peak.directionDeg())
        .list(blow.sectors, Encoder::real)
        .real(blow.grossTspKg)
        .real(blow.netTspKg)
        .list(blow.controls, Encoder::text)
        .list(blow.receptors, Encoder::text);
  }

  static Blow read(Decoder in) {
    Span stamps = in.span();
    return new Blow(
        stamps.afterMs(),
        stamps.untilMs(),
        new Peak(in.real(), in.real()),
        in.list(Decoder::real),
        in.real(),
        in.real(),
        in.list(Decoder::text),
        in.list(Decoder::text));
  }

  static <T extends Comparable<T>> List<T> union(List<T> first, List<T> second) {
    return first.containsAll(second)
        ? first
        : Stream.concat(first.stream(), second.stream()).distinct().sorted().toList();
  }
}
