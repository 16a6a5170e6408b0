import { STARTER_ID } from '../../platform/storage/entries';
import { createKept } from './kept';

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
  /** What Library and Train are narrowed to. */
  study: string | null;
  /** The collector that trials may be sent to, outside any study. */
  sending: { token: string; agreedAt: number } | null;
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
  study: null,
  sending: null,
  backedUpAt: 0,
  bin: [],
};

export const usePreferences = createKept('kinemark-preferences', DEFAULTS);

export const preferences = usePreferences.getState;
export const prefer = (change: Partial<Preferences>) => void usePreferences.setState(change);
