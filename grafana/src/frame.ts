// What the dashboards share: their links to each other, and their pickers.
import * as dashboard from "@grafana/grafana-foundation-sdk/dashboard";
import { POSTGRES, picked, unindented } from "./queries.js";

export function frame(title: string, description: string, from: string, refresh: string) {
  return new dashboard.DashboardBuilder(`Saltation: ${title}`)
    .uid(`saltation-${title.toLowerCase()}`)
    .description(description)
    .tags(["saltation"])
    .time({ from, to: "now" })
    .refresh(refresh)
    .tooltip(dashboard.DashboardCursorSync.Crosshair)
    .link(
      new dashboard.DashboardLinkBuilder("Saltation")
        .type(dashboard.DashboardLinkType.Dashboards)
        .tags(["saltation"])
        .includeVars(true),
    )
    .withVariable(
      picker(
        "site",
        "Site",
        `SELECT name AS __text, site AS __value FROM saltation.report_sites
         ORDER BY last_reading_at DESC NULLS LAST, site`,
      ),
    );
}

export function picker(name: string, label: string, sql: string) {
  return new dashboard.QueryVariableBuilder(name)
    .label(label)
    .datasource(POSTGRES)
    .query(unindented(sql))
    .allowCustomValue(false)
    .refresh(dashboard.VariableRefresh.OnDashboardLoad);
}

export const sourcePicker = () =>
  picker(
    "source",
    "Sources",
    `SELECT source FROM saltation.report_sources WHERE ${picked("site")} ORDER BY source`,
  )
    .multi(true)
    .includeAll(true)
    .current({ text: ["All"], value: ["$__all"] });

/**
 * A hidden variable: the sources chosen in a picker, as a regular expression that can stand between
 * PromQL's backticks. Grafana's own `regex` format leaves a backtick in a name as it is.
 */
export function patternOf(name: string) {
  const pattern = picker(
    `${name}_pattern`,
    "",
    String.raw`SELECT coalesce(string_agg(replace(
                 regexp_replace(source, '[!-/:-@[-^{-~]', '\\\&', 'g'), chr(96), '\x60'), '|'), '')
               FROM saltation.report_sources
               WHERE ${picked("site")} AND ${picked("source", name)}`,
  ).hide(dashboard.VariableHide.HideVariable);
  // Or a value from the address would outlive a change of the picker. The builder lacks this option.
  return { build: () => ({ ...pattern.build(), skipUrlSync: true }) };
}

export const section = (title: string) => new dashboard.RowBuilder(title);
