import type { Recording } from '../../src/core/recording/recording';
import { dataSet } from '../evaluation/data';
import { indexed } from '../evaluation/indexed';

/** Every real recording that the starter learns from, with what it may be called. */

export const OTHER = 'other';

export interface Entry {
  recording: Recording;
  set: string;
  /** Unique across the sets. */
  person: string;
  activity: string;
  position: string;
  /** The classes that are fair answers, likeliest first. */
  fair: string[];
  /** Whether it has one right answer. */
  scored: boolean;
  /** The zip that it is in. */
  zip: string;
  /** The count of a set of exercises, or 0. */
  repetitions: number;
}

const AT_REST = ['standing', 'still'];

/** For the indexed activities that have no one right answer. Those not listed are rest or other motion. */
const FAIR: Record<string, string[]> = {
  basketball: [OTHER, 'walking', 'running', 'jumping'],
  burpees: [OTHER, 'jumping'],
  'cross trainer': [OTHER, 'walking', 'cycling'],
  cycling: ['cycling', OTHER, 'standing'],
  'general movement': [OTHER, 'standing', 'walking'],
  'high knees': [OTHER, 'running', 'jumping'],
  housework: [OTHER, 'standing', 'walking'],
  'passing a ball': [OTHER, 'standing', 'walking'],
  'scissor jumps': [OTHER, 'jumping'],
  'side skips': [OTHER, 'jumping', 'running'],
  'kicking a ball': [OTHER, 'standing', 'walking'],
  'playing catch': [OTHER, 'standing', 'walking'],
  shuffling: ['walking', OTHER],
  stepper: [OTHER, 'walking', 'cycling'],
  'stepping up': [OTHER, 'standing', 'walking'],
};

function fairAnswers(starter: string, activity: string): string[] {
  // A sensor strapped to someone asleep is as quiet as a table, so these cannot teach the difference.
  if (starter === 'standing') return AT_REST;
  if (activity === 'vehicle') return [OTHER, ...AT_REST];
  return starter ? [starter] : (FAIR[activity] ?? [OTHER, 'standing']);
}

/** The smaller sets: where the phone was, and those of their labels that the starter has another name for. */
const SETS: Record<string, { position: string; renamed?: Record<string, string>; allOther?: true }> = {
  crowd: { position: 'unknown' },
  'six-activities': { position: 'hand', renamed: { holding: 'standing' } },
  motionsense: {
    position: 'pocket',
    renamed: { upstairs: 'walking', downstairs: 'walking', sitting: 'standing' },
  },
  strokes: { position: 'hand', allOther: true },
  forearm: { position: 'arm', allOther: true },
  'gestures-train': { position: 'hand', allOther: true },
};

/** The walks of arm-steps. They come from the same watch as this source, and are held out with it. */
async function armWalks(): Promise<Entry[]> {
  const walks = (await dataSet('arm-steps', { gravity: 'included' })).filter(({ name }) =>
    name.startsWith('walk'),
  );
  const set = 'projects-r14';
  const details = { set, person: `${set}-p01`, activity: 'walking', position: 'wrist', fair: ['walking'] };
  return walks.map((recording) => ({
    recording,
    ...details,
    scored: true,
    zip: 'arm-steps',
    repetitions: 0,
  }));
}

export async function corpus(): Promise<Entry[]> {
  const entries = await armWalks();
  for (const zip of ['people', 'sources'] as const) {
    for (const { subject, starter, ...rest } of await indexed(zip)) {
      const fair = fairAnswers(starter, rest.activity);
      entries.push({ ...rest, person: subject, fair, scored: starter !== '', zip });
    }
  }
  for (const [set, { position, renamed, allOther }] of Object.entries(SETS)) {
    for (const recording of await dataSet(set, allOther && { gravity: 'included' })) {
      const activity = recording.spans[0].label;
      const fair = activity === 'sitting' ? AT_REST : [allOther ? OTHER : (renamed?.[activity] ?? activity)];
      entries.push({
        recording,
        set,
        person: `${set}/${recording.subject ?? 'all'}`,
        activity,
        position,
        fair,
        scored: true,
        zip: set,
        repetitions: 0,
      });
    }
  }
  // Training must not depend on the order in which a reader happens to list a zip.
  const nameOf = ({ set, recording: { origin } }: Entry) => `${set}/${origin.path!.replace(/.*\.zip/, '')}`;
  return entries.sort((a, b) => (nameOf(a) < nameOf(b) ? -1 : Number(nameOf(a) > nameOf(b))));
}
