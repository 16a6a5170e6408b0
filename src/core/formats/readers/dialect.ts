import type { AccUnit, GyroUnit } from '../overrides';
import type { Table } from '../table/table';

/** What a tool's files leave unsaid, because the tool always does it one way. All else is worked out. */
export interface Dialect {
  format: string;
  /** The tool, as a sentence would name it. */
  title: string;
  /** For tables with no time column. */
  rateHz?: number;

  accUnit?: AccUnit;
  gyroUnit?: GyroUnit;
  /** Whether acceleration and gravity point against the W3C sign, as on iOS. */
  negated?: boolean;
  /** Whether a file is one recording, gaps and all. */
  keepsGaps?: boolean;
  label?: string;
  /** Labels for the codes in an activity column. */
  labelCodes?: ReadonlyMap<string, string>;
  /** Changes of label, in order, each at some seconds since 1970. */
  labelChanges?: { epochSeconds: number; label: string }[];
  subject?: string;
  device?: string;
}

/** The tables of one file or folder, ready to be made into recordings. */
export interface Parsed {
  tables: Table[];
  dialect: Dialect;
}

/** Everything that tells one tool's files from another's. */
export interface Evidence {
  tables: Table[];
  /** The folders and file names of the main table, from the top. */
  fullPath: string;
  /** The lower-case keys and values of a Metadata.csv beside the tables. */
  metadata?: ReadonlyMap<string, string>;
  annotations: Record<string, string>[];
}
