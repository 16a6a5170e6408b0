const BEEPS = {
  tick: { hertz: [660], seconds: 0.09 },
  start: { hertz: [990], seconds: 0.35 },
  end: { hertz: [880, 587], seconds: 0.18 },
};

let audio: AudioContext | undefined;

export const canSpeak = () => 'speechSynthesis' in window;

/** Cuts off whatever was being said, since only the latest news matters. */
export function speak(text: string): void {
  if (!canSpeak()) return;
  speechSynthesis.cancel();
  const utterance = new SpeechSynthesisUtterance(text);
  utterance.lang = document.documentElement.lang;
  speechSynthesis.speak(utterance);
}

/** Call inside a tap: phones let speech and audio start only there, and allow them from then on. */
export function allowSound(): void {
  speak('');
  audio ??= new AudioContext();
  // With no loudspeaker, the screen still shows everything that the beeps tell.
  audio.resume().catch(() => undefined);
}

export function beep(kind: keyof typeof BEEPS): void {
  const { hertz, seconds } = BEEPS[kind];
  if ('vibrate' in navigator) navigator.vibrate(1000 * seconds * hertz.length);
  if (!audio) return;
  for (const [i, frequency] of hertz.entries()) {
    const start = audio.currentTime + i * seconds;
    const tone = new OscillatorNode(audio, { frequency });
    const fade = new GainNode(audio);
    fade.gain.setValueAtTime(0.5, start).exponentialRampToValueAtTime(0.01, start + seconds);
    tone.connect(fade).connect(audio.destination);
    tone.start(start);
    tone.stop(start + seconds);
  }
}
