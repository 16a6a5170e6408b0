import { create } from 'zustand';
import type { Evaluation } from '../../../core/evaluation/evaluation';
import type { Settings } from '../../../core/model/settings';
import { isCancelled } from '../../../worker/connection';
import { messageOf } from '../../format';

import { inTrainingWorker } from '../../stores/training';
import type { Setup } from '../../stores/training-choices';

export interface Candidate {
  recipe: string;
  settings: Settings;
}

export type Outcome = Candidate &
  (
    | { kind: 'waiting' }
    | { kind: 'scored'; evaluation: Evaluation; seconds: number }
    | { kind: 'failed'; message: string }
  );

export const useComparison = create<{ outcomes: Outcome[] }>(() => ({ outcomes: [] }));

/** Scores each candidate in turn. The same recordings and split give them all the same folds. */
export async function compare(candidates: Candidate[], { plan, method }: Setup): Promise<void> {
  const settle = (index: number, outcome: Outcome) =>
    useComparison.setState(({ outcomes }) => ({ outcomes: outcomes.with(index, outcome) }));
  useComparison.setState({ outcomes: candidates.map((candidate) => ({ ...candidate, kind: 'waiting' })) });
  for (const [index, candidate] of candidates.entries()) {
    const startedAt = performance.now();
    try {
      const evaluation = await inTrainingWorker('comparing', (api, onProgress) =>
        api.compare({ ...plan, ...candidate, baseId: undefined }, method, onProgress),
      );
      settle(index, {
        ...candidate,
        kind: 'scored',
        evaluation,
        seconds: (performance.now() - startedAt) / 1000,
      });
    } catch (error) {
      if (isCancelled(error))
        return useComparison.setState(({ outcomes }) => ({ outcomes: outcomes.slice(0, index) }));
      settle(index, { ...candidate, kind: 'failed', message: messageOf(error) });
    }
  }
}
