// The operations dashboard's panels on the hours ahead. They ignore the time range.
import { KG, namedBars, rows } from "./panels.js";
import { picked, sqlTable } from "./queries.js";

const LIMITS =
  "An outlook is no fact. With the basis own-past it is a nowcast for 3 hours and then a typical " +
  "day, and cannot foresee a storm. With the basis forecast it has no range.";

/** The server renews an outlook at least four times an hour. */
const IS_CURRENT = "issued_at > now() - interval '45 minutes'";

export const hoursAhead = namedBars({
  title: "The site's net PM10 ahead",
  description: `By local day and hour: the mean, and the top of the 10 to 90% range. ${LIMITS}`,
  unit: KG,
  width: 24,
  queries: [
    sqlTable(`
      SELECT substr(period, 9, 2) || ' ' || substr(period, 12) AS "Hour", pm10_kg AS "Mean", pm10_high_kg AS "High"
      FROM saltation.report_outlook_hours
      WHERE ${picked("site")} AND source IS NULL AND ends_at > now() AND ${IS_CURRENT}
      ORDER BY starts_at LIMIT 48`),
  ],
});

export const sourcesAhead = rows(
  {
    title: "Which source will erode",
    description: `Over the whole outlook, with the control that would save most. ${LIMITS}`,
    width: 24,
    height: 6,
    queries: [
      sqlTable(`
        SELECT source AS "Source", erosion_chance_pct AS "Chance", starts_at AS "From about",
          pm10_low_kg AS "Low", pm10_kg AS "Mean", pm10_high_kg AS "High",
          control AS "Apply", apply_at AS "At", saves_pm10_kg AS "Saves",
          basis AS "Basis", issued_at AS "Issued", forecast_trouble AS "Forecast service"
        FROM saltation.report_outlook
        WHERE ${picked("site")} AND ${picked("source")} AND ${IS_CURRENT} ORDER BY pm10_kg DESC, source`),
    ],
  },
  { Chance: "percent", Low: KG, Mean: KG, High: KG, Saves: KG },
);
