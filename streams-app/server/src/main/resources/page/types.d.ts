// What the server tells the page. Times are ISO instants, and a missing value is null.
export type Condition =
  "eroding" | "lull" | "watch" | "no-data" | "calm" | "no-threshold" | "inactive";
export type WhyNoData =
  "not-live" | "set-aside" | "never-reported" | "silent" | "unusable" | "too-old" | "clock-ahead";
export type AlertKind =
  | "erosion"
  | "watch"
  | "response"
  | "station-silent"
  | "sensor-suspect"
  | "clock-ahead"
  | "cap"
  | "site-set-aside";
export type Trouble = "unreachable" | "behind" | "token" | "unknown-site" | "retired" | "no-sites";
export type RankedBy = "day" | "shift" | "today";
export type Panel = "where" | "ranking" | "response" | "record";

export interface Reading {
  time: string;
  wind_10m_m_s: number;
  direction_deg: number | null;
  pile_type: string;
  threshold_m_s: number;
  sectors: { share: number; friction_velocity_m_s: number }[];
  wet: boolean;
  flags: string;
  disturbed_at: string | null;
  gross_pm10_kg: number;
  pm10_kg: number;
  onset_10m_m_s: number;
  next_loss_10m_m_s: number | null;
  peak_24h_10m_m_s: number | null;
  disturbing_cost_pm10_kg: number;
  controls: { name: string; efficiency_pct: number; ends_at: string | null }[];
}

export interface Source {
  source: string;
  name: string;
  condition: Condition;
  why_no_data: WhyNoData | null;
  station: string | null;
  is_pile: boolean;
  is_activity: boolean;
  downwind: string[];
  logged_controls: string[];
  today_pm10_kg: number | null;
  hourly_pm10_kg: (number | null)[];
  reading?: Reading | null;
}

/** A source with a threshold, once it has had a reading. */
export interface Pile extends Source {
  reading: Reading;
  facing_deg: number | null;
  watch_share: number;
  hourly_wind_10m_m_s: (number | null)[];
}

export interface Station {
  station: string;
  name: string;
  last: string | null;
  silent: boolean;
  wind_10m_m_s: number | null;
  direction_deg: number | null;
}

export interface LoggedEvent {
  id: string | null;
  type:
    | "disturbance"
    | "control"
    | "exclusion"
    | "activity"
    | "parameter"
    | "acknowledgement"
    | "action";
  time: string;
  until?: string | null;
  source?: string | null;
  station?: string | null;
  alert?: string;
  name?: string | null;
  fraction?: number | null;
  quantity?: number | null;
  cancelled?: boolean | null;
  by?: string | null;
  note?: string | null;
}

export interface LogEntry {
  event: LoggedEvent;
  sent_by: string | null;
  withdrawn: boolean;
}

/** One alert, or all those of a storm. */
export interface Incident {
  alert: string;
  kind: AlertKind;
  station: string | null;
  detail: string;
  start: string;
  closed_at: string | null;
  pages: boolean;
  without_data: boolean;
  peak_wind_10m_m_s: number | null;
  peak_direction_deg: number | null;
  pm10_kg: number | null;
  sources: { source: string; pm10_kg: number }[];
  owner: string | null;
  level_number: number | null;
  awaits_acknowledgement: boolean;
  escalates_at: string | null;
  acknowledgement: LogEntry | null;
  actions: { action: string; done: LogEntry | null }[];
}

export interface Status {
  site: string;
  name: string;
  timezone: string;
  now: string;
  /** Changes with the site file. */
  definition: string;
  ready: boolean;
  settled: boolean;
  set_aside: string | null;
  levels: number;
  day_start: string;
  shift_start: string;
  today_pm10_kg: number | null;
  year_pm10_kg: number | null;
  cap_t: number | null;
  hours: string[];
  sources: Source[];
  stations: Station[];
  /** Null unless a source and a receptor have a place. */
  air: Air | null;
  incidents: Incident[];
  log: LogEntry[];
  log_is_cut: boolean;
}

/** PM10 is in the unit of the site's norm. */
export interface Air {
  unit: string;
  day_limit: number | null;
  receptors: Receptor[];
}

export interface Receptor {
  name: string;
  monitor: string | null;
  /** These four are of the running hour, or of the one before until that has wind. */
  hour: string | null;
  state: "valid" | "partial" | "calm" | "missing";
  modelled: number | null;
  sources: { source: string; share: number }[];
  hourly_modelled: (number | null)[];
  hourly_measured: (number | null)[];
  day_modelled: number | null;
  day_measured: number | null;
  is_validated: boolean;
}

export interface Plume {
  levels_ug_m3: number[];
  features: { properties: { pm10_ug_m3: number }; geometry: { coordinates: number[][][] } }[];
  limits: string[];
}

export interface Monitor {
  station: string;
  rose: {
    hours: number;
    classes_from_ug_m3: number[];
    sectors: { from_deg: number; mean_pm10_ug_m3: number | null; shares_pct: number[] }[];
  };
}

export interface Tiles {
  template: string;
  credit: string;
}

export interface Overview {
  now: string;
  may_write: boolean;
  tiles: Tiles | null;
  sites: { site: string; name: string; last: string | null; trouble: AlertKind | null }[];
}

export interface Places {
  features: {
    properties: { kind: "source" | "station" | "receptor"; id: string; name: string };
    geometry: Geometry;
  }[];
}

export type Geometry =
  | { type: "Point"; coordinates: number[] }
  | { type: "MultiLineString"; coordinates: number[][][] }
  | { type: "MultiPolygon"; coordinates: number[][][][] };

export interface Shift {
  from: string;
  to: string;
  pm10_kg: number | null;
  has_gaps: boolean;
  sources: { source: string; pm10_kg: number | null }[];
  incidents: Incident[];
}

export interface Cautions {
  today: string[];
  year: string[];
}

/** A source with its net PM10 in the span that the ranking is of. */
export interface Ranked {
  source: Source;
  kg: number | null;
  /** Whether some of the span has no wind, so that there may have been more. */
  hasGaps: boolean;
  share: number;
}

export interface OutlookHour {
  start: string;
  end: string;
  erosion_chance_pct: number | null;
  pm10_kg: number | null;
  pm10_low_kg: number | null;
  pm10_high_kg: number | null;
  downwind: string[];
}

export interface OutlookWind {
  station: string;
  basis: "forecast" | "forecast-with-errors" | "ensemble" | "own-past" | "none";
  members: number;
  forecast_origin: string | null;
  forecast_received: string | null;
  ratio: number | null;
  pairs: number;
  peak_10m_m_s: number | null;
  unlikely: boolean;
  has_direction: boolean;
  silent: boolean;
  past_days: number;
  own_skill_3h: number | null;
  own_skill_24h: number | null;
  forecast_skill_3h: number | null;
  forecast_skill_24h: number | null;
}

/** What the outlook says of a source, or of the whole site. */
export interface Prospect extends Omit<OutlookHour, "start" | "end" | "downwind"> {
  hours: OutlookHour[];
  starts: string | null;
  downwind_chance_pct: Record<string, number>;
  controls: { control: string; at: string; saves_pm10_kg: number; lasting: boolean }[];
  disturbance: {
    at: string;
    costs_pm10_kg: number;
    other_at: string;
    other_costs_pm10_kg: number;
    planned: boolean;
  } | null;
  winds: OutlookWind[];
}

export interface Outlook extends Prospect {
  issued: string;
  without_wind: string[];
  forecast_trouble: string | null;
  sources: (Prospect & { source: string })[];
}
