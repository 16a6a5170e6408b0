import { expect, it } from 'vitest';
import { packSamples } from '../core/recording/samples';
import { tiltOf } from './tilt';

it('tells sitting from lying, through the swing of a stride, and breaks at a gap', () => {
  const seconds = Array.from({ length: 1500 }, (_, i) => i / 50).filter((time) => time < 10 || time >= 20);
  const samples = packSamples(
    seconds.map((time) => ({
      time,
      back: time < 10 ? [3 * Math.sin(4 * Math.PI * time), 9.8, 0] : [0, 4.9, -8.487],
    })),
  );
  const { back } = tiltOf(samples, { start: 0, end: 30 }, 300).streams;
  const at = (time) => back.map((axis) => axis[10 * time] && Math.round(axis[10 * time]) + 0);
  expect([at(5), at(15), at(25)]).toEqual([
    [0, 90, 0],
    [null, null, null],
    [0, 30, -60],
  ]);
});
