import { percent } from '../../src/core/base/wording';
import { commonest, sum } from '../../src/core/math/arrays';
import { reliabilityOf, type Claim } from '../../src/core/evaluation/reliability';
import type { Model } from '../../src/core/model/model';
import { UNKNOWN } from '../../src/core/recording/labels';
import type { Prediction } from '../../src/core/recognition/readings';
import { loadRecognizer } from '../../src/core/recognition/recognizer';
import type { Recording } from '../../src/core/recording/recording';
import type { Entry } from '../starter/corpus';

/** What the live screen showed for one trial of one activity. */
export interface LiveTrial {
  truth: string;
  prediction: Prediction;
}

export const labelOf = (recording: Recording): string => recording.spans[0].label;

/** Trials too short for one window are left out. */
export async function goLive(model: Model, recordings: readonly Recording[]): Promise<LiveTrial[]> {
  const recognizer = await loadRecognizer(model);
  return recordings
    .map((recording) => ({
      truth: labelOf(recording),
      prediction: recognizer.predict(recording, { live: true }),
    }))
    .filter(({ prediction }) => prediction.windows.length > 0);
}

export interface LiveEntry extends LiveTrial {
  entry: Entry;
}

/** The same for recordings of the starter's corpus, whose truth is the likeliest of their fair answers. */
export async function goLiveOn(model: Model, entries: readonly Entry[]): Promise<LiveEntry[]> {
  const { predict } = await loadRecognizer(model);
  return entries
    .map((entry) => ({ entry, truth: entry.fair[0], prediction: predict(entry.recording, { live: true }) }))
    .filter(({ prediction }) => prediction.windows.length > 0);
}

/** The share of all windows that have this label, or by default their true one. */
export function windowShare(trials: readonly LiveTrial[], label?: string): number {
  const hits = trials.map(({ truth, prediction }) =>
    prediction.windows.filter((window) => window.label === (label ?? truth)),
  );
  return (
    sum(hits.map(({ length }) => length)) / sum(trials.map(({ prediction }) => prediction.windows.length))
  );
}

export function trialShare(trials: readonly LiveTrial[]): number {
  const right = trials.filter(
    ({ truth, prediction }) => commonest(prediction.windows.map(({ label }) => label)) === truth,
  );
  return right.length / trials.length;
}

export function claimsOf(trials: readonly LiveTrial[]): (Claim & { label: string })[] {
  return trials.flatMap(({ truth, prediction }) =>
    prediction.windows.map((window) => ({ ...window, right: window.label === truth })),
  );
}

/** For the windows that were shown a label, in bands of confidence. */
export function describeConfidence(claims: readonly (Claim & { label: string })[]): string {
  return reliabilityOf(claims.filter(({ label }) => label !== UNKNOWN))
    .map(
      ({ confidence, accuracy, count }) =>
        `${percent(confidence)} sure, ${percent(accuracy)} right (${count})`,
    )
    .join('; ');
}

export function describeLive(trials: readonly LiveTrial[]): string {
  return `${percent(windowShare(trials))} of windows, ${percent(trialShare(trials))} of trials`;
}
