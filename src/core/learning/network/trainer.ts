import { argmax } from '../../math/arrays';
import type { Random } from '../../math/random';
import type { Network } from './network';

export interface Objective {
  classes: number;
  /** How much each class's examples count. */
  weights?: readonly number[];
  /** The share of each target that is spread over all classes, which keeps the scores from growing without end. */
  smoothing?: number;
}

export interface BatchScore {
  /** Summed over the examples. */
  loss: number;
  right: number;
}

/** Scores the network's output against the targets, and writes the gradient of the mean loss. */
export function crossEntropy(network: Network, targets: readonly number[], objective: Objective): BatchScore {
  const { classes, weights, smoothing = 0 } = objective;
  const { values, gradient } = network.output;
  const score = { loss: 0, right: 0 };
  gradient.fill(0);
  targets.forEach((target, i) => {
    const first = i * network.outputSize;
    const best = argmax(values, first, first + classes);
    const weight = weights?.[target] ?? 1;
    let total = 0;
    for (let at = first; at < first + classes; at++)
      total += gradient[at] = Math.exp(values[at] - values[best]);
    for (let at = first; at < first + classes; at++) {
      const wanted = smoothing / classes + (at === first + target ? 1 - smoothing : 0);
      const error = gradient[at] / total - wanted;
      // Errors this small teach nothing, and their products would be slow, denormal numbers.
      gradient[at] = Math.abs(error) < 1e-9 ? 0 : (weight * error) / targets.length;
    }
    score.loss += weight * (Math.log(total) + values[best] - values[first + target]);
    score.right += Number(best === first + target);
  });
  return score;
}

/** Adam's running averages for one network. */
export class Adam {
  private readonly first: Float32Array;
  private readonly second: Float32Array;
  private steps = 0;

  constructor(private readonly network: Network) {
    this.first = network.space.floats(network.parameters.values.length);
    this.second = network.space.floats(network.parameters.values.length);
  }

  /** Moves the parameters against their gradient, and clears it. */
  step(learningRate: number): void {
    const { network, first, second } = this;
    const { values, gradient } = network.parameters;
    this.steps++;
    const correction = Math.sqrt(1 - 0.999 ** this.steps) / (1 - 0.9 ** this.steps);
    network.space.kernels.adam(values, gradient, first, second, values.length, learningRate * correction);
  }
}

/** Backpropagation and Adam. */
export class Trainer {
  private readonly adam: Adam;

  constructor(
    private readonly network: Network,
    private readonly objective: Objective,
    private readonly random: Random,
  ) {
    network.initialise(random);
    this.adam = new Adam(network);
  }

  /** Learns from the batch that is in the network's input. */
  step(targets: readonly number[], learningRate: number): BatchScore {
    const { network } = this;
    network.forward(targets.length, this.random);
    const score = crossEntropy(network, targets, this.objective);
    network.backward(targets.length);
    this.adam.step(learningRate);
    return score;
  }
}
