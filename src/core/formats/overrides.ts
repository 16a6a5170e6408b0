import { STANDARD_GRAVITY } from '../recording/recording';

/** Units in a second. */
export const TIME_UNITS = { s: 1, ms: 1e3, us: 1e6, ns: 1e9, min: 1 / 60, days: 1 / 86_400 } as const;

/** In m/s². */
export const ACC_UNITS = {
  'm/s2': 1,
  g: STANDARD_GRAVITY,
  mg: STANDARD_GRAVITY / 1000,
  'cm/s2': 0.01,
  'ft/s2': 0.3048,
} as const;

/** In rad/s. */
export const GYRO_UNITS = { 'rad/s': 1, 'deg/s': Math.PI / 180 } as const;

export const GRAVITY_CHOICES = ['included', 'excluded'] as const;

export type TimeUnit = keyof typeof TIME_UNITS;
export type AccUnit = keyof typeof ACC_UNITS;
export type GyroUnit = keyof typeof GYRO_UNITS;

/** What a column can be mapped to. */
// prettier-ignore
export const COLUMN_ROLES = [
  'time',
  'acc_x', 'acc_y', 'acc_z',
  'gyro_x', 'gyro_y', 'gyro_z',
  'gravity_x', 'gravity_y', 'gravity_z',
  'back_x', 'back_y', 'back_z',
  'thigh_x', 'thigh_y', 'thigh_z',
  'activity', 'subject', 'trial',
] as const;

export type ColumnRole = (typeof COLUMN_ROLES)[number];

/** The user's corrections. Each one that is left out is worked out from the file. */
export interface Overrides {
  timeUnit?: TimeUnit;
  /** Spaces the rows evenly, and ignores any time column. */
  rateHz?: number;
  accUnit?: AccUnit;
  gyroUnit?: GyroUnit;
  /** Whether the file's acceleration has gravity in it. */
  gravity?: (typeof GRAVITY_CHOICES)[number];
  /** A column's heading, or its place from 1, for each role. An empty string leaves the role out. */
  columns?: Partial<Record<ColumnRole, string>>;
  /** For text that is neither UTF-8 nor UTF-16: `windows-1251`, `shift_jis`. */
  encoding?: string;
  /** Labels the whole of every recording. An empty string leaves them unlabelled. */
  label?: string;
  subject?: string;
}
