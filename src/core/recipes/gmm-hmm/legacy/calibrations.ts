import * as v from 'valibot';
import type { Calibration, Calibrations } from '../../../model/recipe';
import { positive } from '../../../model/schemas';

const one = v.object({
  /** One over the temperature. */
  sharpness: v.pipe(positive, v.maxValue(10)),
  doubt: v.pipe(v.number(), v.minValue(0), v.maxValue(1)),
});

export const StoredCalibrationsSchema = v.object({ live: one, stored: one });

export type StoredCalibrations = v.InferOutput<typeof StoredCalibrationsSchema>;

const calibrationOf = ({ sharpness, doubt }: v.InferOutput<typeof one>): Calibration => ({
  temperature: 1 / sharpness,
  smoothing: doubt,
});

export function calibrationsOf({ live, stored }: StoredCalibrations): Calibrations {
  return { live: calibrationOf(live), stored: calibrationOf(stored) };
}
