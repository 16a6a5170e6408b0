import { describe, expect, test } from 'vitest';
import { worstDifference } from '../../../../support/close';
import { Workspace } from '../../../kernels/workspace';
import { dot, range } from '../../math/arrays';
import { Random } from '../../math/random';
import { mean } from '../../math/statistics';
import { convolution, dense } from './convolution';
import { dropout } from './dropout';
import { lstm } from './lstm';
import { Network } from './network';
import { meanAndPeak } from './pooling';
import { crossEntropy, Trainer } from './trainer';

const INPUT = { steps: 7, channels: 3 };

function filledNetwork(layers, kind = 'fastest') {
  const network = new Network({ input: INPUT, layers }, 4, (bytes) => new Workspace(bytes, kind));
  const random = new Random(3);
  for (const { values } of [network.parameters, network.input])
    values.set(values.map(() => 0.5 * random.normal()));
  return network;
}

describe.each(['fastest', 'plain'])('on the %s kernels', (kind) => {
  // Each layer follows another, so that the gradient that it passes back is checked too.
  test.each([
    ['convolution', convolution(3, 4)],
    ['a convolution with a stride', convolution(3, 4, 'relu', 2)],
    ['pooling', meanAndPeak],
    ['dense', dense(8)],
    ['LSTM', lstm(4)],
    ['dropout', dropout(0.4)],
  ])('the gradient through %s matches finite differences', (_, layer) => {
    const network = filledNetwork([convolution(2, 4, 'linear'), layer, dense(3, 'linear')], kind);
    const targets = [0, 2, 1];
    const loss = () => {
      network.forward(targets.length, new Random(5));
      return crossEntropy(network, targets, { classes: 3, weights: [1, 2, 0.5] }).loss / targets.length;
    };
    loss();
    network.backward(targets.length);
    const { values, gradient } = network.parameters;
    const step = 2 ** -10;
    const slopes = values.map((value, i) => {
      const [above, below] = [step, -step].map((change) => ((values[i] = value + change), loss()));
      values[i] = value;
      return (above - below) / (2 * step);
    });
    expect(Math.max(...slopes)).toBeGreaterThan(0.05);
    expect(worstDifference(gradient, slopes)).toBeLessThan(2e-3);
  });
});

/** The same layers, written for one example with nested arrays and doubles. */
function referenceForward(parameters, example) {
  const take = (rows, columns) => range(rows).map(() => parameters.splice(0, columns));
  const affine = (inputs, outputs) => {
    const [weights, [bias]] = [take(inputs, outputs), take(1, outputs)];
    return (x) =>
      bias.map(
        (b, unit) =>
          b +
          dot(
            x,
            weights.map((row) => row[unit]),
          ),
      );
  };
  const sigmoid = (x) => 1 / (1 + Math.exp(-x));
  const filter = affine(9, 4);
  const steps = range(5).map((step) =>
    filter(example.slice(3 * step, 3 * step + 9)).map((x) => Math.max(0, x)),
  );
  const gates = affine(12, 32);
  let [cell, hidden] = [range(8).fill(0), range(8).fill(0)];
  for (const step of steps) {
    const sums = gates([...step, ...hidden]);
    cell = cell.map((c, u) => sigmoid(sums[8 + u]) * c + sigmoid(sums[u]) * Math.tanh(sums[16 + u]));
    hidden = cell.map((c, u) => sigmoid(sums[24 + u]) * Math.tanh(c));
  }
  return affine(8, 4)(hidden);
}

test('a forward pass matches an independent implementation', () => {
  const network = filledNetwork([convolution(3, 4), lstm(8), dropout(0.5), dense(4, 'linear')]);
  const examples = range(6).map((example) => range(21).map((i) => Math.fround(Math.sin(example + i * i))));
  const outputs = network.run(6, 4, (example, into, offset) => into.set(examples[example], offset));
  const expected = examples.map((example) => referenceForward([...network.parameters.values], example));
  expect(worstDifference(outputs, expected)).toBeLessThan(1e-5);
});

test('dropout zeroes its share and keeps the mean', () => {
  const network = new Network({ input: { steps: 1, channels: 4000 }, layers: [dropout(0.3)] }, 1);
  network.input.values.fill(1);
  network.forward(1, new Random(1));
  expect(mean(network.output.values.map((value) => Number(value === 0)))).toBeCloseTo(0.3, 1);
  expect(mean(network.output.values)).toBeCloseTo(1, 1);
});

test('Adam learns exclusive or', () => {
  const network = new Network(
    { input: { steps: 1, channels: 2 }, layers: [dense(16), dense(2, 'linear')] },
    4,
  );
  const trainer = new Trainer(network, { classes: 2 }, new Random(1));
  network.input.values.set([-1, -1, -1, 1, 1, -1, 1, 1]);
  const scores = range(200).map(() => trainer.step([0, 1, 1, 0], 0.02));
  expect(scores.at(-1).right).toBe(4);
  expect(scores.at(-1).loss).toBeLessThan(0.05);
});
