import { describe, expect, it } from 'vitest';
import { MotionReader } from './motion-reader';

const xyz = ([x, y, z]) => ({ x, y, z });
const NULLS = [null, null, null];
const event = (timeStamp, total, acc = NULLS, [alpha, beta, gamma] = NULLS) => ({
  timeStamp,
  accelerationIncludingGravity: xyz(total),
  acceleration: xyz(acc),
  rotationRate: { alpha, beta, gamma },
});

describe('MotionReader', () => {
  it('gives seconds, radians about x, y and z, and gravity as the rest of the total', () => {
    expect(new MotionReader(false).read(event(1500, [1, 2, 12], [1, 0, 3], [180, -90, 0]))).toEqual({
      time: 1.5,
      acc: [1, 0, 3],
      gravity: [0, 2, 9],
      gyro: [Math.PI, -Math.PI / 2, 0],
    });
  });

  it('negates both accelerations on iOS, and not the rotation', () => {
    const sample = new MotionReader(true).read(event(0, [-1, 0, -12], [-1, 0, -3], [180, 0, 0]));
    expect(sample).toMatchObject({ acc: [1, 0, 3], gravity: [0, 0, 9], gyro: [Math.PI, 0, 0] });
  });

  it.each([
    ['nulls', false, event(0, [0, 0, 9.8])],
    ['the zeros that iOS gives', true, event(0, [0, 0, -9.8], [0, 0, 0], [0, 0, 0])],
  ])('takes %s for no gyroscope', (_, ios, given) => {
    expect(new MotionReader(ios).read(given)).toEqual({ time: 0, acc: [0, 0, 0], gravity: [0, 0, 9.8] });
  });

  it('takes the zeros of an Android phone on a table for a gyroscope at rest', () => {
    expect(new MotionReader(false).read(event(0, [0, 0, 9.8], [0, 0, 0], [0, 0, 0])).gyro).toEqual([0, 0, 0]);
  });

  it('keeps a stride out of gravity when it has to split the two', () => {
    const reader = new MotionReader(false);
    const samples = Array.from({ length: 600 }, (_, i) =>
      reader.read(event((1000 * i) / 60, [0, 0, 9.8 + 3 * Math.sin((4 * Math.PI * i) / 60)])),
    ).slice(300);
    expect(Math.max(...samples.map(({ gravity }) => Math.abs(gravity[2] - 9.8)))).toBeLessThan(0.2);
    expect(Math.max(...samples.map(({ acc }) => acc[2]))).toBeGreaterThan(2.8);
  });

  it('bridges one event that lacks its rotation, so that the stream is not lost', () => {
    const reader = new MotionReader(false);
    reader.read(event(0, [0, 0, 9], [0, 0, 0], [180, 0, 0]));
    expect(reader.read(event(16, [0, 0, 9], [0, 0, 0])).gyro).toEqual([Math.PI, 0, 0]);
  });

  it('tells an empty event from one that repeats its time', () => {
    const reader = new MotionReader(false);
    expect(reader.read(event(0, NULLS))).toBe('empty');
    expect(reader.read(event(1, [NaN, 0, 0]))).toBe('empty');
    reader.read(event(5, [0, 0, 9]));
    expect(reader.read(event(5, [0, 0, 9]))).toBe('repeat');
  });
});
