// The work behind teaching Live: learning taught trials, and labelling and counting stored motion.
import { loadRecognizer } from '../core/recognition/recognizer';
import { countStored } from '../core/recognition/counts/stored';
import { loadStarter } from '../core/recognition/starter';
import { secondsByLabel } from '../core/recording/label-seconds';
import { UNKNOWN } from '../core/recording/labels';
import { secondsOf, type Span } from '../core/recording/recording';
import { inOrder, overlaps, type Stretch } from '../core/recording/stretches';
import { train } from '../core/training/train';
import type { Decoding, RecordingEntry } from '../platform/storage/entries';
import { saveLearned } from '../platform/storage/learned';
import { loadModel } from '../platform/storage/models';
import { loadEntry, loadRecording } from '../platform/storage/recordings';
import { loadStretch } from '../platform/storage/stretch';
import { cachedRecordings } from './recording-cache';

export interface Labeller {
  id: string;
  unknownAbove: number;
}

interface LearningJob {
  id: string;
  name: string;
  recipe: string;
  trialIds: string[];
  baseId?: string;
}

/** Nobody gives a true count for a longer set. */
const LONGEST_SET_SECONDS = 600;

/**
 * Steps and pedalling repeat too, and are no sets. So what comes from a correction, or is one of the starter's own
 * activities, is counted only once its owner has given a count.
 */
async function countedLabels(trials: readonly RecordingEntry[]): Promise<string[]> {
  const { labels: starters } = await loadStarter();
  return trials.flatMap(({ spans, corrects }) =>
    spans.flatMap(({ label, repetitions }) =>
      repetitions || !(corrects || starters.includes(label)) ? label : [],
    ),
  );
}

async function predict({ id, unknownAbove }: Labeller, recordingId: string, live: boolean) {
  const recognizer = await loadRecognizer(await loadModel(id));
  return recognizer.predict(await loadRecording(recordingId), { unknownAbove, live });
}

export const teaching = {
  /** Learns taught trials, on top of a base model if there is one, and stores the result under `id`. */
  async learn({ id, name, recipe, trialIds, baseId }: LearningJob): Promise<void> {
    const base = baseId === undefined ? undefined : await loadModel(baseId);
    const model = await train(await cachedRecordings(trialIds, [UNKNOWN]), { recipe, base });
    if (base && model.cycles) {
      const counted = await countedLabels(await Promise.all(trialIds.map(loadEntry)));
      counted.push(...(base.cycles ?? []).map(({ label }) => label));
      model.cycles = model.cycles.filter(({ label }) => counted.includes(label));
    }
    await saveLearned(id, base ? 'activities' : 'gestures', { ...model, name });
  },

  /** What a model says of itself, without its parameters, which can be large. */
  async about(id: string) {
    const { training, settings, labels, cycles = [] } = await loadModel(id);
    return {
      ...training,
      settings,
      labels,
      cycles: cycles.map(({ label, seconds, worth }) => ({ label, seconds: seconds / worth })),
    };
  },

  /** What there is to count in a stretch of a run, if it is what its label says. */
  async count(runId: string, { start, end, label }: Span): Promise<Stretch> {
    const { samples } = await loadStretch(runId, { start, end });
    const spans = [{ start: 0, end: secondsOf(samples), label }];
    const { steps, jumps } = countStored(samples, spans).counts;
    const { countTrial } = await import('../core/training/cycles/count-trial');
    const trial = { ...samples, spans, name: label, subject: null, origin: { format: 'phone' } };
    const repetitions = (end - start <= LONGEST_SET_SECONDS && countTrial(trial)) || 0;
    const counts = Object.entries({ steps, jumps, repetitions }).filter(([, count]) => count > 0);
    return { start, end, label, ...Object.fromEntries(counts) };
  },

  /** The label that Live would show for most of a stored trial. */
  async liveLabelOf(trialId: string, labeller: Labeller): Promise<string> {
    return secondsByLabel((await predict(labeller, trialId, true)).windows).at(0)?.[0] ?? UNKNOWN;
  },

  /** Labels a whole recording with Viterbi, which unlike Live also knows what came after each window. */
  async label(id: string, activities: Labeller, finders: Labeller[]): Promise<Omit<Decoding, 'modelName'>> {
    const { segments, counts } = await predict(activities, id, false);
    const gestures: Span[] = [];
    for (const finder of finders) {
      for (const { start, end, label } of (await predict(finder, id, true)).windows)
        if (label !== UNKNOWN && !gestures.some((other) => overlaps(other, { start, end })))
          gestures.push({ start, end, label });
    }
    return { segments, counts: { steps: counts.steps, jumps: counts.jumps }, gestures: inOrder(gestures) };
  },
};
