import { quantise } from '../../src/core/learning/quantise';
import { Random } from '../../src/core/math/random';
import type { Entry } from './corpus';
import { Episodes } from './episodes';
import { fitEncoder } from './fit';
import { sourcesOf } from './sources';

/** The encoder's quantised weights. The same recordings give the same ones, to the byte. `name` heads its progress. */
export function trainNetwork(entries: readonly Entry[], steps: number, name: string, seed = 1): string {
  const random = new Random(seed);
  const episodes = new Episodes(sourcesOf(entries, random), random);
  const report = (share: number, [classes, distances]: number[]) =>
    console.error(
      `${name}: ${Math.round(100 * share)}%, losses ${classes.toFixed(3)} and ${distances.toFixed(3)}`,
    );
  return quantise(fitEncoder(episodes, steps, random, report));
}
