import { expect, it } from 'vitest';
import { madeUpTrials } from '../../../../support/motion';
import { sum } from '../../math/arrays';
import { train } from '../../training/train';
import { evaluate } from '../evaluate';
import { buildReport } from './report';

it("a report has the numbers behind the model's charts, and every held-out window", async () => {
  const trials = madeUpTrials(['walking', 'jumping'], 2, { rateHz: 50 });
  const evaluation = await evaluate(trials, { figures: true });
  const files = await buildReport(evaluation, { model: await train(trials) });
  const rowsOf = (id) =>
    files
      .find(({ name }) => name === `${id}.csv`)
      .pieces[0].trim()
      .split('\n')
      .map((line) => line.split(','));

  const [states, ...transitions] = rowsOf('transitions');
  expect(states).toEqual(['From \\ to', 'jumping', 'walking', 'unknown']);
  for (const row of transitions) expect(sum(row.slice(1).map(Number))).toBeCloseTo(1, 2);
  expect(rowsOf('emission-means')[0]).toEqual(['Feature \\ state', 'jumping', 'walking']);
  expect(rowsOf('likelihood')[1]).toEqual([expect.any(String), '1', expect.stringMatching(/^-?\d/)]);

  const windowsOf = (rows) => sum(rows.map((row) => Number(row[3])));
  const sequence = rowsOf('decoded-sequence').slice(1);
  const { count, accuracy } = evaluation.windows;
  expect(windowsOf(sequence)).toBe(count);
  expect(windowsOf(sequence.filter((row) => row[4] === row[5])) / count).toBeCloseTo(accuracy, 9);
});
