import { expect, test } from 'vitest';
import { worstDifference } from '../../../support/close';
import { range, sum } from './arrays';
import { Random } from './random';
import { buffers, PowerSpectrum } from './spectrum';

test.each([16, 25, 100, 128, 150, 161, 200, 250])(
  'the spectra of %i samples are those of the plain sum',
  (size) => {
    const random = new Random(size);
    const signals = buffers(3, size).map((signal) => signal.map(() => random.normal()));
    const spectrum = new PowerSpectrum(size);
    const powers = buffers(3, spectrum.bins);
    spectrum.measure(signals, powers);
    const part = (signal, bin, wave) =>
      sum(signal.map((value, i) => value * wave((2 * Math.PI * bin * i) / size)));
    const expected = signals.map((signal) =>
      range(Math.floor(size / 2) + 1).map(
        (bin) => part(signal, bin, Math.cos) ** 2 + part(signal, bin, Math.sin) ** 2,
      ),
    );
    expect(worstDifference(powers, expected)).toBeLessThan(1e-8);
  },
);
