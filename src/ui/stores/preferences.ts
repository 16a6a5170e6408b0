import { create } from 'zustand';
import { createJSONStorage, persist } from 'zustand/middleware';
import { STARTER_ID } from '../../platform/storage/entries';

const KEY = 'kinemark-preferences';

export interface Preferences {
  theme: 'system' | 'light' | 'dark';
  modelId: string;
  starterUnknownAbove: number;
  speak: boolean;
  keepRuns: boolean;
  gestureMode: 'hold' | 'hands-free';
  recordMode: 'guided' | 'single' | 'gesture';
  /** Names added by hand, which may have no recordings yet. */
  activities: string[];
  gestures: string[];
  subjects: string[];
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
  /** Milliseconds since 1970, or 0 for never. */
  backedUpAt: number;
  /** What has been deleted but can still be brought back. */
  bin: { id: string; deletedAt: number }[];
}

const DEFAULTS: Preferences = {
  theme: 'system',
  modelId: STARTER_ID,
  starterUnknownAbove: 1,
  speak: false,
  keepRuns: false,
  gestureMode: 'hold',
  recordMode: 'guided',
  activities: [],
  gestures: [],
  subjects: [],
  activity: 'walking',
  gesture: 'circle',
  subject: null,
  guidedActivities: ['standing', 'walking', 'jumping'],
  guidedTrials: 2,
  guidedSeconds: 10,
  trialSeconds: 10,
  countdownSeconds: 3,
  autoLock: true,
  backedUpAt: 0,
  bin: [],
};

/** Where storage is full or switched off, preferences still hold for this visit. */
const forgivingStorage = {
  getItem: (key: string) => localStorage.getItem(key),
  removeItem: (key: string) => localStorage.removeItem(key),
  setItem(key: string, value: string) {
    try {
      localStorage.setItem(key, value);
    } catch {
      // Recordings go elsewhere, and their faults are told.
    }
  },
};

export const usePreferences = create<Preferences>()(
  persist(() => DEFAULTS, { name: KEY, version: 1, storage: createJSONStorage(() => forgivingStorage) }),
);

export const preferences = usePreferences.getState;
export const prefer = (change: Partial<Preferences>) => void usePreferences.setState(change);

/** Takes up what other tabs change, so that neither writes over the other. */
export function sharePreferencesBetweenTabs(): void {
  addEventListener('storage', ({ key }) => key === KEY && void usePreferences.persist.rehydrate());
}
