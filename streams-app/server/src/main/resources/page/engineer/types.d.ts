// What the server sends to the engineer's pages. Times are ISO 8601, and null is unknown.

/** Anything that can be drawn. */
export type Template = unknown;

export interface Context {
  site: Site;
  mayWrite: boolean;
}

/** Starts what a view needs, and gives the function that draws it. */
export type View = (context: Context) => () => Template;

/** A period, or a first day and the day after the last, or with neither, all time. */
export interface Span {
  period?: string;
  from?: string;
  to?: string;
}

export interface Site {
  site: string;
  name: string;
  timezone: string;
  figure: "running" | "guide" | null;
  has_phases: boolean;
  first: string | null;
  last: string | null;
  settled: boolean;
  retired: boolean;
  set_aside: string | null;
  waiting: string[];
  pm10_cap_t_per_year: Record<string, number>;
  stations: { id: string; name: string }[];
  sources: { id: string; name: string; groups: string[]; stations: string[] }[];
}

/** By field, such as gross_pm10_kg. */
export type Masses = Record<string, number | null>;

export interface InventoryRow {
  source: string;
  period: string;
  coverage_pct: number | null;
  [massField: string]: string | number | null;
}

export interface Inventory {
  by: string;
  figure?: "guide";
  rows: InventoryRow[];
  warnings: string[];
  phases?: unknown[];
}

export interface Sum {
  kg: number | null;
  /** Some of its parts are unknown. */
  isPartial: boolean;
  /** Some of its parts lack much of their wind. */
  hasGaps: boolean;
}

export interface Block {
  heading?: string;
  paragraph?: string;
  workings?: string[];
  warnings?: string[];
  columns?: string[];
  rows?: string[][];
}

export interface Explanation {
  title: string;
  subtitle: string;
  sections: { title: string; blocks: Block[] }[];
}

export interface SiteEvent {
  id?: string;
  type: string;
  time: string;
  until?: string;
  source?: string;
  station?: string;
  name?: string;
  fraction?: number;
  quantity?: number;
  cancelled?: boolean;
  by?: string;
  note?: string;
}

export interface Weather {
  by: "hour" | "day";
  rows: {
    from: string;
    mean_10m_m_s: number | null;
    gust_10m_m_s: number | null;
    rain_mm: number | null;
    coverage_pct: number;
    flags: string[];
  }[];
  gap_count: number;
  gaps: { from: string; to: string }[];
  exclusions: SiteEvent[];
}

export interface Suspects {
  count: number;
  heaviest: {
    kind: string;
    station: string;
    from: string;
    to: string;
    mean_m_s: number | null;
    gust_m_s: number | null;
    gross_pm10_kg: number;
    pm10_kg: number;
  }[];
}

export interface Reading {
  time: string;
  station: string;
  interval_s: number;
  mean_m_s?: number;
  gust_m_s?: number;
  direction_deg?: number;
  rain_mm?: number;
  rain_counter_mm?: number;
  pm10_ug_m3?: number;
  pm25_ug_m3?: number;
}

export interface DeadLetters {
  count: number;
  newest: { id: string; received_at: string; reason: string }[];
}

export interface FileReport {
  rows: number;
  rows_skipped: number;
  stations: {
    station: string;
    first: string;
    last: string;
    intervals_s: number[];
    wind_readings: number;
    gusts: number;
    max_gust_m_s: number | null;
    pm10?: { mean_ug_m3: number };
    pm25?: { mean_ug_m3: number };
    rain_mm: number | null;
  }[];
  warnings: string[];
  problem_count: number;
  problems: { line: number; cause: string }[];
}

export interface Inspection {
  refusal: string | null;
  report: FileReport | null;
  withdrawn_events?: number;
  taken: Record<string, string | undefined>;
  stated: string[];
  open: Record<string, string[]>;
  columns: { value: string; name: string; sample: string }[];
}

export interface Trial {
  readings: { new: number; replacing: number; repeated: number };
  events: Trial["readings"];
  totals: { source: string; before: Masses; after: Masses }[];
  waiting: string[];
}

export interface Reversal extends Pick<Trial, "totals" | "waiting"> {
  remedies: Record<string, number>;
}

export interface Receipt {
  facts: number;
  sender: string;
  received_from: string | null;
  received_until: string | null;
}

export interface HistoryEntry {
  received_from: string;
  received_until: string;
  sent_by: string;
  what: string;
  facts: number;
  details: string[];
  moved: Masses;
  events: SiteEvent[];
}

export interface Check {
  faults: { line: number | null; cause: string }[];
  warnings: string[];
  place_warnings: string[];
  differences: string[];
}

export interface Feature {
  name: string;
  kind: string;
  area_m2: number | null;
  length_m: number | null;
}

export interface Outlines {
  features: Feature[];
  faults: string[];
  owners?: { kind: string; id: string; name: string }[];
  matched_by_name?: string[];
  definition?: string;
  refusal?: string;
}

export interface Draft {
  site: string;
  source: string;
  definition: string;
  onset_gust_m_s: number;
  assumptions: { setting: string; why: string }[];
}
