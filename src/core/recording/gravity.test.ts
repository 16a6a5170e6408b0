import { expect, test } from 'vitest';
import { worstDifference } from '../../../support/close';
import { splitGravity } from './gravity';

test('gravity is told from a stride, and the two add up to what was measured', () => {
  const time = Float64Array.from({ length: 600 }, (_, i) => i / 60);
  const measured = time.map((at) => 9.8 + 3 * Math.sin(4 * Math.PI * at));
  const acc = [new Float64Array(600), measured.slice(), new Float64Array(600)];
  const [, gravity] = splitGravity(time, acc);
  expect(worstDifference(gravity.subarray(180), new Float64Array(420).fill(9.8))).toBeLessThan(0.2);
  expect(
    worstDifference(
      gravity.map((value, i) => value + acc[1][i]),
      measured,
    ),
  ).toBeLessThan(1e-12);
});
