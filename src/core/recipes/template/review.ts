// What is worth telling someone about the examples that they gave.
import { groupBy, range } from '../../math/arrays';
import { rangeOf } from '../../math/statistics';
import { distanceBetween } from './distance';
import { MOST_TICKS, RATE_HZ } from './motion';
import { stirsOf, TREMOR } from './pauses';
import type { Template } from './templates';

// Two tries at one gesture are usually nearer than the first of these, and seldom further than the second.
const ALIKE = 0.3;
const UNLIKE = 0.75;

const MOST_NAMED = 5;

const isStill = ({ motion }: Template) => rangeOf(stirsOf(motion))[1] < 2 * TREMOR;

function nearest(template: Template, others: readonly Template[], limit: number): number {
  let least = Infinity;
  for (const other of others) {
    if (other !== template)
      least = Math.min(least, distanceBetween(template.shape, other.shape, Math.min(least, limit)));
  }
  return least;
}

/** `Example 2 of "wave" is`, `Examples 2 and 5 of "wave" are`. */
function naming(numbers: readonly number[], label: string): string {
  if (numbers.length === 1) return `Example ${numbers[0]} of "${label}" is`;
  if (numbers.length > MOST_NAMED) return `${numbers.length} examples of "${label}" are`;
  return `Examples ${numbers.slice(0, -1).join(', ')} and ${numbers.at(-1)} of "${label}" are`;
}

/** `numbers` are the templates' places, from 1, among all the examples of their label. */
export function reviewOf(templates: readonly Template[], labels: string[], numbers: number[][]): string[] {
  const groups = [...groupBy(templates, ({ target }) => target).values()];
  const toSiblings = groups.map((group) => group.map((template) => nearest(template, group, UNLIKE)));

  const faults = groups.flatMap((group, target) => {
    const tell = (has: (template: Template, i: number) => boolean, fault: string) => {
      const found = numbers[target].filter((_, i) => has(group[i], i));
      return found.length > 0 ? [`${naming(found, labels[target])} ${fault}`] : [];
    };
    const isOdd = (template: Template, i: number) =>
      !isStill(template) && group.length > 1 && toSiblings[target][i] > UNLIKE;
    return [
      ...tell(isStill, 'almost still. Make it again, more boldly.'),
      ...tell(
        ({ motion }) => motion.acc[0].length === MOST_TICKS,
        `too long for a gesture, so only the first ${MOST_TICKS / RATE_HZ} s count.`,
      ),
      ...(group.length === 2 && group.every(isOdd)
        ? [
            `The two examples of "${labels[target]}" are unlike each other. Add a third, or remove the wrong one.`,
          ]
        : tell(
            (template, i) => group.length > 2 && isOdd(template, i),
            'unlike the others. Remove what was a slip.',
          )),
    ];
  });

  const isMistakenFor = (target: number, other: number) => {
    const mistaken = groups[target].filter((template, i) => {
      const own = toSiblings[target][i];
      return nearest(template, groups[other], own > UNLIKE ? ALIKE : own) < Infinity;
    });
    return 2 * mistaken.length >= groups[target].length;
  };
  const twins = range(labels.length).flatMap((second) =>
    range(second)
      .filter((first) => isMistakenFor(first, second) || isMistakenFor(second, first))
      .map(
        (first) =>
          `"${labels[first]}" and "${labels[second]}" are too alike to tell apart well. Change one of them.`,
      ),
  );
  return [...twins, ...faults];
}
