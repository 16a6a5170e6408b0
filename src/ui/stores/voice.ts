// Says Live's events aloud, for those who have asked for it.
import type { LiveEvent } from '../../core/recognition/events';
import { holdSound, speak } from '../../platform/sound';
import { shownLabel } from '../format';
import { isVagueOnStanding, useKnowledge } from './knowledge';
import { onLiveEvent } from './live-events';
import { prefer, preferences } from './preferences';
import { useWork } from './work';

/** A change of activity waits this long after a count or a gesture, which it would cut off. */
const QUIET_MS = 4000;

let live: AbortSignal | undefined;
let sound: AbortController | undefined;
let activity: { now?: string; said?: string } = {};
let news: string | undefined;
let waiting: ReturnType<typeof setTimeout> | undefined;

/** A recording has a voice of its own. */
function say(text: string): void {
  if (preferences().speak && !useWork.getState().underWay.includes('capture')) speak(text);
}

function sayActivity(): void {
  waiting = undefined;
  const { now, said } = activity;
  const known = useKnowledge.getState().known?.activities;
  if (now !== undefined && now !== said)
    say(shownLabel(now, known !== undefined && isVagueOnStanding(known)));
  activity.said = now;
}

function hear({ type, label, count }: LiveEvent): void {
  if (type === 'activity') {
    activity.now = label;
    if (!waiting) sayActivity();
    return;
  }
  // Of several repetitions that are counted at once, only the last is said.
  if (news === undefined) queueMicrotask(() => (say(news!), (news = undefined)));
  news = `${count ?? label}`;
  clearTimeout(waiting);
  waiting = setTimeout(sayActivity, QUIET_MS);
}

function holdSoundIfWanted(): void {
  sound?.abort();
  if (preferences().speak && live) holdSound((sound = new AbortController()).signal);
}

/** Follows Live until `signal` aborts. Call inside a tap. */
export function startVoice(signal: AbortSignal): void {
  [live, activity] = [signal, {}];
  const unsubscribe = onLiveEvent(hear);
  holdSoundIfWanted();
  signal.addEventListener('abort', () => {
    unsubscribe();
    clearTimeout(waiting);
    live = waiting = undefined;
    holdSoundIfWanted();
  });
}

/** Call inside a tap. */
export function setSpeaking(on: boolean): void {
  prefer({ speak: on });
  holdSoundIfWanted();
  activity.said = undefined;
  if (live) sayActivity();
}
