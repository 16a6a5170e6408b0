import * as v from 'valibot';
import { filled } from '../../math/arrays';
import type { Model } from '../../model/model';
import { numbers } from '../../model/schemas';
import type { StreamName } from '../../recording/recording';
import { distanceBetween } from './distance';
import { LEAST_TICKS, MOST_TICKS, motionOf, type Motion } from './motion';
import { shapeOf, type Shape } from './shape';

/** For each label, its examples as ticks. They are measured on opening, with whichever sensors the phone has. */
export type Parameters = { templates: number[][][] };

export interface Template {
  /** Its label's place. */
  target: number;
  motion: Motion;
  shape: Shape;
}

export function templatesOf(
  { templates }: Parameters,
  streams: readonly StreamName[],
  used = streams,
): Template[] {
  return templates.flatMap((examples, target) =>
    examples.map((ticks) => {
      const motion = motionOf(ticks, streams, used);
      return { target, motion, shape: shapeOf(motion) };
    }),
  );
}

// Labels this many times as far as the nearest are out of the running, and need no exact distance.
const OUT_OF_REACH = 2.5;

/** The distance to each label's nearest template, and the nearest of all. */
export function match(
  shape: Shape,
  templates: readonly Template[],
  labels: number,
): { distances: number[]; nearest: Template } {
  const distances = filled(labels, Infinity);
  let [nearest, least] = [templates[0], Infinity];
  for (const template of templates) {
    const known = distances[template.target];
    const distance = distanceBetween(
      shape,
      template.shape,
      known < Infinity ? Math.min(known, OUT_OF_REACH * least) : known,
    );
    distances[template.target] = Math.min(known, distance);
    if (distance < least) [nearest, least] = [template, distance];
  }
  return { distances, nearest };
}

export function checkTemplates({ parameters, labels, streams }: Model): void {
  const width = 3 * streams.length;
  const ticks = v.pipe(
    numbers(),
    v.check(
      ({ length }) => length % width === 0 && length >= LEAST_TICKS * width && length <= MOST_TICKS * width,
      `expected ${LEAST_TICKS} to ${MOST_TICKS} ticks of ${width} numbers`,
    ),
  );
  const templates = v.pipe(v.array(v.pipe(v.array(ticks), v.nonEmpty())), v.length(labels.length));
  v.parse(v.object({ templates }), parameters);
}
