import { expect, test } from 'vitest';
import { packFrames, unpackFrames } from './packed-frames';

test('frames of any length come back as they were, with a novelty only where they had one', () => {
  const frames = [
    { start: 0, end: 2, run: 0, values: Float32Array.of(1, 2, 3) },
    { start: 0.5, end: 1.25, run: 1, values: Float32Array.of(), novelty: 0 },
    { start: 3, end: 4, run: 1, values: Float32Array.of(-4.5), novelty: Infinity },
  ];
  expect(unpackFrames(structuredClone(packFrames(frames)))).toStrictEqual(frames);
});
