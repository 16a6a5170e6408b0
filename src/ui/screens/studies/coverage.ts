import { counted } from '../../../core/base/wording';
import { groupBy } from '../../../core/math/arrays';
import { labelsOf, LOW_RATE_HZ } from '../../../core/recording/recording';
import type { Study } from '../../../core/study/study';
import type { RecordingEntry } from '../../../platform/storage/entries';
import { DOUBT_WORDS, type Checked } from '../../components/recordings/useDoubts';
import { alphabetically } from '../../format';

export interface Coverage {
  labels: string[];
  /** Trials of each activity. */
  wanted: number;
  /** Each has a cell for each label. */
  people: { subject: string; cells: { count: number; doubtful: number }[] }[];
}

/** All that an organiser may hold against a trial. */
export function concernsAbout({ entry: { origin, rateHz }, doubts }: Checked): string[] {
  return [
    ...doubts.map((doubt) => DOUBT_WORDS[doubt]),
    ...(rateHz < LOW_RATE_HZ ? [`Only ${Math.round(rateHz)} Hz`] : []),
    ...(origin.device === 'simulator' || origin.device === 'replay' ? ['Not real motion'] : []),
  ];
}

export function describeTrials(trials: RecordingEntry[]): string {
  const people = new Set(trials.map(({ subject }) => subject)).size;
  if (people === 0) return 'No trials yet';
  return `${people} ${people === 1 ? 'person' : 'people'} · ${counted(trials.length, 'trial')}`;
}

export const whoseIs = ({ entry }: Checked) => entry.subject ?? 'Not named';

/** Participants by activities. Without the study itself, the most that anyone recorded is taken as what was asked. */
export function coverageOf(trials: Checked[], study?: Study): Coverage {
  const recorded = trials.flatMap(({ entry }) => labelsOf(entry)).sort(alphabetically);
  const labels = [...new Set([...(study?.activities.map(({ label }) => label) ?? []), ...recorded])];
  const people = [...groupBy(trials, whoseIs)]
    .sort(([a], [b]) => alphabetically(a, b))
    .map(([subject, theirs]) => ({
      subject,
      cells: labels.map((label) => {
        const own = theirs.filter(({ entry }) => labelsOf(entry).includes(label));
        return { count: own.length, doubtful: own.filter((trial) => concernsAbout(trial).length > 0).length };
      }),
    }));
  const most = people.flatMap(({ cells }) => cells).reduce((best, { count }) => Math.max(best, count), 0);
  return { labels, wanted: study?.trials ?? most, people };
}
