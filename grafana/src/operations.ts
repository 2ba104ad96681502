import {
  AnnotationPanelFilterBuilder,
  AnnotationQueryBuilder,
} from "@grafana/grafana-foundation-sdk/dashboard";
import { concentrations, pollutionRose, receptorDays } from "./air.js";
import { hoursAhead, sourcesAhead } from "./outlook.js";
import { frame, patternOf, picker, section, sourcePicker } from "./frame.js";
import { KG, LIMIT_LINE, M_S, colouredTiles, dashedThresholds, gauges } from "./panels.js";
import { MM, eachRow, lines, markers, rows, stackedBars, steps, words } from "./panels.js";
import { OF_PILE, OF_SITE, OF_SOURCES, POSTGRES, TOUCHES_RANGE, picked } from "./queries.js";
import { promNow, promSeries, sqlSeries, sqlTable } from "./queries.js";

const HOUR_MS = 3_600_000;
const SOURCES = `${picked("site")} AND ${picked("source")}`;
const RISK = () => steps("green", [80, "orange"], [100, "red"]);

/**
 * The highest value of each step, since a gauge is sampled once a step and a gust between two would be lost.
 * A gauge keeps its last value through a silence, which must show as a gap and not as wind.
 */
const peaksWhileMeasured = (expression: string) =>
  `max_over_time((${expression} and on (site, source) saltation_source_condition{${OF_SITE}} > 0)[$__interval:5s])`;

const PILE_PANELS = { gusts: 101, sectors: 102, emission: 103 };

const ranking = gauges({
  title: "Sources by net PM10",
  description:
    "The 15 with the most in the hours of the time range. Hours without wind add nothing.",
  unit: KG,
  width: 10,
  height: 12,
  queries: [
    sqlTable(`
      SELECT source AS "Source", sum(net_kg) AS "Net PM10" FROM saltation.report_hours
      WHERE ${SOURCES} AND size = 'PM10' AND net_kg IS NOT NULL AND ${TOUCHES_RANGE}
      GROUP BY source ORDER BY 2 DESC, 1 LIMIT 15`),
  ],
})
  .reduceOptions(eachRow())
  .thresholds(steps("orange"));

const map = markers(
  {
    title: "Map",
    description:
      "Each source that has a place, sized by its net PM10 in the time range, and red while it has an open erosion alert. Stations and receptors are blue. The background is Grafana's default one.",
    unit: "none",
    width: 14,
    height: 12,
    queries: [
      sqlTable(`
        SELECT name AS "Name", latitude_deg AS latitude, longitude_deg AS longitude, net_kg AS "Net PM10",
          CASE WHEN kind <> 'source' THEN 0 ELSE coalesce(alarm, 1) END AS "State"
        FROM saltation.report_places place
        LEFT JOIN LATERAL (
          SELECT sum(net_kg) AS net_kg FROM saltation.report_hours hour
          WHERE (hour.site, hour.source, 'source') = (place.site, place.id, place.kind) AND size = 'PM10' AND ${TOUCHES_RANGE}) dust ON true
        LEFT JOIN LATERAL (
          SELECT max(CASE WHEN without_data THEN 2 WHEN alert.kind = 'watch' THEN 3 ELSE 4 END) AS alarm FROM saltation.report_alerts alert
          WHERE alert.site = place.site AND alert.source = place.id AND state = 'open') alerts ON true
        WHERE ${picked("site")} ORDER BY net_kg DESC NULLS LAST`),
    ],
  },
  { size: "Net PM10", colour: "State" },
)
  .overrideByName("Net PM10", [{ id: "unit", value: KG }])
  .overrideByName("State", [
    {
      id: "mappings",
      value: words({
        0: { text: "Station or receptor", color: "blue" },
        1: { text: "No open storm alert", color: "#6e7079" },
        2: { text: "Storm without data", color: "purple" },
        3: { text: "Watch", color: "yellow" },
        4: { text: "Erosion", color: "red" },
      }),
    },
  ]);

const responses = rows({
  title: "Acknowledgements and actions",
  description: "Who answered which alert in the time range. They are given on the status page.",
  width: 24,
  height: 6,
  queries: [
    sqlTable(`
      SELECT starts_at AS "Time", substring(alert FROM '.*(?=/)') AS "Alert",
        coalesce(name, 'Acknowledged') AS "What", done_by AS "By", sent_by AS "Sent by"
      FROM saltation.report_events
      WHERE ${picked("site")} AND alert IS NOT NULL AND ${TOUCHES_RANGE} ORDER BY starts_at DESC`),
  ],
});

const conditions = colouredTiles({
  title: "Each source now",
  description:
    "Every source of the site, picked or not. Eroding: the latest gust is above the speed at " +
    "which it starts to erode. Lull: it is below, but the event is still open. A source whose " +
    "station is silent is never calm.",
  unit: "none",
  width: 24,
  queries: [promNow(`max by (source) (saltation_source_condition{${OF_SITE}})`, "{{source}}")],
}).mappings(
  words({
    0: { text: "No data", color: "purple" },
    1: { text: "Inactive", color: "#6e7079" },
    2: { text: "No threshold", color: "#6e7079" },
    3: { text: "Calm", color: "green" },
    4: { text: "Watch", color: "yellow" },
    5: { text: "Lull", color: "orange" },
    6: { text: "Eroding", color: "red" },
  }),
);

const openAlerts = rows(
  {
    title: "Open alerts",
    description:
      "Every open alert of the site, whichever sources are picked: levels first, and then by dust. A storm is acknowledged once, on the alert of its main source.",
    width: 24,
    height: 7,
    queries: [
      sqlTable(`
        SELECT kind AS "Kind", coalesce(source, station, nullif(detail, ''), site) AS "Of", starts_at AS "Since",
          acknowledged_by AS "Acknowledged by", acknowledged_at AS "Acknowledged at",
          peak_wind_10m_m_s AS "Peak gust", pm10_kg AS "Net PM10", receptors AS "Has been downwind",
          without_data AS "Without data", summary AS "Summary"
        FROM saltation.report_alerts WHERE ${picked("site")} AND state = 'open'
        ORDER BY kind <> 'response', kind <> 'erosion', pm10_kg DESC NULLS LAST, starts_at DESC`),
    ],
  },
  { "Peak gust": M_S, "Net PM10": KG },
).overrideByName("Summary", [{ id: "custom.minWidth", value: 500 }]);

const advice = rows(
  {
    title: "What to do",
    description:
      "As of each pile's latest usable reading. Disturbing costs: the net PM10 that a disturbance " +
      "now would free if the last 24 hours' peak gust came again.",
    width: 24,
    height: 7,
    queries: [
      sqlTable(`
        SELECT source AS "Source", reading_at AS "Reading", wind_10m_m_s AS "Gust",
          onset_10m_m_s AS "Erodes above", next_loss_10m_m_s AS "Loses more above",
          pm10_since_disturbed_kg AS "Lost since disturbed",
          disturbing_cost_pm10_kg AS "Disturbing costs", controls AS "Controls on",
          next_control_ends_at AS "First runs out"
        FROM saltation.report_sources WHERE ${SOURCES} AND onset_10m_m_s IS NOT NULL
        ORDER BY wind_10m_m_s / onset_10m_m_s DESC`),
    ],
  },
  {
    Gust: M_S,
    "Erodes above": M_S,
    "Loses more above": M_S,
    "Lost since disturbed": KG,
    "Disturbing costs": KG,
  },
);

const gustShares = lines({
  title: "Gusts as a share of each threshold",
  description: "At 100% a source starts to erode. A gap is a time without data.",
  unit: "percent",
  width: 12,
  queries: [
    promSeries(
      `max by (source) (${peaksWhileMeasured(
        `100 * saltation_source_wind_10m_m_s{${OF_SOURCES}} / saltation_source_onset_10m_m_s`,
      )})`,
      "{{source}}",
    ),
  ],
})
  .thresholds(RISK())
  .thresholdsStyle(dashedThresholds());

const hourlyEmission = stackedBars({
  title: "Net PM10 by hour",
  description: "From the ledger, so late readings and corrections are in it.",
  unit: KG,
  width: 12,
  queries: [
    sqlSeries(`
      SELECT starts_at AS "time", source AS metric, net_kg FROM saltation.report_hours
      WHERE ${SOURCES} AND size = 'PM10' AND ${TOUCHES_RANGE} ORDER BY 1`),
  ],
});

const pileGusts = lines({
  title: "Gusts against the threshold",
  description: "The driving wind at 10 m, and the speed at which the most exposed sector erodes.",
  unit: M_S,
  width: 9,
  queries: [
    promSeries(`max(${peaksWhileMeasured(`saltation_source_wind_10m_m_s{${OF_PILE}}`)})`, "Gust"),
    promSeries(`max(saltation_source_onset_10m_m_s{${OF_PILE}})`, "Erodes above"),
  ],
}).overrideByName("Erodes above", LIMIT_LINE);

const pileSectors = lines({
  title: "u* by sector",
  description: "Each sector's friction velocity. A sector erodes above the threshold, u*t.",
  unit: M_S,
  width: 7,
  queries: [
    promSeries(
      `max by (exposure) (${peaksWhileMeasured(`saltation_sector_friction_velocity_m_s{${OF_PILE}}`)})`,
      "Exposure {{exposure}}",
    ),
    promSeries(`max(saltation_source_threshold_m_s{${OF_PILE}})`, "u*t"),
  ],
})
  .decimals(2)
  .overrideByName("u*t", LIMIT_LINE);

const pileEmission = lines({
  title: "PM10 since the last disturbance",
  description:
    "The running emission as it was known at the time. It falls to zero at each disturbance; " +
    "logged disturbances and controls are marked.",
  unit: KG,
  width: 8,
  queries: [
    promSeries(`max(saltation_source_gross_pm10_since_disturbed_kg{${OF_PILE}})`, "Gross"),
    promSeries(`max(saltation_source_pm10_since_disturbed_kg{${OF_PILE}})`, "Net"),
  ],
}).fillOpacity(15);

const weatherOf = (column: string) =>
  sqlSeries(`
    SELECT starts_at AS "time", station AS metric, ${column} FROM saltation.report_weather
    WHERE ${picked("site")} AND ${TOUCHES_RANGE} ORDER BY 1`);

const stationGusts = lines({
  title: "Highest gust of each hour",
  description: "At 10 m, before the station's gust factor. An hour without readings is a gap.",
  unit: M_S,
  width: 9,
  queries: [weatherOf("gust_10m_m_s")],
}).insertNulls(1.5 * HOUR_MS);

const rain = stackedBars({
  title: "Rain",
  description: "By gauge and hour. Rain lowers the net emission and never mutes an alert.",
  unit: MM,
  width: 7,
  queries: [weatherOf("rain_mm")],
});

const freshness = gauges({
  title: "Age of each station's latest reading",
  description: "By the wall clock. A station that has never reported is not listed.",
  unit: "s",
  width: 8,
  queries: [
    promNow(
      `time() - max by (station) (saltation_station_reading_time_seconds{${OF_SITE}})`,
      "{{station}}",
    ),
  ],
})
  .max(3600)
  .thresholds(steps("green", [900, "orange"], [1800, "red"]));

/** The marks of the pile in detail, on its own charts alone. Grafana reads their text as HTML. */
function marks(name: string, type: string, colour: string, text: string) {
  return new AnnotationQueryBuilder()
    .name(name)
    .datasource(POSTGRES)
    .enable(true)
    .iconColor(colour)
    .filter(new AnnotationPanelFilterBuilder().exclude(false).ids(Object.values(PILE_PANELS)))
    .target(
      sqlTable(`
        SELECT starts_at AS "time", ends_at AS timeend,
          replace(replace(concat_ws(', ', source, ${text}, done_by, note), '&', '&amp;'), '<', '&lt;') AS text
        FROM saltation.report_events
        WHERE ${picked("site")} AND ${picked("source", "pile")} AND type = '${type}' AND ${TOUCHES_RANGE}`).target(
        "Anno",
      ),
    );
}

export const operations = frame(
  "Operations",
  "Which pile is blowing, how much it has lost, and what to do.",
  "now-24h",
  "5s",
)
  .withVariable(sourcePicker())
  .withVariable(
    picker(
      "pile",
      "Pile in detail",
      `SELECT source FROM saltation.report_sources
       WHERE ${SOURCES} AND onset_10m_m_s IS NOT NULL ORDER BY wind_10m_m_s / onset_10m_m_s DESC`,
    ),
  )
  .withVariable(patternOf("source"))
  .withVariable(patternOf("pile"))
  .annotation(
    marks(
      "Disturbances",
      "disturbance",
      "orange",
      "round(100 * coalesce(fraction, 1)) || '% disturbed'",
    ),
  )
  .annotation(marks("Controls", "control", "blue", "name"))
  .withPanel(conditions)
  .withPanel(map)
  .withPanel(ranking)
  .withPanel(openAlerts)
  .withPanel(responses)
  .withPanel(advice)
  .withPanel(gustShares)
  .withPanel(hourlyEmission)
  .withRow(section("Pile in detail: ${pile}"))
  .withPanel(pileGusts.id(PILE_PANELS.gusts))
  .withPanel(pileSectors.id(PILE_PANELS.sectors))
  .withPanel(pileEmission.id(PILE_PANELS.emission))
  .withRow(section("Outlook"))
  .withPanel(hoursAhead)
  .withPanel(sourcesAhead)
  .withRow(section("Receptors"))
  .withPanel(concentrations)
  .withPanel(pollutionRose)
  .withPanel(receptorDays)
  .withRow(section("Stations"))
  .withPanel(stationGusts)
  .withPanel(rain)
  .withPanel(freshness);
