/** The API's requests and replies, as far as the page uses them. */

type Time = string | number;
type Like = { series: string; start: number; length: number };

interface Query {
  pattern?: number[] | string;
  contour?: string;
  like?: Like;
  mode?: string;
  ties?: string;
  horizon?: number;
  transpose?: boolean;
  [option: string]: unknown;
}

interface Hit {
  series: string;
  start: number;
  from: Time;
  to: Time;
  distance: number;
  values: number[];
  renaming?: [number, number][];
  next?: number[];
}

interface Changes {
  count: number;
  up: number;
  medianChange: number | null;
  medianPercent: number | null;
}

interface Result {
  hits: Hit[];
  total: number | null;
  outcome?: { horizon: number; tooRecent: number; hits: Changes; baseline: Changes };
  plan: { strategy: string; windows: number; candidates: number };
  tookMs: number;
}

/** A search that has been answered, with the values of its shape. */
interface Found {
  query: Query;
  shape: number[];
  result: Result;
}

type SeriesInfo = { name: string; points: number };
type SeriesPage = { series: SeriesInfo[]; total: number };
type Points = { times: Time[]; values: number[] };
type Overview = Points & { offsets: number[] };
type Stats = { series: number; points: number; readOnly: boolean; profile: { maxPatternLength: number } };

interface FileReport {
  path: string;
  series: number;
  points: number;
  how: string[];
  notes: string[];
  preview: SeriesInfo[];
  error?: { message: string };
}

/** A stretch of a chart's x axis to shade, and the colour's name in the style sheet. */
type Band = { from: number; to: number; colour: string };
