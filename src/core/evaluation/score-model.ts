import { InputError } from '../base/errors';
import type { OnProgress } from '../base/progress';
import { counted, percent } from '../base/wording';
import { commonest, groupBy } from '../math/arrays';
import type { Model } from '../model/model';
import type { Prediction } from '../recognition/readings';
import { loadRecognizer, type Recognizer } from '../recognition/recognizer';
import { titleOf, type Recording, type Span } from '../recording/recording';
import { checkData } from '../training/checks/checks';
import { majorityLabels } from '../training/trials';
import { adviceFor } from './advice';
import type { Evaluation, Minutes } from './evaluation';
import type { Outcome } from './fold';
import { warnOfModelLabels, withoutModelLabels } from './own-labels';
import { scoreOutcomes } from './scores';
import { sequenceOf } from './sequence';

const FLATTERY =
  'The model was scored as it is. If it learned from these recordings or people, that flatters it.';

/** A recording's labels, within its trim. */
function truthOf({ spans, trim = { start: 0, end: Infinity } }: Recording): Span[] {
  return spans
    .map((span) => ({ ...span, start: Math.max(span.start, trim.start), end: Math.min(span.end, trim.end) }))
    .filter(({ start, end }) => start < end);
}

function outcomeOf(recognizer: Recognizer, recording: Recording, place: number, stored: Prediction): Outcome {
  const { windows: live } = recognizer.predict(recording, { live: true });
  const truths = majorityLabels(stored.windows, truthOf(recording));
  const { start: from = -Infinity, end: to = Infinity } = recording.trim ?? {};
  const windows = stored.windows.flatMap((window, i) => {
    const [{ start, end, label }, truth] = [window, truths[i]];
    // Live, a gesture model looks for its gestures anywhere, and so has windows of its own.
    const twin = live[i]?.start === start ? live[i] : live.find((one) => one.start < end && one.end > start);
    const { label: liveLabel = 'unknown', confidence = 0 } = twin ?? {};
    if (truth === null || (stored.windows.length > 1 && (start < from || end > to))) return [];
    return { start, end, truth, stored: label, live: liveLabel, confidence };
  });
  const label = windows.length === stored.windows.length ? stored.label : undefined;
  return { recording: place, subject: recording.subject, windows, label: label ?? '' };
}

/** Each person's minutes of each label, by their own labels and by the model's, over the time that is labelled. */
function minutesOf(recordings: readonly Recording[], segments: readonly Span[][]): Minutes[] {
  const rows = new Map<string, Minutes>();
  const rowOf = (subject: string | null, label: string) => {
    const key = JSON.stringify([subject, label]);
    if (!rows.has(key)) rows.set(key, { subject, label, trueMinutes: 0, predictedMinutes: 0 });
    return rows.get(key)!;
  };
  recordings.forEach((recording, place) => {
    const own = segments[place];
    let first = 0;
    for (const truth of truthOf(recording)) {
      while (own[first]?.end <= truth.start) first++;
      for (let i = first; own[i]?.start < truth.end; i++) {
        const minutes = (Math.min(own[i].end, truth.end) - Math.max(own[i].start, truth.start)) / 60;
        rowOf(recording.subject, truth.label).trueMinutes += minutes;
        rowOf(recording.subject, own[i].label).predictedMinutes += minutes;
      }
    }
  });
  return [...rows].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, row]) => row);
}

function warnOfLacking(outcomes: readonly Outcome[], { labels }: Model): string[] {
  const foreign = outcomes.flatMap(({ windows }) => windows.filter(({ truth }) => !labels.includes(truth)));
  return [...groupBy(foreign, ({ truth }) => truth)].map(([label, windows]) => {
    const called = commonest(windows.map(({ stored }) => stored));
    const share = windows.filter(({ stored }) => stored === called).length / windows.length;
    return `The model lacks "${label}", so its ${counted(windows.length, 'window')} are left out of the scores, though not of the minutes. It called ${percent(share)} of them "${called}".`;
  });
}

/** Scores a model as it is, with its own threshold for `unknown`, on what `predict` gives. Nothing is trained. */
export async function scoreModel(
  model: Model,
  given: readonly Recording[],
  { figures = false, onProgress }: { figures?: boolean; onProgress?: OnProgress } = {},
): Promise<Evaluation> {
  const recordings = withoutModelLabels(given);
  const recognizer = await loadRecognizer(model);
  const [all, segments, cautions] = [[] as Outcome[], [] as Span[][], new Map<string, string>()];
  for (const [place, recording] of recordings.entries()) {
    onProgress?.({ stage: 'Labelling the recordings', share: place / recordings.length });
    const stored = recording.spans.length > 0 ? recognizer.predict(recording) : undefined;
    segments.push(stored?.segments ?? []);
    if (stored) all.push(outcomeOf(recognizer, recording, place, stored));
    for (const warning of stored?.warnings ?? [])
      if (!cautions.has(warning)) cautions.set(warning, `${titleOf(recording)}: ${warning}`);
  }
  const outcomes = all.flatMap((outcome) => {
    const windows = outcome.windows.filter(({ truth }) => model.labels.includes(truth));
    const whole = outcome.label !== '' && windows.length === outcome.windows.length;
    const label = whole ? outcome.label : commonest(windows.map(({ stored }) => stored));
    return windows.length > 0 ? { ...outcome, windows, label: label! } : [];
  });
  const leftOut = [...warnOfModelLabels(given), ...warnOfLacking(all, model)];
  if (outcomes.length === 0) {
    const cause = `No window has one of the model's labels (${model.labels.join(', ')}), so there is nothing to score.`;
    throw new InputError([cause, ...leftOut.slice(0, 3)].join(' '));
  }

  const scores = scoreOutcomes(outcomes, recordings, 'recording');
  const findings = checkData(recordings).filter(({ kind }) => kind !== 'little-data');
  const drawing = { recordings, scores, outcomes };
  return {
    recipe: model.recipe,
    settings: model.settings,
    split: 'model',
    folds: 1,
    ...scores,
    minutes: minutesOf(recordings, segments),
    findings,
    advice: adviceFor(scores, findings, recordings),
    warnings: [...leftOut, ...cautions.values(), FLATTERY, ...findings.map(({ message }) => message)],
    figures: figures ? await (await import('./figures')).evaluationFigures(drawing) : [],
    ...(figures && { sequence: sequenceOf(outcomes) }),
  };
}
