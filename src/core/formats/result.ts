import type { Piece, Recording } from '../recording/recording';
import type { ColumnRole } from './overrides';

/** One thing that reading had to work out. */
export interface Decision {
  /** The key of `Overrides` that corrects it. */
  topic:
    | 'timeUnit'
    | 'rateHz'
    | 'accUnit'
    | 'accScale'
    | 'accSign'
    | 'gyroUnit'
    | 'gyroScale'
    | 'gravity'
    | 'label'
    | 'encoding';
  /** As `Overrides` would spell it: `ns`, `deg/s`, `included`. */
  value: string;
  /** A sentence with the choice and its reason: "Time is in nanoseconds, going by the size of its steps." */
  text: string;
}

/** A table's headings, and the heading that each role was read from. */
export interface ColumnChoice {
  headings: string[];
  roles: Partial<Record<ColumnRole, string>>;
}

export interface ReadRecording {
  kind: 'recording';
  recording: Recording;
  decisions: Decision[];
  /**
   * What looks wrong. Those that concern a whole file come with its first trial, and word of a file that was passed
   * over comes with a recording next to it.
   */
  warnings: string[];
  columns: ColumnChoice;
  /** Seconds from the file's first sample to this trial's. */
  offsetSeconds: number;
  /** Whether the file's times change their offset from UTC on the way. */
  offsetChanges?: boolean;
  /** For a long table, where it was asked for. `recording` then stands for the whole file, and has no samples. */
  long?: {
    /** Reads the file. Throws at a row that cannot be read. */
    pieces(): AsyncIterable<LongPiece>;
    /** What only the whole file could show. */
    afterwards(): Pick<ReadRecording, 'warnings' | 'offsetChanges'>;
  };
}

export interface LongPiece extends Piece {
  /** Its trial, with no samples and no labels. Every piece of one trial has the same object. */
  of: Pick<ReadRecording, 'recording' | 'offsetSeconds'>;
}

export interface ReadFailure {
  kind: 'failure';
  path: string;
  /** Names the file, the line where there is one, and the cause. */
  message: string;
  /** Present when the header was read, so that the user can map columns and try again. */
  columns?: ColumnChoice;
}

export type ReadResult = ReadRecording | ReadFailure;

/** A file in a folder or zip that was left unread although it may hold motion. */
export interface PassedOver {
  kind: 'passed-over';
  path: string;
  /** Names the file and the cause. */
  message: string;
}

/** What came of one file, before word of those passed over has joined the recordings. */
export type Outcome = ReadResult | PassedOver;
