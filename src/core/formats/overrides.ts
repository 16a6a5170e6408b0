import { InputError } from '../base/errors';
import { LIMITS } from '../base/limits';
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
export const GYRO_UNITS = { 'rad/s': 1, 'deg/s': Math.PI / 180, 'mdeg/s': Math.PI / 180_000 } as const;

export const GRAVITY_CHOICES = ['included', 'excluded'] as const;

/** A phone lying face up feels +9.8 along z by the W3C's sign, and −9.8 by that of iOS. */
export const ACC_SIGNS = ['w3c', 'ios'] as const;

export type AccSign = (typeof ACC_SIGNS)[number];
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
  /** Raw counts for one g, in place of `accUnit`. */
  accScale?: number;
  /** The sign that the file's acceleration and gravity have. */
  accSign?: AccSign;
  gyroUnit?: GyroUnit;
  /** Raw counts for one °/s, in place of `gyroUnit`. */
  gyroScale?: number;
  /** Whether the file's acceleration has gravity in it. */
  gravity?: (typeof GRAVITY_CHOICES)[number];
  /** A column's heading, or its place from 1, for each role. An empty string leaves the role out. */
  columns?: Partial<Record<ColumnRole, string>>;
  /** For text that is neither UTF-8 nor UTF-16: `windows-1251`, `shift_jis`. */
  encoding?: string;
  /** Labels the whole of every recording. An empty string leaves them unlabelled. */
  label?: string;
  subject?: string;
  /** For a caller that keeps no samples: a recording may then last 31 days, and a plain table be of any size. */
  allowsLong?: boolean;
}

/** Wide enough for any sensor, and narrow enough that every scaled value stays finite. */
export const SCALE_RANGE = { min: 1e-6, max: 1e9, words: 'from 0.000001 to 1,000,000,000' } as const;

export function checkOverrides({ rateHz, accUnit, accScale, accSign, gyroUnit, gyroScale }: Overrides): void {
  if (rateHz !== undefined && !(rateHz > 0 && rateHz <= LIMITS.rateHz)) {
    throw new InputError(
      `The sample rate must be above 0 and at most ${LIMITS.rateHz} Hz, which is the limit.`,
    );
  }
  if (accSign !== undefined && !ACC_SIGNS.includes(accSign))
    throw new InputError(`The sign of acceleration is ${ACC_SIGNS.join(' or ')}.`);
  for (const [sensor, unit, scale] of [
    ['acceleration', accUnit, accScale],
    ['rotation', gyroUnit, gyroScale],
  ] as const) {
    if (scale === undefined) continue;
    if (!(scale >= SCALE_RANGE.min && scale <= SCALE_RANGE.max))
      throw new InputError(`The scale of ${sensor} must be a number ${SCALE_RANGE.words}.`);
    if (unit !== undefined) throw new InputError(`Give ${sensor} a unit or a scale, not both.`);
  }
}
