import { replacedAmong } from '../../../core/formats/manifest/standing';
import { labelsOf } from '../../../core/recording/recording';
import { unpackStudy } from '../../../core/study/link';
import { randomCode, tagOf, type Study } from '../../../core/study/study';
import { union, type Participant } from '../../../platform/storage/documents';
import type { RecordingEntry } from '../../../platform/storage/entries';
import type { Checked } from '../../components/recordings/useDoubts';
import { updateParticipant, useLibrary } from '../../stores/library';

/** The code of the phone's owner, when they send trials outside any study. */
export const OWNER = '';

const random = () => randomCode((bytes) => crypto.getRandomValues(bytes));

export const participantWith = (code: string) =>
  useLibrary.getState().participants.find((person) => person.code === code);

export const change = (code: string, changes: (person: Participant) => Partial<Participant>) =>
  updateParticipant(code, (person) => person && { ...person, ...changes(person) });

/** The same wording counts in a link of any version. Any other has to be agreed to anew. */
export function hasAgreedTo({ agreedTo }: Participant, study: Study): boolean {
  try {
    return JSON.stringify(unpackStudy(agreedTo)) === JSON.stringify(study);
  } catch {
    return false;
  }
}

export function newcomer(code: string, study = '', agreedTo = '', token?: string): Participant {
  const lists = { kept: [], zipped: [], accepted: [], arrived: [] };
  return { code, study, agreedTo, agreedAt: Date.now(), current: true, stopped: false, token, ...lists };
}

export function newCode(): string {
  const characters = random();
  return `P-${characters.slice(0, 4)}-${characters.slice(4)}`;
}

/** What they have accepted still goes. */
export const handOver = (code: string) => change(code, () => ({ current: false }));

export const mark = (code: string, as: 'kept' | 'zipped', ids: string[]) =>
  change(code, (person) => ({ [as]: union(person[as], ids) }));

export const accept = (code: string, ids: string[]) =>
  change(code, ({ accepted, secret }) => ({
    accepted: union(accepted, ids),
    secret: secret ?? random() + random() + random() + random(),
  }));

/** What had not arrived must be accepted again. */
export const stopSending = (code: string) =>
  change(code, ({ arrived }) => ({ stopped: true, accepted: arrived }));

export const resumeSending = (code: string) => change(code, () => ({ stopped: false }));

/** What was accepted for one collector does not go to another. */
export function withToken(person: Participant, token: string): Participant {
  if (!person.token || person.token === token) return { ...person, token };
  return {
    ...person,
    token,
    accepted: [],
    arrived: [],
    ...(person.arrived.length > 0 && { sentElsewhere: true }),
  };
}

/** Finished trials that this participant recorded for this study, oldest first. */
export function trialsOf(
  recordings: RecordingEntry[],
  study: Study,
  { code }: Participant,
): RecordingEntry[] {
  const tag = tagOf(study);
  const own = recordings.filter(
    ({ origin, subject, status }) => origin.study === tag && subject === code && status !== 'recording',
  );
  const isReplaced = replacedAmong(own);
  return own.filter((entry) => !isReplaced(entry)).reverse();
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
