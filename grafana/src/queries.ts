// The two kinds of query, and how each takes the pickers' values without trusting them.
import type { Builder, Dataquery } from "@grafana/grafana-foundation-sdk/cog";
import type { DataSourceRef } from "@grafana/grafana-foundation-sdk/common";
import { DataqueryBuilder } from "@grafana/grafana-foundation-sdk/prometheus";

export const POSTGRES = { type: "grafana-postgresql-datasource", uid: "saltation-postgres" };
export const PROMETHEUS = { type: "prometheus", uid: "saltation-prometheus" };

export interface Query {
  datasource: DataSourceRef;
  /** A template for the name of each value: the first cell of its row, or its legend. */
  nameOfValue: string;
  target(refId: string): Builder<Dataquery>;
}

/** A SQL condition: the column holds one of the values chosen in a picker. */
export function picked(column: string, picker = column): string {
  return `${column} = ANY (saltation.picked(\${${picker}:sqlstring}))`;
}

/** A SQL condition: the row's span touches the dashboard's time range. */
export const TOUCHES_RANGE = "ends_at > $__timeFrom() AND starts_at < $__timeTo()";

/** PromQL matchers. The patterns come from `patternOf`. */
export const OF_SITE = "site=${site:doublequote}";
export const OF_SOURCES = OF_SITE + ", source=~`${source_pattern:raw}`";
export const OF_PILE = OF_SITE + ", source=~`${pile_pattern:raw}`";

/** The SDK has no builder for PostgreSQL's queries. */
interface PostgresQuery extends Dataquery {
  refId: string;
  datasource: DataSourceRef;
  editorMode: "code";
  format: "table" | "time_series";
  rawQuery: true;
  rawSql: string;
}

function sql(format: PostgresQuery["format"], text: string): Query {
  return {
    datasource: POSTGRES,
    nameOfValue: "${__data.fields[0]}",
    target: (refId) => ({
      build: (): PostgresQuery => ({
        refId,
        datasource: POSTGRES,
        editorMode: "code",
        format,
        rawQuery: true,
        rawSql: unindented(text),
        _implementsDataqueryVariant() {},
      }),
    }),
  };
}

export const sqlTable = (text: string) => sql("table", text);
export const sqlSeries = (text: string) => sql("time_series", text);

function promql(expression: string, legend: string, mode: "instant" | "range"): Query {
  return {
    datasource: PROMETHEUS,
    nameOfValue: legend.replace(/{{(\w+)}}/g, (_, label) => `\${__field.labels.${label}}`),
    target: (refId) =>
      new DataqueryBuilder()
        .refId(refId)
        .datasource(PROMETHEUS)
        .expr(unindented(expression))
        .legendFormat(legend)
        [mode](),
  };
}

export const promNow = (expression: string, legend: string) =>
  promql(expression, legend, "instant");
export const promSeries = (expression: string, legend: string) =>
  promql(expression, legend, "range");

export function unindented(text: string): string {
  return text.trim().replace(/\n +/g, "\n");
}
