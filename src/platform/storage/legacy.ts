import { unpackStudy } from '../../core/study/link';
import { tagOf, type Study } from '../../core/study/study';
import { noteBackedUp, stampsOf } from './contents';
import { write } from './database';
import {
  NO_CHOICES,
  OLD_STUDY_KEYS,
  ONLY,
  union,
  withNamesOf,
  type Choices,
  type Participant,
} from './documents';
import { Draft } from './draft';
import type { RecordingEntry } from './entries';

// Beside database 2, the app kept these in localStorage. Moving them twice does no harm.

export interface OldPreferences extends Partial<Choices> {
  backedUpAt?: number;
  bin?: { id: string }[];
  sending?: { token: string; agreedAt: number } | null;
}

interface OldStudies {
  studies?: Study[];
  current?: Pick<Participant, 'agreedTo' | 'code' | 'agreedAt'>[];
  kept?: string[];
  zipped?: string[];
  outboxes?: Required<Pick<Participant, 'token' | 'stopped' | 'accepted' | 'arrived'>>[];
}

export function movePreferences(old: OldPreferences): Promise<void> {
  return write(async (transaction) => {
    const { modelId = NO_CHOICES.modelId, starterUnknownAbove = 1, backedUpAt: at = 0 } = old;
    const store = transaction.objectStore('choices');
    const here = { ...NO_CHOICES, ...(await store.get(ONLY)), modelId, starterUnknownAbove };
    await store.put(withNamesOf(here, old), ONLY);

    const draft = new Draft(transaction);
    for (const { id } of old.bin ?? []) await draft.remove(id);
    const isBackedUp = ({ changedAt }: { changedAt: number }) => changedAt <= at;
    const stamps = stampsOf({
      recordings: (await draft.recordings()).filter(isBackedUp),
      models: (await draft.models()).filter(isBackedUp),
      ...{ choices: NO_CHOICES, studies: [], participants: [], withdrawals: [] },
    });
    await noteBackedUp(transaction, { at, stamps });
  });
}

function tagIn(packed: string): string {
  try {
    return tagOf(unpackStudy(packed));
  } catch {
    return '';
  }
}

/** Only whoever had the phone was listed. Those before them are known from the trials that were made here. */
function participantsOf(old: OldStudies, sending: OldPreferences['sending'], recordings: RecordingEntry[]) {
  const people = new Map<string, Pick<Participant, 'study' | 'agreedTo' | 'agreedAt' | 'current'>>();
  const owners = new Map<string, string>();
  const sent = new Set(old.outboxes?.flatMap(({ accepted, arrived }) => [...accepted, ...arrived]));
  for (const { id, subject, origin } of recordings) {
    const { study = '', path, consentedAt: agreedAt = 0 } = origin;
    const code = study ? subject : '';
    if (code === null || path !== undefined) continue;
    owners.set(id, code);
    if (study || sent.has(id)) people.set(code, { study, agreedTo: '', agreedAt, current: false });
  }
  for (const { code, agreedTo, agreedAt } of old.current ?? [])
    people.set(code, { study: tagIn(agreedTo), agreedTo, agreedAt, current: true });
  if (sending) people.set('', { study: '', agreedTo: '', agreedAt: sending.agreedAt, current: true });

  return [...people].map(([code, person]): Participant => {
    const own = (ids: string[] = []) => ids.filter((id) => owners.get(id) === code);
    const outboxes = old.outboxes?.filter(({ accepted }) => own(accepted).length > 0) ?? [];
    const token = (code === '' && sending?.token) || outboxes.at(-1)?.token;
    const outbox = old.outboxes?.find((other) => other.token === token);
    return {
      ...{ code, ...person, kept: own(old.kept), zipped: own(old.zipped) },
      accepted: union(own(outbox?.accepted), own(outbox?.arrived)),
      arrived: own(outbox?.arrived),
      stopped: outbox?.stopped ?? false,
      ...(token && { token }),
    };
  });
}

function stateIn(text: string | null): object {
  try {
    return JSON.parse(text ?? '{}').state ?? {};
  } catch {
    return {};
  }
}

/** Studies, who took part, and what was sent. They leave localStorage only once the database has them. */
export async function moveStudies(storage: Storage, sending: OldPreferences['sending']): Promise<void> {
  const old: OldStudies = Object.assign({}, ...OLD_STUDY_KEYS.map((key) => stateIn(storage.getItem(key))));
  await write(async (transaction) => {
    const [draft, now] = [new Draft(transaction), Date.now()];
    for (const [i, study] of (old.studies ?? []).entries())
      await draft.setStudy(tagOf(study), study, now - i);
    const store = transaction.objectStore('participants');
    for (const participant of participantsOf(old, sending, await draft.recordings()))
      if (!(await store.get(participant.code))) await store.put(participant, participant.code);
  });
  for (const key of OLD_STUDY_KEYS) storage.removeItem(key);
}
