import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { worstDifference } from '../../../../support/close';
import { range, sum, toShares } from '../../math/arrays';
import { fromRows, toRows, zeros } from '../../math/matrix';
import { Random } from '../../math/random';
import { baumWelch, expectationOf } from './baum-welch';
import { ringChain, stickyChain } from './chain';
import { symbolEmitter } from './discrete';
import cases from './fixtures/hmm-cases.json';
import { ForwardFilter, logLikelihood } from './forward';
import { mixtureEmitter, seedMixture } from './mixture-training';
import { posteriors } from './posteriors';
import { viterbi } from './viterbi';

const mixturesOf = ({ weights, means, variances }) =>
  weights.map((row, state) =>
    row.map((weight, g) => ({ weight, means: means[state][g], variances: variances[state][g] })),
  );

const numbersOf = (emissions) =>
  emissions.flat().map((item) => (typeof item === 'number' ? item : Object.values(item)));

describe.each([
  ['mixture', cases.gmm, mixturesOf, mixtureEmitter(fromRows(cases.gmm.observations), 0)],
  ['discrete', cases.discrete, (model) => model.emissions, symbolEmitter(cases.discrete.observations)],
])("hmmlearn's %s case", (_, { model, lengths, expected }, emissionsOf, emitter) => {
  const logScores = structuredClone(emitter(emissionsOf(model)).logScores);

  test('has the same likelihood and posteriors', () => {
    const result = posteriors(model, logScores, lengths);
    expect(Math.abs(result.logLikelihood - expected.logLikelihood)).toBeLessThan(1e-8);
    expect(worstDifference(result.states.data, expected.posteriors)).toBeLessThan(1e-8);
  });

  test('has the same filtered probabilities', () => {
    const filter = new ForwardFilter(model);
    const filtered = toRows(logScores)
      .slice(0, lengths[0])
      .map((scores) => [...filter.step(scores)]);
    expect(worstDifference(filtered, expected.filteredFirstSequence)).toBeLessThan(1e-8);
  });

  test('has the same best path', () => {
    const { path, logProbability } = viterbi(model, logScores, lengths);
    expect([...path]).toEqual(expected.viterbiPath);
    expect(Math.abs(logProbability - expected.viterbiLogProbability)).toBeLessThan(1e-8);
  });

  test('is the same after one step of training', () => {
    const initial = { ...model, emissions: emissionsOf(model) };
    const trained = baumWelch(initial, expectationOf(emitter, lengths), {
      iterations: 1,
      tolerance: 0,
    }).model;
    const after = expected.afterOneStep;
    expect(
      worstDifference([trained.start, trained.transitions], [after.start, after.transitions]),
    ).toBeLessThan(1e-8);
    expect(worstDifference(numbersOf(trained.emissions), numbersOf(emissionsOf(after)))).toBeLessThan(1e-8);
  });
});

test('the passes agree with a sum over every path', () => {
  const small = fc.integer({ min: 1, max: 4 });
  const property = fc.property(small, small, fc.nat(), (states, steps, seed) => {
    const random = new Random(seed);
    // Some transitions are impossible, as in a ring.
    const shares = () =>
      toShares(range(states).map((state) => (state > 0 && random.uniform() < 0.3 ? 0 : random.uniform())));
    const chain = { start: shares(), transitions: range(states).map(shares) };
    const scores = range(steps).map(() => range(states).map(() => 5 * random.normal()));
    const paths = range(states ** steps).map((code) =>
      range(steps).map((step) => Math.floor(code / states ** step) % states),
    );
    const chances = paths.map((path) =>
      path.reduce(
        (chance, state, step) =>
          chance *
          (step ? chain.transitions[path[step - 1]] : chain.start)[state] *
          Math.exp(scores[step][state]),
        1,
      ),
    );
    const shareOf = (step, state) => sum(chances.filter((_, i) => paths[i][step] === state)) / sum(chances);
    const result = posteriors(chain, fromRows(scores));
    expect(result.logLikelihood).toBeCloseTo(Math.log(sum(chances)), 9);
    expect(
      worstDifference(
        result.states.data,
        scores.map((row, step) => row.map((_, state) => shareOf(step, state))),
      ),
    ).toBeLessThan(1e-10);
    expect([...viterbi(chain, fromRows(scores)).path]).toEqual(paths[chances.indexOf(Math.max(...chances))]);
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

function trainOn(points, lengths, seed) {
  const random = new Random(seed);
  const emissions = range(3).map(() => seedMixture(points, 2, 0.05, random));
  return baumWelch(
    { ...stickyChain(3, 0.8), emissions },
    expectationOf(mixtureEmitter(points, 0.05), lengths),
    {
      iterations: 40,
      tolerance: -1,
    },
  );
}

test('likelihood never falls during training, even where the variance floor acts', () => {
  for (const seed of range(10)) {
    const random = new Random(seed);
    const points = fromRows(
      range(90).map((i) => [(i % 30 > 12 ? 3 : 0) + random.normal(), Math.round(random.normal())]),
    );
    const { logLikelihoods, stoppedBy } = trainOn(points, [50, 1, 39], seed);
    expect(stoppedBy).toBe('iteration-limit');
    expect(Math.min(...logLikelihoods.slice(1).map((value, i) => value - logLikelihoods[i]))).toBeGreaterThan(
      -1e-9,
    );
  }
});

test('constant input trains to the variance floor', () => {
  const { model, logLikelihoods } = trainOn(zeros(20, 2), [20], 1);
  expect(model.emissions.flat().map(({ variances }) => variances)).toEqual(range(3).map(() => [0.05, 0.05]));
  expect(logLikelihoods.at(-1)).toBeCloseTo(-20 * Math.log(2 * Math.PI * 0.05), 8);
});

test('a million windows neither underflow nor drift', () => {
  const scores = zeros(1e6, 2);
  scores.data.fill(-700);
  const result = posteriors(stickyChain(2, 0.98), scores);
  expect(result.logLikelihood / -7e8).toBeCloseTo(1, 9);
  expect(result.states.data.every((share) => Math.abs(share - 0.5) < 1e-9)).toBe(true);
  expect(viterbi(stickyChain(2, 0.98), scores).logProbability / (-7e8 + 1e6 * Math.log(0.98))).toBeCloseTo(
    1,
    7,
  );
});

test('a far better score for a state that cannot be reached changes nothing', () => {
  expect(logLikelihood(ringChain(3, 0.9), fromRows([[-5000, 0, 0]]))).toBe(-5000);
});
