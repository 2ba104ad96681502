// The panels' common look. Each must be given a description and a unit.
import * as barchart from "@grafana/grafana-foundation-sdk/barchart";
import * as bargauge from "@grafana/grafana-foundation-sdk/bargauge";
import * as common from "@grafana/grafana-foundation-sdk/common";
import * as dashboard from "@grafana/grafana-foundation-sdk/dashboard";
import * as geomap from "@grafana/grafana-foundation-sdk/geomap";
import * as stat from "@grafana/grafana-foundation-sdk/stat";
import * as table from "@grafana/grafana-foundation-sdk/table";
import * as timeseries from "@grafana/grafana-foundation-sdk/timeseries";
import type { Query } from "./queries.js";

// Grafana's own mass units rescale to kilotonnes and the like; these stay as they are filed.
export const KG = "suffix: kg";
export const TONNES = "suffix: t";
// Its unit of length would show 0.2 mm as 200 µm.
export const MM = "suffix: mm";
export const M_S = "velocityms";
export const HOURS = "suffix: h";
export const UG_M3 = "suffix: µg/m³";

export interface Content {
  title: string;
  description: string;
  unit: string;
  /** Of the 24 columns. */
  width: number;
  height?: number;
  queries: Query[];
}

type AnyPanel =
  | barchart.PanelBuilder
  | bargauge.PanelBuilder
  | geomap.PanelBuilder
  | stat.PanelBuilder
  | table.PanelBuilder
  | timeseries.PanelBuilder;

function filled<P extends AnyPanel>(panel: P, content: Content): P {
  panel
    .title(content.title)
    .description(content.description)
    .unit(content.unit)
    .span(content.width)
    .height(content.height ?? 8)
    .datasource(content.queries[0].datasource)
    .targets(content.queries.map((query, index) => query.target("ABCDEF"[index])));
  return panel;
}

const legend = () =>
  new common.VizLegendOptionsBuilder()
    .showLegend(true)
    .displayMode(common.LegendDisplayMode.List)
    .placement(common.LegendPlacement.Bottom);

const tooltip = () =>
  new common.VizTooltipOptionsBuilder()
    .mode(common.TooltipDisplayMode.Multi)
    .sort(common.SortOrder.Descending);

/** The very last value, even a missing one: an older value would pass for the present. */
const latest = () => new common.ReduceDataOptionsBuilder().calcs(["last"]);

export const eachRow = () => new common.ReduceDataOptionsBuilder().values(true).limit(500);

/** A base colour, then each colour from its value up. */
export function steps(base: string, ...above: [number, string][]) {
  return new dashboard.ThresholdsConfigBuilder()
    .mode(dashboard.ThresholdsMode.Absolute)
    .steps([{ value: null, color: base }, ...above.map(([value, color]) => ({ value, color }))]);
}

export const dashedThresholds = () =>
  new common.GraphThresholdsStyleConfigBuilder().mode(common.GraphThresholdsStyleMode.Dashed);

export function words(options: Record<string, dashboard.ValueMappingResult>): dashboard.ValueMap[] {
  return [{ type: dashboard.MappingType.ValueToText, options }];
}

export const lines = (content: Content) =>
  filled(new timeseries.PanelBuilder(), content)
    .min(0)
    .lineWidth(2)
    .spanNulls(false)
    .legend(legend())
    .tooltip(tooltip());

/** Bars that start at their period's start, one on top of the other. */
export const stackedBars = (content: Content) =>
  lines(content)
    .drawStyle(common.GraphDrawStyle.Bars)
    .barAlignment(common.BarAlignment.After)
    .lineWidth(0)
    .fillOpacity(85)
    .stacking(new common.StackingConfigBuilder().mode(common.StackingMode.Normal));

export const namedBars = (content: Content) =>
  filled(new barchart.PanelBuilder(), content).min(0).legend(legend()).tooltip(tooltip());

/** A lone bar hides its name, unless it is given one. */
export const gauges = (content: Content) =>
  filled(new bargauge.PanelBuilder(), content)
    .displayName(content.queries[0].nameOfValue)
    .min(0)
    .orientation(common.VizOrientation.Horizontal)
    .displayMode(common.BarGaugeDisplayMode.Basic)
    .reduceOptions(latest())
    .noValue("No data");

/** A marker for each row, by its columns `latitude` and `longitude`. */
export const markers = (content: Content, columns: { size: string; colour: string }) =>
  filled(new geomap.PanelBuilder(), content)
    .view(new geomap.MapViewConfigBuilder().id("fit").allLayers(true).padding(15).zoom(16))
    .controls(
      new geomap.ControlsOptionsBuilder().showZoom(true).showScale(true).mouseWheelZoom(false),
    )
    .basemap(new common.MapLayerOptionsBuilder().type("default").name("Background"))
    .tooltip(new geomap.TooltipOptionsBuilder().mode(geomap.TooltipMode.Details))
    .layers([
      new common.MapLayerOptionsBuilder()
        .type("markers")
        .name("Places")
        .tooltip(true)
        .location(
          new common.FrameGeometrySourceBuilder()
            .mode(common.FrameGeometrySourceMode.Coords)
            .latitude("latitude")
            .longitude("longitude"),
        )
        .config({
          showLegend: false,
          style: {
            size: { field: columns.size, fixed: 5, min: 5, max: 24 },
            color: { field: columns.colour, fixed: "gray" },
            opacity: 0.8,
          },
        }),
    ]);

export const tiles = (content: Content) =>
  filled(new stat.PanelBuilder(), { height: 4, ...content })
    .graphMode(common.BigValueGraphMode.None)
    .textMode(common.BigValueTextMode.ValueAndName)
    .thresholds(steps("text"))
    .reduceOptions(latest())
    .noValue("No data");

export const colouredTiles = (content: Content) =>
  tiles(content).colorMode(common.BigValueColorMode.BackgroundSolid);

/** A table's units are given by column. */
export function rows(content: Omit<Content, "unit">, units: Record<string, string> = {}) {
  const panel = filled(new table.PanelBuilder(), { ...content, unit: "none" }).noValue("–");
  for (const [column, unit] of Object.entries(units)) {
    panel.overrideByName(column, [
      { id: "unit", value: unit },
      { id: "decimals", value: 1 },
    ]);
  }
  return panel;
}

/** Draws a series as a limit. */
export const LIMIT_LINE = [
  { id: "color", value: { mode: "fixed", fixedColor: "red" } },
  { id: "custom.lineStyle", value: { fill: "dash", dash: [10, 10] } },
];
