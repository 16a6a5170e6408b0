import { percent } from '../../base/wording';
import { groupBy } from '../../math/arrays';
import { mean } from '../../math/statistics';
import type { Model } from '../../model/model';
import type { Example, TrainingSet } from '../../model/recipe';
import { loadRecipe } from '../../recipes/catalog';
import { boutsOf } from '../../recipes/common/bouts';
import { decodeStored, weighAll } from '../../recognition/decoding';

// A sound model gets nearly all of its own windows right, though trials begin and end with a moment of something else.
const LEAST_OVERALL = 0.8;
const LEAST_OF_A_LABEL = 0.5;

// Of a large set, the middles of some stretches stand for all.
const MOST_BOUTS_A_LABEL = 40;
const MOST_WINDOWS_A_BOUT = 30;

function sampleOf(examples: readonly Example[]): Example[] {
  const byLabel = groupBy(boutsOf(examples), ([first]) => examples[first].target);
  const bouts = [...byLabel.values()].flatMap((own) =>
    own.filter((_, i) => i % Math.ceil(own.length / MOST_BOUTS_A_LABEL) === 0),
  );
  return bouts.flatMap((bout, run) => {
    const first = Math.max(0, (bout.length - MOST_WINDOWS_A_BOUT) >> 1);
    return bout.slice(first, first + MOST_WINDOWS_A_BOUT).map((i) => ({ ...examples[i], run }));
  });
}

/** A warning if a model does badly on the very windows that it was trained on. */
export async function warnOfPoorFit(
  model: Model,
  { labels, streams, examples }: TrainingSet,
): Promise<string[]> {
  const classifier = (await loadRecipe(model)).classifier(model, streams);
  const sample = sampleOf(examples);
  const decoded = decodeStored({ classifier, labels, unknownAbove: 1 }, weighAll(classifier, sample));
  const marks = sample.map(({ target }, i) => ({
    label: labels[target],
    right: Number(decoded[i].label === labels[target]),
  }));
  const shareOf = (some: typeof marks) => mean(some.map(({ right }) => right));
  const poor = [...groupBy(marks, ({ label }) => label)].filter(([, own]) => shareOf(own) < LEAST_OF_A_LABEL);
  if (shareOf(marks) >= LEAST_OVERALL && poor.length === 0) return [];
  const worst = poor.map(([label, own]) => `${percent(shareOf(own))} of "${label}"`).join(', ');
  return [
    `The model gets only ${percent(shareOf(marks))} of its own training windows right${worst && `, and ${worst}`}, so expect no better on new ones. Check the labels, or try another recipe or seed.`,
  ];
}
