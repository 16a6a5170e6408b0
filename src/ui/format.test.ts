import { expect, it } from 'vitest';
import { bytes, clock, duration, flooredPercent } from './format';

it('never rounds a share up to 100%', () => {
  expect([0.9999, 1, 0.29].map(flooredPercent)).toEqual(['99%', '100%', '29%']);
});

it('gives a minute or more as a clock does', () => {
  expect([8.46, 59.6, 150, 3599, 3900].map(duration)).toEqual(['8.5 s', '1:00', '2:30', '59:59', '1:05:00']);
  expect([7.9, 3727].map(clock)).toEqual(['0:07', '1:02:07']);
});

it('gives sizes in decimal units', () => {
  expect([0, 1500, 25_400_000, 3e12].map(bytes)).toEqual(['0 kB', '1.5 kB', '25 MB', '3000 GB']);
});
