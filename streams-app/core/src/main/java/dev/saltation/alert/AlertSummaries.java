package dev.saltation.alert;

import dev.saltation.emission.Peak;
import dev.saltation.input.Choices;
import dev.saltation.outlook.Foreseen;
import dev.saltation.result.Flag;
import dev.saltation.site.ResponsePlan;
import dev.saltation.time.Millis;
import dev.saltation.time.Moment;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.ZoneId;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the one-sentence summary of an alert, in the site's language. */
record AlertSummaries(boolean inSpanish) {
  String ofStorm(Alert.Subject subject, Blow blow, boolean withoutData) {
    return subject.target()
        + (subject.type() == Alert.Type.WATCH
            ? say(": high wind, ", ": viento fuerte, ")
            : say(": erosion, ", ": erosión, "))
        + windAndMass(blow)
        + (blow.controls().isEmpty()
            ? say("; no control is on", "; sin controles activos")
            : say("; controls on: ", "; controles activos: ") + String.join(", ", blow.controls()))
        + ending(blow, withoutData);
  }

  String ofLevel(
      ResponsePlan.Level level, Blow blow, DustWatch.@Nullable Reached dust, boolean withoutData) {
    return ofLevel(
        level,
        (dust == null ? "" : concentration(dust)) + windAndMass(blow) + ending(blow, withoutData));
  }

  String ofLevel(ResponsePlan.Level level, Foreseen foreseen, ZoneId zone) {
    return ofLevel(
        level,
        say(
                    "the outlook gives a %s%% chance of erosion, from about %s; PM10 about %s kg, most from %s.",
                    "el pronóstico da un %s%% de probabilidad de erosión, desde cerca de %s; MP10 de unos %s kg, sobre todo de %s.")
                .formatted(
                    rounded(foreseen.chancePct(), 0),
                    Moment.label(
                        foreseen.startsMs() - Math.floorMod(foreseen.startsMs(), Millis.MINUTE),
                        zone),
                    rounded(foreseen.pm10Kg(), 0),
                    foreseen.source())
            + (foreseen.isUnlikely()
                ? say(
                    " The forecast's wind is over twice the station's highest; check its unit.",
                    " El viento pronosticado supera el doble del máximo de la estación; revise su unidad.")
                : ""));
  }

  private String ofLevel(ResponsePlan.Level level, String cause) {
    return say("Level ", "Nivel ")
        + level.name()
        + ": "
        + cause
        + " "
        + level.owner()
        + ": "
        + level.actions().stream()
            .map(action -> action.endsWith(".") ? action : action + ".")
            .collect(Collectors.joining(" "));
  }

  String ofCap(int year, double netT, double capT) {
    return say(
            "Net PM10 in %s is %s t, %s%% of the permitted %s t.",
            "El MP10 neto de %s es %s t, el %s%% de las %s t permitidas.")
        .formatted(year, rounded(netT, 1), rounded(100 * netT / capT, 0), rounded(capT, 1));
  }

  String ofSilence(String station, long lastMs) {
    return station
        + say(": no reading since ", ": sin lecturas desde ")
        + Instant.ofEpochMilli(lastMs)
        + ".";
  }

  String ofSuspicion(String station, int flags) {
    return station
        + say(": suspect readings (", ": lecturas dudosas (")
        + Stream.of(Flag.values())
            .filter(flag -> flag.isIn(flags))
            .map(flag -> say(Choices.spelling(flag), spanishName(flag)))
            .collect(Collectors.joining(", "))
        + ").";
  }

  String ofClock(String station, long aheadMin) {
    return say(
            "%s: readings are stamped up to %s min ahead; check its clock and time zone.",
            "%s: las lecturas llegan con hasta %s min de adelanto; revise su reloj y su zona horaria.")
        .formatted(station, aheadMin);
  }

  private String concentration(DustWatch.Reached dust) {
    return say("PM10 of %s %s at %s (%s, %s); ", "MP10 de %s %s en %s (%s, %s); ")
        .formatted(
            rounded(dust.pm10UgM3(), 0),
            dust.unit(),
            dust.receptor(),
            dust.limit().isMeasured()
                ? say("measured", "medido")
                : say(
                    "the mine's part, by a flat-ground model",
                    "aporte de la faena, según un modelo de terreno plano"),
            dust.limit().isOver24Hours() ? "24 h" : "1 h");
  }

  private String windAndMass(Blow blow) {
    Peak peak = blow.peak();
    return say("gusts of ", "ráfagas de ")
        + rounded(peak.drivingMS(), 1)
        + say(" m/s at 10 m", " m/s a 10 m")
        + (Double.isNaN(peak.directionDeg())
            ? ""
            : say(" from ", " desde ") + rounded(peak.directionDeg(), 0) + "°")
        + (blow.grossTspKg() == 0 && blow.netTspKg() == 0
            ? ""
            : say("; PM10 ", "; MP10 ")
                + rounded(blow.gross().pm10Kg(), 1)
                + say(" kg gross, ", " kg brutos, ")
                + rounded(blow.net().pm10Kg(), 1)
                + say(" kg net", " kg netos"));
  }

  private String ending(Blow blow, boolean withoutData) {
    return (blow.receptors().isEmpty()
            ? ""
            : say("; downwind: ", "; a sotavento: ") + String.join(", ", blow.receptors()))
        + (withoutData ? say("; no data since.", "; sin datos desde entonces.") : ".");
  }

  private static String spanishName(Flag flag) {
    return switch (flag) {
      case REJECTED_VALUE -> "valor imposible";
      case ESTIMATED_GUST -> "ráfaga estimada";
      case GUST_BELOW_MEAN -> "ráfaga menor que la media";
      case GUST_SPIKE -> "ráfaga anómala";
      case STUCK_SPEED -> "velocidad atascada";
      case STUCK_DIRECTION -> "dirección atascada";
      case HEAVY_RAIN -> "lluvia muy intensa";
      case SLIGHT_WET_DAY -> "lluvia muy leve";
      case EXCLUDED -> "excluida";
      case BACKUP_STATION -> "estación de respaldo";
      case ASSUMED_WIND -> "viento supuesto";
      case DOUBTFUL_COUNTER -> "contador dudoso";
    };
  }

  private String say(String english, String spanish) {
    return inSpanish ? spanish : english;
  }

  /**
   * Rounds as {@code %.1f} would, but faster, since a storm's summary is rewritten for each
   * reading.
   */
  private String rounded(double value, int decimals) {
    String digits =
        Double.isFinite(value)
            ? BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString()
            : Double.toString(value);
    return inSpanish ? digits.replace('.', ',') : digits;
  }
}
