import { expect, test } from 'vitest';
import { Random } from '../math/random';
import { fastestSurvey, plainSurvey } from './survey';

const KINDS = [
  (random) => random.normal(),
  (random) => Math.round(random.normal()),
  (random) => 9.8 + 0.01 * random.normal(),
  (random, i) => Math.sin(i) + 0.1 * random.normal(),
  (random) => 30 * random.uniform() ** 9,
];

function numbersOf(survey) {
  const random = new Random(1);
  KINDS.forEach((kind, place) =>
    survey.signals[place].forEach((_, i, signal) => (signal[i] = kind(random, i))),
  );
  const summaries = survey.summarise(KINDS.length);
  const sums = survey.transform(KINDS.length);
  return {
    summaries,
    spectra: [...sums.flat(), ...survey.powers.slice(0, KINDS.length).flatMap((power) => [...power])],
  };
}

test.each([8, 10, 25, 125, 128, 200, 320, 1000])(
  'signals of %d samples are surveyed alike in lanes and without',
  (size) => {
    const [fast, plain] = [fastestSurvey, plainSurvey].map((make) => numbersOf(make(KINDS.length, size)));
    expect(JSON.stringify(fast.summaries)).toBe(JSON.stringify(plain.summaries));
    expect(
      fast.spectra.filter(
        (value, i) => !(Math.abs(value - plain.spectra[i]) < 1e-8 * (1 + plain.spectra[i])),
      ),
    ).toEqual([]);
  },
);

test('silence has no entropy', () => {
  expect(fastestSurvey(4, 200).transform(1)).toEqual([[0, 0, 0]]);
});
