import { frame, picker, section, sourcePicker } from "./frame.js";
import { KG, TONNES, dashedThresholds, eachRow, gauges, lines } from "./panels.js";
import { LIMIT_LINE, namedBars, rows, stackedBars, steps, tiles } from "./panels.js";
import { TOUCHES_RANGE, picked, sqlSeries, sqlTable } from "./queries.js";

const DAY_MS = 86_400_000;
const SIZES = ["PM10", "PM2.5", "TSP"];

/** Periods are the ledger's local ones. Grafana's own grouping would give UTC days. */
const periods = (kind: "day" | "month" | "year") => `saltation.report_inventory
  WHERE ${picked("site")} AND ${picked("source")} AND kind = '${kind}' AND ${TOUCHES_RANGE}`;
const ofSize = (kind: "day" | "month" | "year") => `${periods(kind)} AND ${picked("size")}`;

const totals = tiles({
  title: "Total ${size}",
  description:
    "Over the whole local days that the time range touches. Gross ignores controls and rain. " +
    "Sources that do not estimate this pollutant are left out.",
  unit: KG,
  width: 12,
  queries: [
    sqlTable(`
      SELECT sum(net_kg) AS "Net", sum(gross_kg) AS "Gross",
        sum(gross_kg - net_kg) AS "Kept down"
      FROM ${ofSize("day")}`),
  ],
}).decimals(1);

const cap = gauges({
  title: "The year's net PM10 against its cap",
  description:
    "The whole site, in each year that the time range touches. For silt-wind sources the report " +
    "may hold a larger figure, by the guide's formula, against the cap.",
  unit: "percent",
  width: 12,
  height: 4,
  queries: [
    sqlTable(`
      SELECT year || ': ' || round(pm10_t::numeric, 1) || ' of ' || cap_t || ' t' AS "Year",
        100 * pm10_t / nullif(cap_t, 0) AS "Used"
      FROM saltation.report_years
      WHERE ${picked("site")} AND cap_t IS NOT NULL AND ${TOUCHES_RANGE} ORDER BY year`),
  ],
})
  .max(100)
  .noValue("No cap")
  .reduceOptions(eachRow())
  .thresholds(steps("green", [80, "orange"], [100, "red"]));

const days = stackedBars({
  title: "Net ${size} by day",
  description:
    "By source and local day. Read it with the coverage: a gap in the wind adds nothing.",
  unit: KG,
  width: 14,
  queries: [
    sqlSeries(
      `SELECT starts_at AS "time", source AS metric, net_kg FROM ${ofSize("day")} ORDER BY 1`,
    ),
  ],
});

const grossAgainstNet = namedBars({
  title: "Gross against net ${size}",
  description: "The difference is what controls and rain kept on the ground.",
  unit: KG,
  width: 10,
  queries: [
    sqlTable(`
      SELECT source AS "Source", sum(gross_kg) AS "Gross", sum(net_kg) AS "Net"
      FROM ${ofSize("day")} GROUP BY source ORDER BY 3 DESC NULLS LAST`),
  ],
});

const yearSoFar = lines({
  title: "Net PM10 so far in the year",
  description: "The whole site, at the end of each local day, and the cap of that year.",
  unit: TONNES,
  width: 14,
  queries: [
    sqlSeries(`
      SELECT least(ends_at, now()) AS "time", so_far_t AS "Net PM10", cap_t AS "Cap" FROM (
        SELECT day.starts_at, day.ends_at, cap_t,
          sum(sum(net_kg)) OVER (PARTITION BY year ORDER BY day.starts_at) / 1000 AS so_far_t
        FROM saltation.report_inventory day JOIN saltation.report_years USING (site)
        WHERE ${picked("site")} AND kind = 'day' AND size = 'PM10' AND year = left(period, 4)
        GROUP BY year, cap_t, day.starts_at, day.ends_at) days
      WHERE ${TOUCHES_RANGE} ORDER BY 1`),
  ],
}).overrideByName("Cap", LIMIT_LINE);

const coverage = lines({
  title: "Coverage by day",
  description:
    "The share of each day, or of today so far, that has usable wind. Reviewers ask for 75%.",
  unit: "percent",
  width: 10,
  queries: [
    sqlSeries(`
      SELECT starts_at AS "time", source AS metric, coverage_pct FROM ${periods("day")}
      AND size = 'PM10' AND coverage_pct IS NOT NULL ORDER BY 1`),
  ],
})
  .max(100)
  .insertNulls(1.5 * DAY_MS)
  .thresholds(steps("red", [75, "green"]))
  .thresholdsStyle(dashedThresholds());

function bySize(title: string, kind: "month" | "year") {
  const columns = SIZES.map((size) => `sum(net_kg) FILTER (WHERE size = '${size}') AS "${size}"`);
  return rows(
    {
      title,
      description: `Net, for each whole ${kind} that the time range touches. A dash is not estimated.`,
      width: 12,
      queries: [
        sqlTable(`
          SELECT period AS "Period", source AS "Source", ${columns.join(",\n")},
            max(coverage_pct) AS "Coverage"
          FROM ${periods(kind)} GROUP BY period, source ORDER BY period DESC, source`),
      ],
    },
    { ...Object.fromEntries(SIZES.map((size) => [size, KG])), Coverage: "percent" },
  );
}

const restatements = rows(
  {
    title: "Restatements",
    description: "The latest 500 changes made in the time range to days that had finished.",
    width: 24,
    queries: [
      sqlTable(`
        SELECT restated_at AS "Restated", day AS "Day", source AS "Source",
          old_pm10_kg AS "Net PM10 before", new_pm10_kg AS "Net PM10 after", causes AS "Cause"
        FROM saltation.report_restatements
        WHERE ${picked("site")} AND ${picked("source")} AND $__timeFilter(restated_at)
        ORDER BY restated_at DESC LIMIT 500`),
    ],
  },
  { "Net PM10 before": KG, "Net PM10 after": KG },
);

/** Its name is in users' bookmarks, from when it offered only the particle sizes. */
const pollutantPicker = picker(
  "size",
  "Pollutant",
  `SELECT size FROM (
     SELECT unnest(ARRAY['${SIZES.join("', '")}']) AS size
     UNION SELECT size FROM saltation.report_inventory
     WHERE ${picked("site")} AND kind = 'year' AND net_kg IS NOT NULL) estimated
   ORDER BY array_position(ARRAY['${SIZES.join("', '")}'], size), size`,
).current({ text: SIZES[0], value: SIZES[0] });

const pollutantByMonth = rows(
  {
    title: "${size} by month",
    description: "For each whole month that the time range touches. A dash is not estimated.",
    width: 24,
    queries: [
      sqlTable(`
        SELECT period AS "Period", source AS "Source", gross_kg AS "Gross", net_kg AS "Net"
        FROM ${ofSize("month")} ORDER BY period DESC, net_kg DESC NULLS LAST, source`),
    ],
  },
  { Gross: KG, Net: KG },
);

export const inventory = frame(
  "Inventory",
  "Emissions by day, month and year, against the permit.",
  "now-30d",
  "1m",
)
  .withVariable(sourcePicker())
  .withVariable(pollutantPicker)
  .withPanel(totals)
  .withPanel(cap)
  .withPanel(days)
  .withPanel(grossAgainstNet)
  .withPanel(yearSoFar)
  .withPanel(coverage)
  .withRow(section("For the record"))
  .withPanel(bySize("Months", "month"))
  .withPanel(bySize("Years", "year"))
  .withPanel(pollutantByMonth)
  .withPanel(restatements);
