import { onVisibilityChange } from './device';

const BEEPS = {
  tick: { hertz: [660], seconds: 0.09 },
  start: { hertz: [990], seconds: 0.35 },
  end: { hertz: [880, 587], seconds: 0.18 },
};

// A beep later than this would mark the wrong moment.
const STALE_MS = 500;
// Long enough for the last words of a guided run.
const LINGER_MS = 5000;

let audio: AudioContext | undefined;
let holders = 0;

export const canSpeak = () => 'speechSynthesis' in window;

/** An iPhone's silent switch mutes every kind of session but `playback`, which in turn pauses other apps' music. */
function setSession(type: 'playback' | 'auto'): void {
  const { audioSession } = navigator as { audioSession?: { type: string } };
  if (audioSession) audioSession.type = type;
}

/** A call leaves audio interrupted until it is resumed, and that fails for as long as the call lasts. */
async function wake(): Promise<void> {
  if (holders === 0 || typeof AudioContext === 'undefined') return;
  if (!audio || audio.state === 'closed') audio = new AudioContext();
  // With no loudspeaker, the screen still shows everything that the beeps tell.
  if (audio.state !== 'running') await audio.resume().catch(() => undefined);
}

/** Cuts off whatever was being said, since only the latest news matters. */
export function speak(text: string): void {
  void wake();
  if (!canSpeak()) return;
  speechSynthesis.cancel();
  speechSynthesis.resume();
  const utterance = new SpeechSynthesisUtterance(text);
  utterance.lang = document.documentElement.lang;
  speechSynthesis.speak(utterance);
}

/** Keeps speech and beeps audible until `signal` aborts. Call inside a tap: phones let them start only there. */
export function holdSound(signal: AbortSignal): void {
  holders++;
  setSession('playback');
  speak('');
  const unwatch = onVisibilityChange((visible) => visible && void wake());
  addEventListener('click', () => void wake(), { signal });
  signal.addEventListener('abort', () => {
    unwatch();
    setTimeout(() => {
      if (--holders > 0) return;
      audio?.suspend().catch(() => undefined);
      setSession('auto');
    }, LINGER_MS);
  });
}

function play(context: AudioContext, { hertz, seconds }: (typeof BEEPS)['tick']): void {
  for (const [i, frequency] of hertz.entries()) {
    const start = context.currentTime + i * seconds;
    const tone = new OscillatorNode(context, { frequency });
    const fade = new GainNode(context);
    fade.gain.setValueAtTime(0.5, start).exponentialRampToValueAtTime(0.01, start + seconds);
    tone.connect(fade).connect(context.destination);
    tone.start(start);
    tone.stop(start + seconds);
  }
}

export function beep(kind: keyof typeof BEEPS): void {
  const { hertz, seconds } = BEEPS[kind];
  if ('vibrate' in navigator) navigator.vibrate(1000 * seconds * hertz.length);
  const askedAt = Date.now();
  void wake().then(() => {
    if (audio?.state === 'running' && Date.now() - askedAt < STALE_MS) play(audio, BEEPS[kind]);
  });
}
