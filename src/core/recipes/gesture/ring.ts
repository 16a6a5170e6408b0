import { bestOfStarts, expectationOf, type Hmm } from '../../learning/hmm/baum-welch';
import { ringChain } from '../../learning/hmm/chain';
import { smoothed, symbolEmitter, type SymbolTable } from '../../learning/hmm/discrete';
import { filled, rounded, toShares } from '../../math/arrays';
import type { Settings } from '../../model/settings';
import { stoppingOf } from '../common/settings';

// The share of each state's probability that is spread over all symbols.
const SMOOTHING = 0.001;

// A trial may hold its gesture once or several times over. Each guess is tried for a few steps.
const REPEATS = [1, 2, 3, 4, 5, 6];
const TRIAL_ITERATIONS = 4;

/** The emissions of a ring that every trial goes round so many times at an even pace. */
function evenlyPaced(
  trials: readonly Int32Array[],
  repeats: number,
  states: number,
  symbols: number,
): SymbolTable {
  const counts = Array.from({ length: states }, () => filled(symbols, 0));
  for (const trial of trials) {
    trial.forEach(
      (symbol, i) => counts[Math.floor((i * repeats * states) / trial.length) % states][symbol]++,
    );
  }
  return smoothed(counts.map(toShares), SMOOTHING);
}

/** Random starts often leave a ring that follows only part of its gesture, so it starts from even pacing instead. */
export function fitRing(
  trials: readonly Int32Array[],
  settings: Settings,
): { ring: Hmm<SymbolTable>; logLikelihoods: number[]; steps: number } {
  const states = Number(settings.states);
  const lengths = trials.map((trial) => trial.length);
  const symbols = Int32Array.from(trials.flatMap((trial) => [...trial]));
  const starts = REPEATS.map((repeats) => ({
    ...ringChain(states, Number(settings.stay)),
    emissions: evenlyPaced(trials, repeats, states, Number(settings.centres)),
  }));
  const stopping = { ...stoppingOf(settings), trialIterations: TRIAL_ITERATIONS };
  const { model, logLikelihoods } = bestOfStarts(
    starts,
    expectationOf(symbolEmitter(symbols), lengths),
    stopping,
  );
  return {
    ring: { ...model, emissions: smoothed(model.emissions, SMOOTHING).map((row) => rounded(row)) },
    logLikelihoods,
    steps: symbols.length,
  };
}
