import { expect, test } from 'vitest';
import { advance, open } from './capture';

/** Drives a sitting with four samples a second. Storage answers at once. */
function sit(steps, guided, { stored = true } = {}) {
  const sitting = { steps, guided, countdownSeconds: 1 };
  const log = { state: undefined, said: [], trials: [] };
  let [time, samples] = [0, []];
  const enter = ([state, ...effects]) => {
    log.state = state;
    for (const { kind, text } of effects) {
      if (kind === 'say') log.said.push(text);
      if (kind === 'begin') samples = [];
      if (kind === 'keep-sample') samples.push(time);
      if (kind === 'save' || kind === 'discard' || kind === 'drop')
        log.trials.push([kind, (samples.length - 1) / 4]);
      if (kind === 'save' || kind === 'discard') take({ kind: 'saved', stored });
    }
  };
  const take = (input) => enter(advance(sitting, log.state, input));
  enter(open(sitting));
  return Object.assign(log, {
    take,
    sleep: (seconds) => void (time += seconds),
    move(seconds) {
      for (let i = 0; i < 4 * seconds; i++) take({ kind: 'sample', time: (time += 0.25) });
    },
  });
}

const WALK = { label: 'walking', seconds: 10 };

test('a guided recording names each step, and each trial has its length', () => {
  const sitting = sit([WALK, WALK, { label: 'jumping', seconds: 5 }], true);
  sitting.move(60);
  expect(sitting.trials).toEqual([
    ['save', 10],
    ['save', 10],
    ['save', 5],
  ]);
  expect(sitting.said).toEqual([
    'Put the phone in your pocket. First, walking.',
    'Once more.',
    'Next, jumping.',
    'All done. You can take the phone out.',
  ]);
  expect(sitting.state.kind).toBe('over');
});

test('a guided trial that is interrupted is done again', () => {
  const sitting = sit([WALK], true);
  sitting.move(7.25);
  sitting.sleep(60);
  sitting.move(1);
  expect(sitting.state).toMatchObject({ kind: 'countdown', note: 'Interrupted, so it is done again' });
  sitting.move(20);
  expect(sitting.trials).toEqual([
    ['drop', 2],
    ['save', 10],
  ]);
  expect(sitting.said[1]).toBe('That trial was interrupted. Once more, walking.');
});

test('a single trial ends by its seconds of motion, and the voice says how many are left', () => {
  const sitting = sit([WALK], false);
  sitting.move(3.25);
  sitting.sleep(60);
  sitting.move(7);
  expect([sitting.state.kind, sitting.said]).toEqual([
    'recording',
    ['That was interrupted. Go on for 8 more seconds.'],
  ]);
  sitting.move(2);
  expect(sitting.trials).toEqual([['save', 10.25]]);
});

test('a countdown that is interrupted leaves time to put the phone back', () => {
  const sitting = sit([WALK], true);
  sitting.move(4.5);
  sitting.sleep(60);
  sitting.move(4);
  expect(sitting.state.kind).toBe('countdown');
});

test.each([
  [2, false, []],
  [8.25, false, [['save', 3]]],
  [8.25, true, [['discard', 3]]],
])('Stop after %d s, with discard %s, leaves %j and begins no other trial', (seconds, discard, trials) => {
  const sitting = sit([WALK, WALK], true);
  sitting.move(seconds);
  sitting.take({ kind: 'stop', discard });
  sitting.move(30);
  expect([sitting.state.kind, sitting.trials]).toEqual(['over', trials]);
});

test('a trial that storage refuses ends the recording, and the voice says so', () => {
  const sitting = sit([WALK, WALK], true, { stored: false });
  sitting.move(60);
  expect([sitting.trials.length, sitting.said.at(-1)]).toEqual([
    1,
    'That could not be saved. Please look at the phone.',
  ]);
});
