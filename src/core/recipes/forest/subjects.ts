import { perAxisFeatures } from '../../features/per-axis';
import { channelScaling, type RawLayout } from '../../features/raw';
import type { Scaling } from '../../learning/scaling';
import { groupBy } from '../../math/arrays';
import { mean } from '../../math/statistics';
import type { Example } from '../../model/recipe';
import type { Frame } from '../../recording/frames';

/** The classic forest z-scores each axis for each person. */
export interface SubjectScalings {
  /** Of all the training data: for live motion, and for people of whom too little is known. */
  overall: Scaling;
  subjects: { subject: string; scaling: Scaling }[];
}

const LEAST_OWN_FRAMES = 120;
const MOST_SPREAD_RATIO = 2;

/**
 * A person's own scaling means something only if they did a mix of activities like everyone else's. Scaled by itself,
 * a file of someone sitting would look as lively as a walk.
 */
export function scalingFor(frames: Iterable<Frame>, overall: Scaling, layout: RawLayout): Scaling {
  let count = 0;
  const counted = function* () {
    for (const frame of frames) {
      count++;
      yield frame;
    }
  };
  const own = channelScaling(counted(), layout);
  const ratios = own?.spreads.map((spread, c) => Math.log(spread / overall.spreads[c])) ?? [];
  const typical = Math.abs(mean(ratios)) < Math.log(MOST_SPREAD_RATIO);
  return own && count >= LEAST_OWN_FRAMES && typical ? own : overall;
}

export function scaleBySubject(
  examples: readonly Example[],
  layout: RawLayout,
): { scalings: SubjectScalings; rows: Float32Array[] } {
  const overall = channelScaling(examples, layout)!;
  const subjects = [...groupBy(examples, ({ subject }) => subject)].flatMap(([subject, own]) =>
    subject === null ? [] : [{ subject, scaling: scalingFor(own, overall, layout) }],
  );
  const bySubject = new Map<string | null, Scaling>(
    subjects.map(({ subject, scaling }) => [subject, scaling]),
  );
  const rows = examples.map(({ values, subject }) =>
    perAxisFeatures(values, bySubject.get(subject) ?? overall),
  );
  return { scalings: { overall, subjects }, rows };
}
