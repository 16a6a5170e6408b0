import { expect, test } from 'vitest';
import { madeUpTrials } from '../../../support/motion';
import { train } from '../training/train';
import { evaluate } from './evaluate';

test('a report draws the charts of the model that training gives, and not a fold’s', async () => {
  const recordings = madeUpTrials(['walking', 'jumping', 'standing'], 2, { seconds: 6, rateHz: 50 });
  const options = { recipe: 'gaussian-hmm' };
  const { figures } = (await train(recordings, options)).training;
  expect(figures.map(({ id }) => id)).toEqual(expect.arrayContaining(['emission-means', 'likelihood']));
  const drawn = (await evaluate(recordings, { ...options, figures: true })).figures;
  expect(drawn.slice(-figures.length)).toEqual(figures);
});
