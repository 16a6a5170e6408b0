import { InputError } from '../../core/base/errors';
import { UNKNOWN } from '../../core/recording/labels';
import { sampleAt } from '../../core/recording/samples';
import type { Stretch } from '../../core/recording/stretches';
import type { Draft } from '../../platform/storage/draft';
import { loadEntry, trialOf } from '../../platform/storage/recordings';
import { loadStretch } from '../../platform/storage/stretch';
import { messageOf } from '../format';
import {
  correctionsAfter,
  taughtPartOf,
  sayingOf,
  supersededBy,
  type CorrectionInput,
  type Outcome,
  type Target,
} from '../machines/correction';
import { taughtMarks } from '../machines/knowledge';
import { labellerOf } from './decoding';
import { inTeachingWorker, knowledge, unteachableModel } from './knowledge';
import { activeModel, commit, STARTER, undoAction } from './library';
import { notify } from './notices';
import { verdictOn } from './recognition';
import { flushRun } from './spool';
import { nextName } from './trial-names';

type Trial = ReturnType<typeof trialOf>;

/** Counts what is in a stretch, taking it for `label`. */
export async function countAs({ runId, start, end }: Target, label: string): Promise<CorrectionInput> {
  await flushRun(runId);
  const found = await inTeachingWorker((api) => api.count(runId, { start, end, label }));
  return { kind: 'counted', found, isPlain: STARTER.labels.includes(label) };
}

/** A copy of the motion, so that what was taught outlasts the run. */
async function cutTrial({ runId, kind }: Target, { label, repetitions, ...part }: Stretch): Promise<Trial> {
  const { subject, origin } = await loadEntry(runId);
  const { start, samples } = await loadStretch(runId, part);
  const startedAt = origin.startedAt && Math.round(origin.startedAt + 1000 * start);
  const cut = { ...samples, subject, origin: { ...origin, ...(startedAt && { startedAt }) } };
  const trial = trialOf(cut, label, { name: nextName(label), gesture: kind === 'gesture' });
  if (repetitions) trial.entry.spans[0].repetitions = repetitions;
  Object.assign(trial.entry, taughtMarks(activeModel()), { corrects: { runId, start } });
  return trial;
}

/** A later correction replaces the earlier, or Live would learn the same motion as two things. */
async function replaceCorrections(draft: Draft, target: Target, truth?: Stretch): Promise<void> {
  const recordings = await draft.recordings();
  if (!recordings.some(({ id }) => id === target.runId))
    throw new InputError('That session is no longer on the timeline.');
  await draft.edit(target.runId, (run) => correctionsAfter(run, target, truth));
  for (const [id, spans] of supersededBy(target, recordings))
    await (spans.length > 0 ? draft.edit(id, () => ({ spans })) : draft.remove(id, { unlisted: true }));
}

async function outcomeOf({ entry, samples }: Trial): Promise<Outcome> {
  const { activities, faults } = await knowledge();
  const fault = entry.gesture ? faults.gestures : faults.activities;
  if (fault) return { kind: 'not-checked', fault };
  if (entry.gesture) {
    const verdict = await verdictOn(Array.from(samples.time, (_, i) => sampleAt(samples, i)));
    return { kind: 'checked', label: verdict?.label ?? UNKNOWN };
  }
  const model = unteachableModel();
  if (model) return { kind: 'cannot-learn', modelName: model.name };
  return {
    kind: 'checked',
    label: await inTeachingWorker((api) => api.liveLabelOf(entry.id, labellerOf(activities))),
  };
}

/** Edits the run and teaches Live, as one change, and then says what came of it. */
export async function correct(target: Target, truth: Stretch): Promise<void> {
  await flushRun(target.runId);
  const part = taughtPartOf(target, truth);
  const trial = part && (await cutTrial(target, part));
  const what = target.kind === 'gesture' ? 'a gesture' : 'a stretch';
  const change = await commit(
    `Corrected ${what} to ${truth.label === UNKNOWN ? 'none' : truth.label}.`,
    async (draft) => {
      await replaceCorrections(draft, target, truth);
      if (trial) await draft.add(trial.entry, trial.samples);
    },
    { quiet: true },
  );
  const outcome: Outcome = trial
    ? await outcomeOf(trial).catch((error: unknown) => ({ kind: 'not-checked', fault: messageOf(error) }))
    : { kind: truth.label === UNKNOWN ? 'no-gesture' : 'too-short' };
  notify({ text: sayingOf(truth.label, outcome), ...(change && { action: undoAction(change) }) });
}

/** Takes a correction off its run, with what it taught. */
export async function clearCorrection(target: Target): Promise<void> {
  await commit('Cleared the correction.', (draft) => replaceCorrections(draft, target));
}
