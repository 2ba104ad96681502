package dev.saltation.report.document;

import static j2html.TagCreator.div;
import static j2html.TagCreator.figcaption;
import static j2html.TagCreator.figure;
import static j2html.TagCreator.span;
import static j2html.TagCreator.tag;

import dev.saltation.place.Plane;
import j2html.tags.ContainerTag;
import j2html.tags.DomContent;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Draws charts as inline SVG, which prints sharply and needs no script. */
record SvgCharts(Language language) {
  private static final List<String> PLOT_COLOURS = List.of("#c9b79c", "#8c3b12");

  /** Light to dark, so that they keep their order in black and white. */
  private static final List<String> ROSE_COLOURS =
      List.of("#f1dfb8", "#e3b062", "#cc7a2e", "#96410f", "#451a08");

  private static final double LEFT = 58;
  private static final double RIGHT = 695;
  private static final double TOP = 8;
  private static final double BOTTOM = 140;
  private static final int MOST_LABELS = 12;
  private static final double ROSE_RADIUS = 84;
  private static final double MAP_SIDE = 300;

  DomContent draw(Chart chart) {
    if (chart instanceof Chart.Rose rose) {
      return figure(
              figcaption(rose.title()), rose(rose), div(rose.remark()), legend(rose, ROSE_COLOURS))
          .withClass("rose");
    }
    if (chart instanceof Chart.Map map) {
      return figure(figcaption(map.title()), map(map), legend(map, ROSE_COLOURS)).withClass("map");
    }
    return figure(figcaption(chart.title()), plot((Chart.Plot) chart), legend(chart, PLOT_COLOURS));
  }

  private DomContent plot(Chart.Plot plot) {
    ContainerTag<?> svg = svg(plot, "0 0 700 160");
    double highest =
        plot.series().stream()
            .flatMap(series -> series.values().stream())
            .filter(Double::isFinite)
            .reduce(0.0, Math::max);
    double step = roundStep(highest / 6);
    int steps = Math.max(1, (int) Math.ceil(highest / step));
    double perUnit = (BOTTOM - TOP) / (steps * step);
    for (int i = 0; i <= steps; i++) {
      double y = BOTTOM - i * step * perUnit;
      svg.with(
          path("M" + point(LEFT, y) + "L" + point(RIGHT, y)).attr("class", "grid"),
          label(LEFT - 5, y + 3, "end", language.number(i * step)));
    }
    int count = plot.labels().size();
    double slot = (RIGHT - LEFT) / count;
    for (int i = 0; i < count; i += (count + MOST_LABELS - 1) / MOST_LABELS) {
      svg.with(label(LEFT + (i + 0.5) * slot, BOTTOM + 14, "middle", plot.labels().get(i)));
    }
    for (int s = 0; s < plot.series().size(); s++) {
      List<Double> values = plot.series().get(s).values();
      double barWidth = 0.8 * slot / plot.series().size();
      StringBuilder outline = new StringBuilder();
      for (int i = 0; i < count; i++) {
        double y = BOTTOM - values.get(i) * perUnit;
        double x = LEFT + (i + 0.1) * slot + s * barWidth;
        if (Double.isNaN(y)) {
          continue;
        }
        outline.append(
            plot.hasBars()
                ? "M"
                    + point(x, BOTTOM)
                    + "L"
                    + point(x, y)
                    + "L"
                    + point(x + barWidth, y)
                    + "L"
                    + point(x + barWidth, BOTTOM)
                    + "Z"
                : (i == 0 || values.get(i - 1).isNaN() ? "M" : "L")
                    + point(LEFT + (i + 0.5) * slot, y)
                    + "h0");
      }
      svg.with(
          path(outline.toString())
              .attr("class", plot.hasBars() ? "bars" : "line")
              .attr(plot.hasBars() ? "fill" : "stroke", PLOT_COLOURS.get(s)));
    }
    for (int i = 0; i < plot.marks().size(); i++) {
      Chart.Mark mark = plot.marks().get(i);
      double x = LEFT + Math.min(count, mark.position()) * slot;
      boolean isLeft = mark.position() < count / 3.0;
      svg.with(
          path("M" + point(x, TOP) + "L" + point(x, BOTTOM)).attr("class", "mark"),
          label(
              x + (isLeft ? 3 : -3),
              TOP + 10 * (1 + i % 12),
              isLeft ? "start" : "end",
              mark.text()));
    }
    return svg;
  }

  private DomContent map(Chart.Map map) {
    double widthM = map.northEast().eastM() - map.southWest().eastM();
    double heightM = map.northEast().northM() - map.southWest().northM();
    double perM = MAP_SIDE / Math.max(widthM, heightM);
    ToDoubleFunction<Plane.Offset> x = at -> (at.eastM() - map.southWest().eastM()) * perM;
    ToDoubleFunction<Plane.Offset> y = at -> (map.northEast().northM() - at.northM()) * perM;
    Function<List<List<Plane.Offset>>, String> steps =
        lines ->
            lines.stream()
                .map(
                    line ->
                        line.stream()
                            .map(at -> point(x.applyAsDouble(at), y.applyAsDouble(at)))
                            .collect(Collectors.joining("L", "M", "h0.1")))
                .collect(Collectors.joining());
    ContainerTag<?> svg = svg(map, "0 0 " + point(widthM * perM, heightM * perM));
    for (int level = 0; level < map.contours().size(); level++) {
      svg.with(
          path(steps.apply(map.contours().get(level)))
              .attr("fill", ROSE_COLOURS.get(level))
              .attr("fill-rule", "evenodd")
              .attr("fill-opacity", "0.85"));
    }
    double scaleM = roundStep(widthM / 10);
    svg.with(
        path(steps.apply(map.places())).attr("class", "place"),
        path("M0 0h" + number(widthM * perM) + "v" + number(heightM * perM) + "H0Z")
            .attr("class", "edge"),
        path("M" + point(8, heightM * perM - 8) + "h" + number(scaleM * perM))
            .attr("class", "place"),
        label(8, heightM * perM - 12, "start", language.number(scaleM) + " m"));
    map.receptors()
        .forEach(
            (name, at) ->
                svg.with(
                    tag("circle")
                        .attr("cx", number(x.applyAsDouble(at)))
                        .attr("cy", number(y.applyAsDouble(at)))
                        .attr("r", "3")
                        .attr("class", "receptor"),
                    label(x.applyAsDouble(at), y.applyAsDouble(at) - 6, "middle", name)));
    return svg;
  }

  private DomContent rose(Chart.Rose rose) {
    ContainerTag<?> svg = svg(rose, "-104 -104 208 208");
    double step = roundStep(rose.outerPct() / 5);
    int rings = Math.max(1, (int) Math.ceil(rose.outerPct() / step));
    double perPct = ROSE_RADIUS / (rings * step);
    for (int ring = 1; ring <= rings; ring++) {
      svg.with(tag("circle").attr("r", number(ring * step * perPct)).attr("class", "grid"));
    }
    int sectors = rose.sectors().size();
    double sectorDeg = 360.0 / sectors;
    int emptiest = 0;
    double[] sumsPct = new double[sectors];
    for (int i = 0; i < sectors; i++) {
      double fromDeg = (i - 0.44) * sectorDeg;
      double toDeg = (i + 0.44) * sectorDeg;
      for (int s = 0; s < rose.series().size(); s++) {
        double inner = sumsPct[i] * perPct;
        sumsPct[i] += rose.series().get(s).values().get(i);
        double outer = sumsPct[i] * perPct;
        if (outer > inner) {
          svg.with(
              path("M"
                      + polar(inner, fromDeg)
                      + "L"
                      + polar(outer, fromDeg)
                      + "L"
                      + polar(outer, toDeg)
                      + "L"
                      + polar(inner, toDeg)
                      + "Z")
                  .attr("fill", ROSE_COLOURS.get(s))
                  .attr("class", "petal"));
        }
      }
      emptiest = i % 4 == 2 && (emptiest == 0 || sumsPct[i] < sumsPct[emptiest]) ? i : emptiest;
      if (i % 2 == 0) {
        svg.with(polarLabel(ROSE_RADIUS + 11, i * sectorDeg, rose.sectors().get(i)));
      }
    }
    for (int ring = 1; ring <= rings; ring++) {
      svg.with(
          polarLabel(
              ring * step * perPct - 4, emptiest * sectorDeg, language.digits(ring * step) + "%"));
    }
    return svg;
  }

  private static DomContent legend(Chart chart, List<String> colours) {
    return div()
        .withClass("legend")
        .with(
            IntStream.range(0, chart.series().size())
                .mapToObj(
                    i ->
                        span(span().withStyle("background:" + colours.get(i)))
                            .withText(chart.series().get(i).name())));
  }

  /** The first of 1, 2, 5, 10 and so on that is at least this. */
  private static double roundStep(double least) {
    if (least <= 0) {
      return 1;
    }
    double power = Math.pow(10, Math.floor(Math.log10(least)));
    return power
        * IntStream.of(1, 2, 5).filter(times -> times * power >= least).findFirst().orElse(10);
  }

  private static ContainerTag<?> svg(Chart chart, String viewBox) {
    ContainerTag<?> svg = tag("svg");
    return svg.attr("viewBox", viewBox).attr("role", "img").attr("aria-label", chart.title());
  }

  private static ContainerTag<?> path(String steps) {
    ContainerTag<?> path = tag("path");
    return path.attr("d", steps);
  }

  private static DomContent label(double x, double y, String anchor, String text) {
    ContainerTag<?> label = tag("text");
    return label
        .attr("x", number(x))
        .attr("y", number(y))
        .attr("text-anchor", anchor)
        .withText(text);
  }

  private static DomContent polarLabel(double radius, double bearingDeg, String text) {
    return label(
        radius * Math.sin(Math.toRadians(bearingDeg)),
        3 - radius * Math.cos(Math.toRadians(bearingDeg)),
        "middle",
        text);
  }

  private static String polar(double radius, double bearingDeg) {
    return point(
        radius * Math.sin(Math.toRadians(bearingDeg)),
        -radius * Math.cos(Math.toRadians(bearingDeg)));
  }

  private static String point(double x, double y) {
    return number(x) + " " + number(y);
  }

  private static String number(double value) {
    return String.format(Locale.ROOT, "%.1f", value);
  }
}
