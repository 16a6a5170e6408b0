import { labelsOf } from '../../../core/recording/recording';
import { randomCode, tagOf, type Study } from '../../../core/study/study';
import type { RecordingEntry } from '../../../platform/storage/entries';
import type { Checked } from '../../components/recordings/useDoubts';
import { createKept } from '../../stores/kept';

export interface Participant {
  /** The packed study, so that a link with any other wording has to be agreed to anew. */
  agreedTo: string;
  code: string;
  /** Milliseconds since 1970. */
  agreedAt: number;
}

interface Participants {
  /** Whoever has the phone now, for each study. */
  current: Participant[];
  /** Ids of trials that their owner wants to keep, doubts and all. */
  kept: string[];
  /** Ids of trials that have gone into a zip. */
  zipped: string[];
}

export const useParticipants = createKept<Participants>('kinemark-participants', {
  current: [],
  kept: [],
  zipped: [],
});

export function leave(packed: string): void {
  useParticipants.setState(({ current }) => ({
    current: current.filter(({ agreedTo }) => agreedTo !== packed),
  }));
}

export function agree(packed: string): void {
  const { current } = useParticipants.getState();
  if (current.some(({ agreedTo }) => agreedTo === packed)) return;
  const characters = randomCode((bytes) => crypto.getRandomValues(bytes));
  const code = `P-${characters.slice(0, 4)}-${characters.slice(4)}`;
  useParticipants.setState({ current: [...current, { agreedTo: packed, code, agreedAt: Date.now() }] });
}

export function mark(as: 'kept' | 'zipped', ids: string[]): void {
  useParticipants.setState((state) => ({ [as]: [...new Set([...state[as], ...ids])] }));
}

/** Finished trials that this participant recorded for this study, oldest first. */
export function trialsOf(
  recordings: RecordingEntry[],
  study: Study,
  { code }: Participant,
): RecordingEntry[] {
  const tag = tagOf(study);
  return recordings
    .filter(
      ({ origin, subject, status }) => origin.study === tag && subject === code && status !== 'recording',
    )
    .reverse();
}

export const isSound = ({ entry, doubts }: Checked, kept: string[]) =>
  doubts.length === 0 || kept.includes(entry.id);

export interface Task {
  label: string;
  instruction: string;
  /** Those that count: every sound one, and the latest doubtful ones in the places that are left. */
  trials: Checked[];
  toRedo: Checked[];
  missing: number;
}

/** How far each activity has got. */
export function tasksOf(study: Study, checked: Checked[], kept: string[]): Task[] {
  return study.activities.map((activity) => {
    const own = checked.filter(({ entry }) => labelsOf(entry)[0] === activity.label);
    const doubtful = own.filter((trial) => !isSound(trial, kept));
    const places = Math.max(study.trials - (own.length - doubtful.length), 0);
    const toRedo = doubtful.slice(Math.max(doubtful.length - places, 0));
    const trials = own.filter((trial) => isSound(trial, kept) || toRedo.includes(trial));
    return { ...activity, trials, toRedo, missing: places - toRedo.length };
  });
}
