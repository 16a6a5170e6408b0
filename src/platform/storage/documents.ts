import { STARTER_ID } from './entries';

/** What its owner has chosen or named, apart from any recording. */
export interface Choices {
  modelId: string;
  starterUnknownAbove: number;
  /** Names added by hand, which may have no recordings yet. */
  activities: string[];
  gestures: string[];
  subjects: string[];
}

export const NO_CHOICES: Choices = {
  modelId: STARTER_ID,
  starterUnknownAbove: 1,
  activities: [],
  gestures: [],
  subjects: [],
};

export const CHOICE_NAMES = Object.keys(NO_CHOICES) as (keyof Choices)[];

/** The key in a store that holds one value. */
export const ONLY = 'only';

/** Where studies, who took part and what was sent were kept in localStorage, beside database 2. */
export const OLD_STUDY_KEYS = ['kinemark-studies', 'kinemark-participants', 'kinemark-outboxes'];

/** Someone who has taken part on this phone. One who sends outside any study has no code, study or link. */
export interface Participant {
  code: string;
  /** The study's tag. */
  study: string;
  /** The packed study, so that a link with any other wording has to be agreed to anew. Empty if it is not known. */
  agreedTo: string;
  /** Milliseconds since 1970. */
  agreedAt: number;
  /** Has the phone now. */
  current: boolean;
  /** Ids of trials that they want to keep, doubts and all. */
  kept: string[];
  /** Ids of trials that have gone into a zip. */
  zipped: string[];
  /** Only these are ever sent. */
  accepted: string[];
  arrived: string[];
  stopped: boolean;
  /** Some trials went to an earlier collector, which this phone can no longer ask to delete them. */
  sentElsewhere?: boolean;
  /** The collector's. It is in no backup. */
  token?: string;
  /** Proves to the collector that a withdrawal is theirs. It is in no backup. */
  secret?: string;
}

/** What tells a recording from any other, whatever it is called. */
export interface Fingerprint {
  hash: string;
  startedAt?: number;
}

/** All that is kept of someone who has withdrawn: enough to refuse their trials, and no motion. */
export interface Withdrawal {
  /** The study's tag, or empty for recordings of no study. */
  study: string;
  subject: string;
  /** Milliseconds since 1970. */
  at: number;
  ids: string[];
  fingerprints: Fingerprint[];
}

export const withdrawalKey = ({ study, subject }: Pick<Withdrawal, 'study' | 'subject'>) =>
  JSON.stringify([study, subject]);

/** What backups are known to hold. */
export interface BackedUp {
  /** When the latest was made, in milliseconds since 1970, or 0 for never. */
  at: number;
  stamps: Stamps;
}

/** For each item, a value that changes whenever the item does. */
export type Stamps = Record<string, number | string>;

export const union = (...lists: (readonly string[])[]) => [...new Set(lists.flat())];

/** `here`, with the names that only `other` has. */
export const withNamesOf = (here: Choices, other: Partial<Choices>): Choices => ({
  ...here,
  activities: union(here.activities, other.activities ?? []),
  gestures: union(here.gestures, other.gestures ?? []),
  subjects: union(here.subjects, other.subjects ?? []),
});
