import type { AccUnit, GyroUnit } from '../overrides';
import type { Sensor } from '../table/sensors';

/** A moment in seconds since 1970, or with no zone, what a clock showed, counted as if in UTC. */
export interface Start {
  epochSeconds?: number;
  localSeconds?: number;
  utcOffsetMinutes?: number;
}

/** What a tool's files leave unsaid, because the tool always does it one way. All else is worked out. */
export interface Facts {
  /** The name that `inspect` and the preview show. */
  format: string;
  /** The tool, as a sentence would name it. */
  title: string;
  /** For tables with no time column. */
  rateHz?: number;
  accUnit?: AccUnit;
  /** Raw counts for one g, in place of `accUnit`. */
  accScale?: number;
  gyroUnit?: GyroUnit;
  /** Whether its sensors are always in one order, though no heading says so. */
  fixedOrder?: boolean;
  /** Whether an accelerometer has gravity in it, where its heading does not say. */
  gravity?: 'included' | 'excluded';
  /**
   * How far those three hold against the motion. `loose` gives way to a little evidence. `usual`, the default, holds,
   * with a warning where the motion plainly disagrees. `stated` is as good as a heading, and `certain` as a flag.
   */
  trust?: 'loose' | 'usual' | 'stated' | 'certain';
  /** `ios-in-g` is for a tool that writes g on iOS, and m/s² with the W3C's sign elsewhere. */
  sign?: 'ios' | 'ios-in-g';
  /** Why the sign could be either, for a warning. */
  signInDoubt?: string;
  /** When the first row was, for a table whose own times do not say. */
  start?: Start;
  /** For times that count from a start and stand still in a pause: each start, by them and since 1970, in order. */
  starts?: { seconds: number; epochSeconds: number }[];
  utcOffsetMinutes?: number;
  /** Whether a file is one recording, gaps and all. */
  keepsGaps?: boolean;
  /** Whether a sensor's cells hold zeros until it first reports. */
  opensWithZeros?: boolean;
  /** Whether Kinemark may have written the file, which is then read the same in any batch. */
  own?: boolean;
  label?: string;
  /** Labels for the codes in an activity column or a caption, which are in lower case. */
  labelCodes?: Readonly<Record<string, string>>;
  /** Changes of label, in order, each at some seconds since 1970 or at a row from 0. */
  labelChanges?: { clock: 'epoch' | 'rows'; changes: { at: number; label: string }[] };
  /** What the tool adds to a file's name, which is no part of its label. */
  stamp?: RegExp;
  subject?: string;
  device?: string;
  /** Small files that may lie beside the sensors' own, and are no recordings. */
  sideFiles?: string[];
  /** What a user should know of every such file. */
  caution?: string;
}

/** The rows of each small file that goes with a recording, by its name. */
export type SideFiles = Readonly<Record<string, string[][] | undefined>>;

/** What can be seen of a table before it is read. */
export interface Look {
  /** Its folders and name, from the top. */
  path: string;
  /** The lines above the first row of data, but for the header. */
  preamble: string;
  /** Empty if there is no header. */
  headings: readonly string[];
  /** The first few rows of data. */
  rows: readonly string[][];
  /** The paths of all the files of its recording. */
  siblings: readonly string[];
  sides: SideFiles;
}

/** Everything given must hold. */
export interface Match {
  path?: RegExp;
  preamble?: RegExp;
  /** On the headings in lower case, letters and digits only, each followed by a comma: `times,accx,accy,accz,`. */
  header?: RegExp;
  /** On the first row's cells, with commas between. */
  row?: RegExp;
  when?(look: Look): boolean;
}

export type Axes = readonly [x: RegExp, y: RegExp, z: RegExp];

/** A time column that counts ticks. */
export interface Counter {
  heading: RegExp;
  /** `rate` is one tick a sample. */
  ticksHz: number | 'rate';
  wrapsAt?: number;
  /** Whether a time of 0 stands for none. */
  zeroIsMissing?: boolean;
}

/** One tool's way of writing a table. docs/architecture.md shows how to add one. */
export interface Layout extends Facts {
  /** Any one of several will do. */
  match: Match | Match[];
  /** Why such a file cannot be read, and what to do. */
  refusal?: string;
  /** Stands in for the header, or for its absence. */
  headings?: string[];
  /** So many of its first rows look like data, and are none. */
  captionRows?: number;
  /** Columns to read as a sensor, ahead of what any heading says. */
  columns?: Partial<Record<Sensor, Axes>>;
  /** Time columns, the best first. */
  counters?: Counter[];
  /** Columns to leave out without a word. */
  ignore?: RegExp;
  /** Rewrites a cell of the activity column. */
  relabel?(cell: string): string;
  /** Each finds its value, as its first group. */
  captions?: { from: 'path' | 'preamble'; label?: RegExp; subject?: RegExp };
  /** Finds the part of a path that one recording's files share, where each sensor has a tree of its own. */
  pairsBy?: RegExp;
  /** A file of this name holds all the motion of a device that is worn beside the phone. */
  worn?: { file: RegExp; device: string };
  /** The facts that differ from one file to the next. */
  details?(look: Look): Partial<Facts>;
}

/** The three headings that `pattern` gives with x, y and z in place of its `#`, in any letter case. */
export function xyz(pattern: RegExp): Axes {
  const axis = (name: string) => new RegExp(pattern.source.replace('#', name), 'i');
  return [axis('x'), axis('y'), axis('z')];
}

export const NO_HEADER = /^$/;
