import { expect, it } from 'vitest';
import { RecentSamples } from './recent-samples';

it('holds a minute or two however long it runs', () => {
  const recent = new RecentSamples(60);
  for (let i = 0; i <= 3600 * 60; i++) recent.push({ time: i / 60 });
  expect(recent.last(60)).toHaveLength(3601);
  expect(recent.last(Infinity).length).toBeLessThan(150 * 60);
});

it('measures the true rate, without counting a gap', () => {
  const recent = new RecentSamples(60);
  for (let i = 0; i < 50; i++) recent.push({ time: i / 50 + (i < 25 ? 0 : 1) });
  expect(recent.rateHz()).toBeCloseTo(50, 6);
});
