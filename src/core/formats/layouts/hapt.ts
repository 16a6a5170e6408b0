import { NO_HEADER, type Facts, type Layout, type Look } from './layout';

const NAME = /(?:^|\/)(?:acc|gyro)_exp(\d+)_user\d+\.txt(?:\.gz)?$/i;

// prettier-ignore
const ACTIVITIES = [
  'walking', 'upstairs', 'downstairs', 'sitting', 'standing', 'lying',
  'stand to sit', 'sit to stand', 'sit to lie', 'lie to sit', 'stand to lie', 'lie to stand',
];

/** A row of labels.txt is the experiment, the user, the activity, and its first and last rows, all from 1. */
function labelsOfExperiment({ path, sides }: Look): Partial<Facts> {
  const experiment = Number(NAME.exec(path)![1]);
  const changes = (sides['labels.txt'] ?? [])
    .map((cells) => cells.map(Number))
    .filter((numbers) => numbers[0] === experiment && numbers.length === 5 && !numbers.some(Number.isNaN))
    .sort((a, b) => a[3] - b[3])
    .flatMap(([, , activity, first, last]) => [
      { at: first - 1, label: ACTIVITIES[activity - 1] ?? String(activity) },
      { at: last, label: '' },
    ]);
  if (changes.length > 0) return { labelChanges: { clock: 'rows', changes } };
  return { label: '', caution: 'Its labels are in labels.txt. Give the folder that holds both.' };
}

/** The raw data of UCI's Human Activities and Postural Transitions. */
export const hapt: Layout = {
  format: 'hapt',
  title: 'HAPT',
  match: { path: NAME, header: NO_HEADER },
  headings: ['x', 'y', 'z'],
  rateHz: 50,
  accUnit: 'g',
  gyroUnit: 'rad/s',
  gravity: 'included',
  captions: { from: 'path', subject: /_(user\d+)\.[^/]*$/i },
  sideFiles: ['labels.txt'],
  details: labelsOfExperiment,
};
