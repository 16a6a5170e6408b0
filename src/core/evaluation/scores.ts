import { commonest, groupBy } from '../math/arrays';
import { mean } from '../math/statistics';
import { UNKNOWN } from '../recording/labels';
import { titleOf, type Recording } from '../recording/recording';
import type { Evaluation, Verdict } from './evaluation';
import type { Outcome, ScoredWindow } from './fold';
import { accuracyOf, confusionOf, labelMetrics, type Tally } from './metrics';

export type Scores = Pick<
  Evaluation,
  'labels' | 'confusion' | 'windows' | 'live' | 'trials' | 'perLabel' | 'perSubject' | 'verdicts'
>;

function tally(windows: readonly ScoredWindow[], decoded: 'stored' | 'live' = 'stored'): Tally {
  return {
    count: windows.length,
    right: windows.filter((window) => window[decoded] === window.truth).length,
  };
}

const windowsOf = (outcomes: readonly Outcome[]): ScoredWindow[] =>
  outcomes.flatMap((outcome) => outcome.windows);

/** A recording with several activities is judged on its main one, and must also be right in most of its windows. */
function verdictOf(parts: Outcome[], recordings: readonly Recording[]): Verdict & { majority: string } {
  const { recording } = parts[0];
  const windows = windowsOf(parts);
  const truth = commonest(windows.map((window) => window.truth))!;
  const main = windows.filter((window) => window.truth === truth);
  const majority = commonest(main.map((window) => window.stored))!;
  const mixed = main.length < windows.length;
  const predicted = mixed ? majority : commonest(parts.map((part) => part.label))!;
  const accuracy = tally(windows).right / windows.length;
  const right = predicted === truth && (!mixed || accuracy > 0.5);
  const name = titleOf(recordings[recording]);
  return { recording, name, truth, predicted, majority, windows: windows.length, accuracy, right };
}

/** `cluster` is what was held out as a whole, and so what the intervals take to be independent. */
export function scoreOutcomes(
  outcomes: readonly Outcome[],
  recordings: readonly Recording[],
  cluster: 'recording' | 'subject',
): Scores {
  const windows = windowsOf(outcomes);
  const used = new Set(windows.flatMap(({ truth, stored }) => [truth, stored]));
  const known = [...used].filter((label) => label !== UNKNOWN).sort();
  const labels = used.has(UNKNOWN) ? [...known, UNKNOWN] : known;
  const confusion = confusionOf(labels, windows);
  const perLabel = known.map((label, place) => [label, labelMetrics(confusion, place)] as const);
  const clusters = [...groupBy(outcomes, (outcome) => outcome[cluster]).values()].map(windowsOf);
  const verdicts = [...groupBy(outcomes, (outcome) => outcome.recording).values()]
    .map((parts) => verdictOf(parts, recordings))
    .sort((a, b) => a.recording - b.recording);
  const subjects = [...groupBy(outcomes, (outcome) => outcome.subject)].flatMap(([subject, parts]) => {
    const { count, right } = tally(windowsOf(parts));
    return subject === null ? [] : [[subject, { count, accuracy: right / count }] as const];
  });
  return {
    labels,
    confusion,
    windows: {
      ...accuracyOf(clusters.map((group) => tally(group))),
      macroF1: mean(perLabel.filter(([, { count }]) => count > 0).map(([, { f1 }]) => f1)),
      unknownShare: mean(windows.map(({ stored }) => Number(stored === UNKNOWN))),
    },
    live: accuracyOf(clusters.map((group) => tally(group, 'live'))),
    trials: {
      ...accuracyOf(verdicts.map(({ right }) => ({ count: 1, right: Number(right) }))),
      majorityAccuracy: mean(verdicts.map(({ truth, majority }) => Number(truth === majority))),
    },
    perLabel: Object.fromEntries(perLabel),
    perSubject: Object.fromEntries(subjects.sort(([a], [b]) => (a < b ? -1 : 1))),
    verdicts,
  };
}
