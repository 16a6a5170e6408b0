import * as v from 'valibot';
import type { Model } from '../../../model/model';
import { numbers, whole } from '../../../model/schemas';
import { CHANNELS, POINTS } from './trace';

export function checkCycles({ cycles, labels }: Model): void {
  const cycle = v.object({
    label: v.picklist(labels),
    seconds: v.pipe(v.number(), v.minValue(0.1), v.maxValue(100)),
    worth: whole(1, 1_000_000),
    hasGravity: v.boolean(),
    templates: v.pipe(v.array(numbers(POINTS * CHANNELS)), v.nonEmpty(), v.maxLength(100)),
  });
  v.parse(v.object({ cycles: v.pipe(v.array(cycle), v.maxLength(labels.length)) }), { cycles });
}
