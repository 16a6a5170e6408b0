import { create } from 'zustand';
import type { Evaluation } from '../../../core/evaluation/evaluation';
import type { Settings } from '../../../core/model/settings';
import type { RecordingEntry } from '../../../platform/storage/entries';
import { same } from '../../../platform/storage/revert';
import { isCancelled } from '../../../worker/connection';
import { messageOf } from '../../format';
import { useLibrary } from '../../stores/library';
import { inTrainingWorker, stampsOf } from '../../stores/training';
import type { Choices, Setup } from '../../stores/training-choices';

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

/** `basis` is all that the outcomes rest on but their candidates. */
export const useComparison = create<{ outcomes: Outcome[]; basis?: string }>(() => ({ outcomes: [] }));

/** Changes when the trials, what is ticked or the test do. */
export function basisOf({ plan, method }: Setup, recordings: readonly RecordingEntry[]): string {
  const ids = new Set([...plan.recordingIds, ...method.testIds]);
  return JSON.stringify([
    stampsOf(recordings.filter(({ id }) => ids.has(id))),
    plan.leftOut.toSorted(),
    method,
  ]);
}

/** Whether a candidate has a recipe's advanced settings as they now are, but for the window that it may vary. */
export const hasSettings = ({ recipe, settings }: Candidate, chosen: Choices['settings']) =>
  same({ ...settings, window: 0 }, { ...chosen[recipe], window: 0 });

/** Scores each candidate in turn. The same recordings and split give them all the same folds. */
export async function compare(candidates: Candidate[], setup: Setup): Promise<void> {
  const { plan, method } = setup;
  const settle = (index: number, outcome: Outcome) =>
    useComparison.setState(({ outcomes }) => ({ outcomes: outcomes.with(index, outcome) }));
  useComparison.setState({
    basis: basisOf(setup, useLibrary.getState().recordings),
    outcomes: candidates.map((candidate) => ({ ...candidate, kind: 'waiting' })),
  });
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
