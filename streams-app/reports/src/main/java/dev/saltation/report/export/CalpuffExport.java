package dev.saltation.report.export;

import static java.util.Objects.requireNonNull;

import dev.saltation.dispersion.AreaEmitter;
import dev.saltation.emission.SourcePlan;
import dev.saltation.input.Choices;
import dev.saltation.place.Plane;
import dev.saltation.report.analysis.Study;
import java.io.PrintWriter;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** CALPUFF's BAEMARB.DAT: each source as quadrilaterals, which share its g/s by their areas. */
public final class CalpuffExport implements ModelInput {

  /** The file's two layouts. */
  public enum Layout {
    /** For CALPUFF 5.8. */
    V5_4("5.4"),
    /** For CALPUFF 6 and 7. */
    V2_1("2.1");

    private final String version;

    Layout(String version) {
      this.version = version;
    }

    public static Layout parse(String text) {
      return Choices.parse(List.of(values()), layout -> layout.version, text);
    }
  }

  private static final int LONGEST_ID = 16;

  /** CALPUFF's usual build has room for this many area sources. */
  private static final int MOST_AREAS = 200;

  /**
   * The file's sources are buoyant. This cold, with no rise velocity and no radius, they do not
   * rise.
   */
  private static final String NO_RISE = "200.0 0.0 0.0";

  /** A quadrilateral, with its line up to the rate. */
  private record Piece(SourcePlan source, String id, String line, double share) {}

  private final Layout layout;
  private final SourceGeometry geometry;
  private final HourlyEmissions emissions;
  private final String species;
  private final List<Piece> pieces = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  public CalpuffExport(Study study, AermodRequest request, Layout layout) {
    this.layout = layout;
    geometry = new SourceGeometry(study);
    emissions = new HourlyEmissions(study, request, geometry::obstacleFor);
    species = request.size().name();
    AermodIds ids = new AermodIds(study.site().sources().keySet(), LONGEST_ID);
    Map<String, Double> areasM2 = new HashMap<>();
    for (SourcePlan source : emissions.sources()) {
      SourceGeometry.Shape shape = geometry.of(source, true);
      areasM2.put(source.source().id(), Math.rint(shape.areaM2()));
      List<String> own = ids.ofParts(source.source().id(), shape.polygons().size());
      for (int part = 0; part < own.size(); part++) {
        List<Plane.Offset> corners = shape.polygons().get(part);
        pieces.add(
            new Piece(
                source,
                own.get(part),
                line(own.get(part), corners, shape),
                AreaEmitter.signedAreaM2(corners) / shape.areaM2()));
      }
    }
    notes.addAll(
        emissions.notes(
            "g/s",
            "In the control file, set NARDAT to 1, ARDAT to this file and NAR2 to "
                + pieces.size()
                + ", and model the species "
                + species
                + ":",
            source ->
                AermodIds.summary(
                    pieces.stream()
                        .filter(piece -> piece.source.source().id().equals(source))
                        .map(Piece::id)
                        .toList()),
            source -> requireNonNull(areasM2.get(source)),
            "A gap would halt CALPUFF, so hours without data are written as zero: what blew in them is not modelled."));
    notes.add(geometry.note());
    if (pieces.size() > MOST_AREAS) {
      notes.add(
          "CALPUFF is usually built for at most "
              + MOST_AREAS
              + " area sources. Raise its MXAREA, or export some of the sources at a time with --source.");
    }
    notes.add(
        layout == Layout.V5_4
            ? "The layout is 5.4, for CALPUFF 5.8; --layout 2.1 is for CALPUFF 6 and 7."
            : "The layout is 2.1, for CALPUFF 6 and 7. It has never been run through either.");
  }

  @Override
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Hours with the same rates are one period. */
  @Override
  public void writeTo(PrintWriter text) {
    header().forEach(line -> text.append(line).append('\n'));
    text.append("'").append(species).append("'\n200.0\n");
    pieces.forEach(piece -> text.append("'").append(piece.id).append("' 'g/s' 0.0 0.0\n"));
    List<SourcePlan> sources = emissions.sources();
    for (int first = 0; first < emissions.hours(); ) {
      int last = first;
      while (last + 1 < emissions.hours() && isSame(sources, first, last + 1)) {
        last++;
      }
      text.append(period(first, last)).append('\n');
      for (Piece piece : pieces) {
        double rateGS =
            kg(piece.source, first) * HourlyEmissions.GRAMS_PER_SECOND_IN_KG_PER_HOUR * piece.share;
        text.append(piece.line)
            .append(rateGS == 0 ? "0.0" : String.format(Locale.ROOT, "%.7E", rateGS))
            .append('\n');
      }
      first = last + 1;
    }
  }

  private List<String> header() {
    String whole = period(0, emissions.hours() - 1);
    return switch (layout) {
      case V5_4 ->
          List.of(
              "'BAEMARB' "
                  + pieces.size()
                  + " 1 "
                  + geometry.zone()
                  + " "
                  + whole
                  + " '5.4' 'Saltation'",
              "'0N' '0N' '0N' '0E'");
      case V2_1 ->
          List.of(
              String.format(
                  Locale.ROOT,
                  "%-16s%-16sComments, times with seconds, time zone, coord info",
                  "BAEMARB.DAT",
                  layout.version),
              "1",
              "Saltation",
              "UTM",
              String.format(Locale.ROOT, "%4d%s", geometry.zone(), geometry.hemisphere()),
              "WGS-84  02-21-2003",
              "  KM",
              "UTC"
                  + DateTimeFormatter.ofPattern("xx", Locale.ROOT).format(emissions.standardTime()),
              whole,
              pieces.size() + " 1");
    };
  }

  /** Layout 5.4 names an hour by its end, so that midnight is the next day's hour 0. */
  private String period(int first, int last) {
    if (layout == Layout.V5_4) {
      DateTimeFormatter end = DateTimeFormatter.ofPattern("uuuuDDD H", Locale.ROOT);
      return end.format(emissions.startOf(first + 1))
          + " "
          + end.format(emissions.startOf(last + 1));
    }
    DateTimeFormatter start = DateTimeFormatter.ofPattern("uuuu D H", Locale.ROOT);
    return start.format(emissions.startOf(first))
        + " 0000 "
        + start.format(emissions.startOf(last))
        + " 3600";
  }

  private String line(String id, List<Plane.Offset> corners, SourceGeometry.Shape shape) {
    String kilometres =
        Stream.concat(
                corners.stream().map(Plane.Offset::eastM),
                corners.stream().map(Plane.Offset::northM))
            .map(metres -> String.format(Locale.ROOT, "%.5f", metres / 1000))
            .collect(Collectors.joining(" "));
    return String.format(
        Locale.ROOT,
        "'%s' %s %.2f %.1f %s %.2f ",
        id,
        kilometres,
        shape.releaseHeightM(),
        geometry.elevationM(),
        NO_RISE,
        Math.max(1, shape.sigmaZ0M()));
  }

  private boolean isSame(List<SourcePlan> sources, int hour, int other) {
    return sources.stream().allMatch(source -> kg(source, hour) == kg(source, other));
  }

  private double kg(SourcePlan source, int hour) {
    return Double.isNaN(emissions.kg(source, hour)) ? 0 : emissions.kg(source, hour);
  }
}
