import { CHOICE_NAMES, NO_CHOICES, type Choices } from '../../platform/storage/documents';
import type { OldPreferences } from '../../platform/storage/legacy';
import { createKept } from './kept';

/** The `Choices` among these are the library's, which keeps them in the database. The rest are this browser's. */
export interface Preferences extends Choices {
  theme: 'system' | 'light' | 'dark';
  speak: boolean;
  askToKeep: boolean;
  gesturesUnknownAbove: number;
  gestureMode: 'hold' | 'hands-free';
  recordMode: 'guided' | 'single' | 'gesture';
  activity: string;
  gesture: string;
  subject: string | null;
  guidedActivities: string[];
  guidedTrials: number;
  guidedSeconds: number;
  /** 0 records until stopped. */
  trialSeconds: number;
  countdownSeconds: number;
  autoLock: boolean;
  /** What Library and Train are narrowed to. */
  study: string | null;
}

const DEFAULTS: Preferences = {
  ...NO_CHOICES,
  theme: 'system',
  speak: false,
  askToKeep: false,
  gesturesUnknownAbove: 1,
  gestureMode: 'hands-free',
  recordMode: 'guided',
  activity: 'walking',
  gesture: 'circle',
  subject: null,
  guidedActivities: ['standing', 'walking', 'jumping'],
  guidedTrials: 2,
  guidedSeconds: 10,
  trialSeconds: 10,
  countdownSeconds: 3,
  autoLock: true,
  study: null,
};

const OWN_NAMES = Object.keys(DEFAULTS).filter((name) => !(name in NO_CHOICES)) as (keyof Preferences)[];

const pick = <Name extends keyof Preferences>(state: Partial<Preferences>, names: readonly Name[]) =>
  Object.fromEntries(names.flatMap((name) => (name in state ? [[name, state[name]]] : []))) as Partial<
    Pick<Preferences, Name>
  >;

/** Only what was stored beside database 2 has a `bin`. It stays whole until the database has taken its share. */
const isOld = (state: Preferences) => (state as OldPreferences).bin !== undefined;

export const usePreferences = createKept('kinemark-preferences', DEFAULTS, (state) =>
  isOld(state) ? state : pick(state, OWN_NAMES),
);

export const preferences = usePreferences.getState;

let saveChoices: (change: Partial<Choices>) => void = () => undefined;

/** Says where a change of the `Choices` is to be stored. */
export const onChoosing = (save: typeof saveChoices) => void (saveChoices = save);

export function prefer(change: Partial<Preferences>): void {
  usePreferences.setState(change);
  const choices = pick(change, CHOICE_NAMES);
  if (Object.keys(choices).length > 0) saveChoices(choices);
}

export const oldPreferences = (): OldPreferences | null => (isOld(preferences()) ? preferences() : null);

export const dropOldPreferences = () =>
  usePreferences.setState({ ...DEFAULTS, ...pick(preferences(), [...OWN_NAMES, ...CHOICE_NAMES]) }, true);

/** What a backup carries to another browser. */
export const portablePreferences = () => pick(preferences(), OWN_NAMES);

const OPTIONS: Partial<Record<keyof Preferences, unknown[]>> = {
  theme: ['system', 'light', 'dark'],
  gestureMode: ['hold', 'hands-free'],
  recordMode: ['guided', 'single', 'gesture'],
};

function suits(name: keyof Preferences, value: unknown): boolean {
  const usual = DEFAULTS[name];
  if (Array.isArray(usual)) return Array.isArray(value) && value.every((item) => typeof item === 'string');
  if (usual === null) return value === null || typeof value === 'string';
  return OPTIONS[name]?.includes(value) ?? typeof value === typeof usual;
}

/** Takes up a backup's settings, but for any that this release has no use for. */
export function takePreferences(given: Record<string, unknown>): void {
  const usable = OWN_NAMES.filter((name) => suits(name, given[name]));
  prefer(pick(given, usable));
}
