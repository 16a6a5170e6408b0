import { afterEach, beforeEach, expect, it, vi } from 'vitest';

let sound, phone, holding;

/** An iPhone on silent: a tone is heard only from a running context, in a playback session. */
beforeEach(async () => {
  vi.useFakeTimers();
  vi.resetModules();
  phone = { heard: [], inCall: false, audioSession: { type: 'auto' }, context: null };
  const node = { connect: (next) => next };
  vi.stubGlobal('window', {});
  vi.stubGlobal('addEventListener', vi.fn());
  vi.stubGlobal('document', Object.assign(new EventTarget(), { visibilityState: 'visible' }));
  vi.stubGlobal('navigator', { audioSession: phone.audioSession });
  vi.stubGlobal('AudioContext', function () {
    return (phone.context = {
      state: 'suspended',
      currentTime: 0,
      suspend: async () => (phone.context.state = 'suspended'),
      async resume() {
        if (phone.inCall) throw new DOMException('', 'InvalidStateError');
        this.state = 'running';
      },
    });
  });
  vi.stubGlobal('GainNode', function () {
    return { ...node, gain: { setValueAtTime: () => ({ exponentialRampToValueAtTime: vi.fn() }) } };
  });
  vi.stubGlobal('OscillatorNode', function (context, { frequency }) {
    const audible = context.state === 'running' && phone.audioSession.type === 'playback';
    return { ...node, start: () => phone.heard.push(audible && frequency), stop: vi.fn() };
  });
  sound = await import('./sound');
  sound.holdSound((holding = new AbortController()).signal);
});
afterEach(() => vi.useRealTimers());

async function beep(kind) {
  sound.beep(kind);
  await vi.advanceTimersByTimeAsync(1000);
}

it('is heard on silent, and again after a call, with no beep left over from during it', async () => {
  await beep('start');
  phone.inCall = true;
  phone.context.state = 'interrupted';
  await beep('end');
  phone.inCall = false;
  await beep('tick');
  expect(phone.heard).toEqual([990, 660]);
});

it('makes a new context when the system has closed the old one', async () => {
  phone.context.state = 'closed';
  await beep('tick');
  expect(phone.heard).toEqual([660]);
});

it('plays the last cue, and then gives the sound back to other apps', async () => {
  holding.abort();
  await beep('end');
  await vi.runAllTimersAsync();
  expect([phone.heard, phone.audioSession.type, phone.context.state]).toEqual([
    [880, 587],
    'auto',
    'suspended',
  ]);
});
