package dev.saltation.report.analysis;

import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.Inventory;
import dev.saltation.site.EmissionMethod;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** All that the sections of a report share, each worked out once. */
public record Analysis(
    Study study,
    Inventory totals,
    Inventory months,
    Inventory days,
    List<SourceTrace> traces,
    Map<String, List<GuideMonth>> guideBySource,
    List<CapYear> years,
    List<StationSurvey> stations) {

  public static Analysis of(Study study) {
    List<SourceTrace> traces = SourceTrace.ofAll(study);
    Map<String, List<GuideMonth>> guide = new TreeMap<>();
    traces.stream()
        .filter(trace -> trace.source().method() == EmissionMethod.SILT_WIND)
        .forEach(trace -> guide.put(trace.source().id(), GuideMonth.of(study, trace)));
    return new Analysis(
        study,
        study.inventory(Breakdown.TOTAL),
        study.inventory(Breakdown.MONTH),
        study.inventory(Breakdown.DAY),
        traces,
        guide,
        CapYear.of(study, guide),
        study.site().stations().values().stream()
            .map(station -> new StationSurvey(study, station))
            .toList());
  }

  /** The same without the days, which are most of its size and which only the summary reads. */
  public Analysis withoutDays() {
    Inventory none =
        new Inventory(
            days.site(),
            days.name(),
            days.by(),
            days.from(),
            days.to(),
            List.of(),
            days.groups(),
            days.warnings());
    return new Analysis(study, totals, months, none, traces, guideBySource, years, stations);
  }

  public Inventory.Row total(String source) {
    return totals.rowsOf(Set.of(source)).get(0);
  }
}
