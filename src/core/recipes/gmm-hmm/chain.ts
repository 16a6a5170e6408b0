import type { MarkovChain } from '../../learning/hmm/chain';
import { rounded, sum } from '../../math/arrays';
import type { TrainingSet } from '../../model/recipe';
import type { Settings } from '../../model/settings';
import { UNKNOWN } from '../../recording/labels';
import { labelChain } from '../common/label-chain';
import { BACKGROUND_ENTRY } from './tuning';

/** A state for each label, and a last one for the background, which takes about a window longer to enter. */
export function chainOf(set: TrainingSet, { stay }: Settings): MarkovChain {
  const background = set.labels.length;
  const { start, transitions } = labelChain({ ...set, labels: [...set.labels, UNKNOWN] }, Number(stay));
  const reluctant = (row: number[], from: number) => {
    const moves = row.map((share, to) =>
      to === from ? 0 : to === background ? share * BACKGROUND_ENTRY : share,
    );
    return rounded(
      moves.map((share, to) => (to === from ? row[to] : (share * (1 - row[from])) / sum(moves))),
    );
  };
  return { start, transitions: transitions.map(reluctant) };
}
