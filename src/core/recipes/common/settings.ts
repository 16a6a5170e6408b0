// Settings that several recipes have, each with its own defaults.
import { choice, quantity, whole, type Settings, type SettingSpec } from '../../model/settings';

export const windows = (seconds: number, overlap: number, rateHz: number): SettingSpec[] => [
  quantity(
    'window',
    'Window length (s)',
    'Longer is steadier, and slower to notice a change.',
    seconds,
    0.5,
    10,
  ),
  quantity('overlap', 'Overlap', 'The share of a window that the next one repeats.', overlap, 0, 0.95),
  whole('rate', 'Rate (Hz)', 'Motion is resampled to this rate.', rateHz, 32, 200),
];

export const stopping = (iterations: number, tolerance: number): SettingSpec[] => [
  whole('iterations', 'Most iterations', 'Baum-Welch stops here at the latest.', iterations, 1, 10_000),
  quantity(
    'tolerance',
    'Tolerance',
    'Baum-Welch stops when a step gains less than this.',
    tolerance,
    0,
    1000,
  ),
];

export function stoppingOf(settings: Settings): { iterations: number; tolerance: number } {
  return { iterations: Number(settings.iterations), tolerance: Number(settings.tolerance) };
}

export const stay = (probability: number): SettingSpec =>
  quantity(
    'stay',
    'Chance of staying',
    'From one step to the next, before training.',
    probability,
    0.01,
    0.9999,
  );

export const gaussians = (count: number): SettingSpec =>
  whole('gaussians', 'Gaussians a state', 'The most that one state may have.', count, 1, 32);

export const smoothing: SettingSpec[] = [
  choice('smoothing', 'Smoothing', '"hmm" weighs each window with its neighbours.', ['none', 'hmm']),
  stay(0.98),
];
