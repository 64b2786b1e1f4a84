/** The API's requests and replies, as far as the page uses them, and the page's own state. */

type Time = string | number;
type Stretch = { series: string; start: number; length: number };
type Like = { series: string; start?: number; length?: number; last?: number; from?: Time; to?: Time };

interface Query {
  pattern?: number[] | string;
  contour?: string;
  like?: Like;
  mode?: string;
  series?: string;
  swing?: string | number;
  limit?: number;
  horizon?: number;
  [option: string]: unknown;
}

interface Hit extends Stretch {
  from: Time;
  to: Time;
  distance: number;
  similarity?: number;
  values: number[];
  turns?: number[];
  confirmed?: { offset: number; time: Time } | null;
  flipped?: boolean;
  renaming?: [number, number][];
  next?: number[];
  nextFrom?: number;
}

type Alert = { id: number; watch: string; seenAt: string; hit: Hit };

/** An alert with its place among the stored points, and with its watch's search unless that was removed. */
type LinkedAlert = Alert & { stretch: Stretch; query?: Query };

interface Changes {
  count: number;
  up: number;
  medianChange: number | null;
  medianPercent: number | null;
}

interface Outcome {
  horizon: number;
  tooRecent: number;
  hits: Changes;
  baseline: Changes;
  firstSeen: Changes & { upInterval: [number, number] | null };
}

interface Result {
  hits: Hit[];
  total: number | null;
  outcome?: Outcome;
  notes?: string[];
  plan: { strategy: string; windows: number; candidates: number };
  tookMs: number;
}

type NamedShape = { name: string; description: string; opposite: string; query: Query & { pattern: number[] } };
type SeriesInfo = { name: string; points: number; from: Time; to: Time; labels: Record<string, string | undefined> };
type SeriesPage = { series: SeriesInfo[]; total: number };
type Points = { times: Time[]; values: number[] };
type Turns = { offsets: number[]; values: number[] };
type Overview = Points & Turns;
type Stats = { series: number; points: number; readOnly: boolean; profile: { maxPatternLength: number } };
type Advice = { problem: string; options: { name: string; values: string[] }[] };
type Failure = { code: string; message: string; field?: string; advice?: Advice };
type Uploaded = { files: FileReport[]; replaced: number };

interface FileReport {
  path: string;
  series: number;
  points: number;
  how: string[];
  advice: Advice[];
  preview: SeriesInfo[];
  error?: Failure;
}

/** What is being looked for. */
interface Search {
  query: Query;
  /** The values on the pad. */
  shape: number[];
  /** Where an example lies. */
  stretch?: Stretch;
  preset?: NamedShape;
  /** The values that the page last suggested. A field that differs from its own was set by the user. */
  suggested: Query;
  /** The series that was on the chart, which Undo brings back. */
  drawn?: SeriesInfo;
}

/** New values for some fields, where undefined removes one. A new pattern, contour or example comes with its shape. */
type Edit = { fields: Query } & Partial<Pick<Search, "shape" | "stretch" | "preset">>;

/** What suggestions depend on: the series on show, how far it moves, and the most points in a pattern of this index. */
type Setting = { series: SeriesInfo; usualHeight: (points: number) => number; indexLimit: number };

/** A search that has been answered, with the values that each hit was compared with, and the series that it looked in. */
interface Found {
  query: Query;
  shape: number[];
  result: Result;
  scope: SeriesPage;
}

/** What can be done from among the results. */
interface Actions {
  change: (fields: Query) => void;
  narrow: () => void;
  more: (like: Stretch) => void;
  show: (stretch: Stretch) => void;
}

/** A stretch of a chart's x axis to shade, and the colour's name in the style sheet. */
type Band = { from: number; to: number; colour: string };

interface ChartOptions {
  height: number;
  series: import("uplot").Series[];
  labels: (ticks: number[]) => string[];
  bands?: () => Band[];
  dots?: () => [number, number][];
  /** Turns the crosshair on, and is told the index of the point under it. */
  pointed?: (index: number | undefined) => void;
  range?: [number, number];
  unit?: string;
  space?: number;
}
