// The operations dashboard's panels on the air at the receptors.
import { HOURS, UG_M3, lines, namedBars, rows } from "./panels.js";
import { TOUCHES_RANGE, picked, sqlSeries, sqlTable } from "./queries.js";

const HOUR_MS = 3_600_000;

const LIMITS =
  "The model is a Gaussian plume over flat ground, with no terrain or deposition. It can be " +
  "several times too low on stable nights, and is better by the day than by the hour. It gives " +
  "the mine's contribution, never a verdict on a norm.";

export const concentrations = lines({
  title: "PM10 at the receptors, modelled and measured",
  description: `By the hour. The modelled figure is per normal m³, as Chile's monitors report. A calm or missing hour is a gap. ${LIMITS}`,
  unit: UG_M3,
  width: 14,
  queries: [
    sqlSeries(`
      SELECT starts_at AS "time", receptor || ', ' || way AS metric, ug_m3
      FROM saltation.report_concentrations,
        LATERAL (VALUES ('modelled', pm10_ug_m3n), ('measured', measured_pm10_ug_m3)) AS both_ways (way, ug_m3)
      WHERE ${picked("site")} AND kind = 'hour' AND ug_m3 IS NOT NULL AND ${TOUCHES_RANGE} ORDER BY 1`),
  ],
}).insertNulls(1.5 * HOUR_MS);

export const pollutionRose = namedBars({
  title: "Measured PM10 by wind direction",
  description:
    "The pollution rose as bars: the mean of the site's monitors, by where the wind came from at the monitor, or else at the first station by id that has a direction.",
  unit: UG_M3,
  width: 10,
  queries: [
    sqlTable(`
      SELECT (string_to_array('N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW', ' '))[sector + 1] AS "Wind from",
        avg(pm10_ug_m3) AS "PM10"
      FROM (
        SELECT pm10_ug_m3, from_long_reading, round(coalesce(unit_direction_deg, first_value(unit_direction_deg) OVER (
          PARTITION BY site, starts_at ORDER BY unit_direction_deg IS NULL, station)) / 22.5)::int % 16 AS sector
        FROM saltation.report_weather WHERE ${picked("site")} AND ${TOUCHES_RANGE}) hours
      WHERE pm10_ug_m3 IS NOT NULL AND NOT from_long_reading AND sector IS NOT NULL
      GROUP BY sector ORDER BY sector`),
  ],
});

export const receptorDays = rows(
  {
    title: "Each receptor's days",
    description: `A day needs 18 hours, calms included, so today has no mean before 18:00. ${LIMITS}`,
    width: 24,
    height: 6,
    queries: [
      sqlTable(`
        SELECT period AS "Day", receptor AS "Receptor", pm10_ug_m3n AS "Modelled PM10",
          measured_pm10_ug_m3 AS "Measured PM10", validation AS "Validation", main_source AS "Main source",
          valid_hours AS "Valid hours", calm_hours AS "Calm hours", left_out AS "Left out"
        FROM saltation.report_concentrations
        WHERE ${picked("site")} AND kind = 'day' AND ${TOUCHES_RANGE} ORDER BY period DESC, receptor`),
    ],
  },
  { "Modelled PM10": UG_M3, "Measured PM10": UG_M3, "Valid hours": HOURS, "Calm hours": HOURS },
);
