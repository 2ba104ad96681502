package dev.saltation.report.section;

import dev.saltation.report.analysis.RainDay;
import dev.saltation.report.analysis.StationSurvey;
import dev.saltation.report.analysis.Study;
import dev.saltation.report.analysis.WindRose;
import dev.saltation.report.analysis.WindSample;
import dev.saltation.report.document.Block;
import dev.saltation.report.document.Chart;
import dev.saltation.report.document.Columns;
import dev.saltation.report.document.Wording;
import dev.saltation.result.Weather;
import dev.saltation.time.Period;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One station's wind climate: roses, the daily cycle, and its months with their wet days. */
public record ClimateSection(Study study, StationSurvey survey, Wording words) {
  private record NamedRose(String key, WindRose rose) {}

  private record Month(String label, List<WindSample> samples, List<RainDay> rain) {}

  public List<Block> blocks() {
    List<Block> blocks =
        new ArrayList<>(
            Phrases.captioned(
                words.text("of-source", words.text("climate.station"), survey.station().name()),
                new ParameterTables(study.span(), words)
                    .ofStation(study.plan().anemometer(survey.station().id()))));
    List<WindSample> samples = survey.samples();
    List<WindSample> hourly = hourly(samples);
    List<WindSample> gusts =
        samples.stream().filter(sample -> !Double.isNaN(sample.weather().gust10MS())).toList();
    if (!hourly.isEmpty()) {
      blocks.add(new Block.Paragraph(words.text("climate.key")));
      blocks.addAll(
          roses(
              WindRose.MEAN_CLASSES_M_S,
              Stream.of(
                      meanRose("rose.all", hourly, sample -> true),
                      meanRose("rose.day", hourly, WindSample::isByDay),
                      meanRose("rose.night", hourly, sample -> !sample.isByDay()))
                  .filter(named -> named.rose.count() > 0)
                  .toList()));
      blocks.addAll(dailyCycle(hourly));
    } else if (!gusts.isEmpty()) {
      blocks.add(new Block.Paragraph(words.text("climate.gusts-only")));
      blocks.addAll(
          roses(
              WindRose.GUST_CLASSES_M_S,
              List.of(
                  new NamedRose(
                      "rose.gusts",
                      WindRose.of(gusts, Weather::gust10MS, WindRose.GUST_CLASSES_M_S)))));
    } else {
      blocks.add(new Block.Paragraph(words.text("climate.none")));
    }
    blocks.add(
        new Block.Caption(
            words.text("of-source", words.text("climate.months"), survey.station().name())));
    blocks.add(months(samples));
    return blocks;
  }

  private static NamedRose meanRose(
      String key, List<WindSample> samples, Predicate<WindSample> which) {
    return new NamedRose(
        key,
        WindRose.of(
            samples.stream().filter(which).toList(), Weather::mean10MS, WindRose.MEAN_CLASSES_M_S));
  }

  private List<Block> roses(List<Double> classesMS, List<NamedRose> roses) {
    List<String> sectors = List.of(words.text("sectors").split(" ", -1));
    double outerPct =
        roses.stream().mapToDouble(named -> named.rose.highestPct()).max().orElseThrow();
    List<Chart> charts = new ArrayList<>();
    Columns<Integer> columns =
        Columns.of(IntStream.range(0, WindRose.SECTORS).boxed().toList())
            .text(words.text("sector"), sectors::get);
    for (NamedRose named : roses) {
      WindRose rose = named.rose;
      List<Chart.Series> series =
          IntStream.range(0, classesMS.size())
              .mapToObj(
                  i ->
                      new Chart.Series(
                          i + 1 < classesMS.size()
                              ? words.formula("%s–%s", classesMS.get(i), classesMS.get(i + 1))
                              : words.formula("≥%s m/s", classesMS.get(i)),
                          rose.pctByClass().get(i)))
              .toList();
      charts.add(
          new Chart.Rose(
              words.text(named.key),
              words.text(
                  "rose.remark",
                  words.language().decimals(rose.count(), 0),
                  words.language().decimals(rose.calmPct(), 1),
                  words.language().decimals(rose.undirectedPct(), 1)),
              sectors,
              series,
              outerPct));
      columns.under(words.text(named.key) + ", %").summed(words.text("total"), 2, rose::sectorPct);
      series.forEach(speeds -> columns.summed(speeds.name(), 2, speeds.values()::get));
    }
    Block.Table calms =
        Columns.of(roses)
            .text("", named -> words.text(named.key))
            .number("n", 0, named -> named.rose.count())
            .number(words.text("rose.calm"), 2, named -> named.rose.calmPct())
            .number(words.text("rose.undirected"), 2, named -> named.rose.undirectedPct())
            .table();
    return List.of(
        new Block.Charts(charts),
        columns.tableWithTotal(words.text("total")).printingAtMost(0),
        calms.printingAtMost(0));
  }

  private List<Block> dailyCycle(List<WindSample> hourly) {
    List<Integer> hours = IntStream.range(0, 24).boxed().toList();
    Map<Integer, List<WindSample>> byHour =
        hourly.stream().collect(Collectors.groupingBy(sample -> sample.start().getHour()));
    Function<Integer, List<WindSample>> at = hour -> byHour.getOrDefault(hour, List.of());
    Function<Integer, String> label = hour -> String.format(Locale.ROOT, "%02d:00", hour);
    List<Double> meansMS = hours.stream().map(at).map(WindSample::meanMS).toList();
    List<Double> gustsMS =
        hours.stream()
            .map(at)
            .map(samples -> WindSample.gustsMS(samples).average().orElse(Double.NaN))
            .toList();
    return List.of(
        new Block.Charts(
            List.of(
                new Chart.Plot(
                    words.text("cycle"),
                    hours.stream().map(label).toList(),
                    List.of(
                        new Chart.Series(words.text("cycle.gust"), gustsMS),
                        new Chart.Series(words.text("climate.mean"), meansMS)),
                    false))),
        Columns.of(hours)
            .text(words.text("hour"), label)
            .number(words.text("climate.mean"), 2, meansMS::get)
            .number(words.text("cycle.gust"), 2, gustsMS::get)
            .number(
                words.text("climate.direction"),
                0,
                hour -> WindSample.meanDirectionDeg(at.apply(hour)))
            .table()
            .printingAtMost(0));
  }

  private Block months(List<WindSample> samples) {
    Map<YearMonth, List<WindSample>> byMonth =
        samples.stream().collect(Collectors.groupingBy(sample -> YearMonth.from(sample.start())));
    List<Month> months =
        study.periods(Period.Kind.MONTH).stream()
            .map(
                month ->
                    new Month(
                        words.language().period(month),
                        byMonth.getOrDefault(YearMonth.from(month.firstDay()), List.of()),
                        List.copyOf(
                            survey
                                .rainDays()
                                .subMap(month.firstDay(), month.next().firstDay())
                                .values())))
            .toList();
    return Columns.of(months)
        .text(words.text("month"), Month::label)
        .under(words.text("climate.wind"))
        .number(words.text("climate.mean"), 2, month -> WindSample.meanMS(month.samples))
        .onlyIfAny(month -> !Double.isNaN(WindSample.meanMS(month.samples)))
        .number(
            words.text("climate.highest"),
            1,
            month -> WindSample.gustsMS(month.samples).max().orElse(Double.NaN))
        .number(
            words.text("climate.direction"), 0, month -> WindSample.meanDirectionDeg(month.samples))
        .under(words.text("rain"))
        .number(
            words.text("climate.rain-days"),
            0,
            month -> month.rain.stream().filter(RainDay::isMeasured).count())
        .onlyIfAny(month -> survey.hasRain())
        .number("mm", 1, month -> rain(month, RainDay::rainMm))
        .onlyIfAny(month -> survey.hasRain())
        .number(words.text("wet-days"), 0, month -> rain(month, day -> day.isWet() ? 1 : 0))
        .onlyIfAny(month -> survey.hasRain())
        .tableClosedBy(
            List.of(
                new Month(words.text("total"), samples, List.copyOf(survey.rainDays().values()))));
  }

  /** Unknown where no day of the month was measured. */
  private static double rain(Month month, ToDoubleFunction<RainDay> value) {
    return month.rain.stream()
        .filter(RainDay::isMeasured)
        .mapToDouble(value)
        .reduce(Double::sum)
        .orElse(Double.NaN);
  }

  private static List<WindSample> hourly(List<WindSample> samples) {
    return samples.stream().filter(WindSample::hasHourlyMean).toList();
  }
}
