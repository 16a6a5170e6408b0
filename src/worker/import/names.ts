import type { ReadRecording } from '../../core/formats/result';
import { groupBy } from '../../core/math/arrays';
import { secondsOf } from '../../core/recording/recording';

// The readers take any file's name for its label. A library keeps it for good, so here it has to be plausible.

const ACTIVITY_WORDS = new Set(
  `still stand sit lie rest idle sleep walk jog run sprint jump hop skip cycle bike ride row swim climb stairs upstairs
  downstairs dance fall shake wave circle zigzag punch kick squat squats lunge lunges curl curls situps pushups ups
  jacks plank yoga drive car bus`.split(/\s+/),
);

const NOT_ACTIVITIES =
  /^(morning|evening|spring|thing|something|everything|recording|testing|training|logging|sampling|reading|tracking|raw|data|sensor|sensors|trial|take|sample|session|subject|sub|participant|person|user|patient|file|test|train|day|week|log|export|untitled|acc|accelerometer|imu|part)$/;

// A file of one activity is seldom longer than this.
const TRIAL_SECONDS = 1800;

/** The label that it has only from its file's or folder's name, and from no column, manifest or tool's convention. */
export function labelFromName({ decisions, recording: { origin } }: ReadRecording): string | undefined {
  const { value, text } = decisions.find(({ topic }) => topic === 'label') ?? { value: '', text: '' };
  const guessed = value !== '' && text.endsWith('going by the name.') && origin.format !== 'edge-impulse';
  const path = (origin.path ?? '').toLowerCase().replace(/\s+/g, ' ').normalize('NFC');
  return guessed && path.includes(value) ? value : undefined;
}

const wordsOf = (label: string) => label.split(/[^\p{L}]+/u).filter(Boolean);

const namesActivity = (word: string) =>
  ACTIVITY_WORDS.has(word) || (/^\p{L}{3,}ing$/u.test(word) && !NOT_ACTIVITIES.test(word));

const couldBeActivity = (label: string) =>
  /\p{L}{3}|[^\p{ASCII}]/u.test(label) && !wordsOf(label).some((word) => NOT_ACTIVITIES.test(word));

/**
 * Of the labels that names give, those that are in use, that sound like an activity, or that, in any language, are
 * each shared by several short files among others of the kind: `gehen1`, `gehen2`, `laufen1`, `laufen2`.
 */
export function plausibleLabels(results: readonly ReadRecording[], known: ReadonlySet<string>): Set<string> {
  const named = [...groupBy(results, labelFromName)].flatMap(([label, group]) => {
    const short = group.every(({ recording }) => secondsOf(recording) <= TRIAL_SECONDS);
    const files = new Set(group.map(({ recording }) => recording.origin.path)).size;
    return label === undefined ? [] : { label, short, files };
  });
  const series = named.filter(({ label, short, files }) => short && files > 1 && couldBeActivity(label));
  const plausible = named.filter(
    ({ label, short }) =>
      known.has(label) || (short ? wordsOf(label).some(namesActivity) : ACTIVITY_WORDS.has(label)),
  );
  return new Set([...plausible, ...(series.length > 1 ? series : [])].map(({ label }) => label));
}
