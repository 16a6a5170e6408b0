import { roundUp } from '../../../kernels/workspace';
import { fillUniform, partOf, sizeOf, type MakeLayer, type Passes, type Shape, type Wiring } from './layer';

export type Activation = 'relu' | 'linear';

function wireConvolution(
  from: Shape,
  to: Shape,
  { span, stride }: { span: number; stride: number },
  activation: Activation,
  wiring: Wiring,
): Passes {
  const { space, input, output, parameters, first } = wiring;
  const { kernels } = space;
  const n = to.channels;
  const weights = partOf(parameters, 0, span * n);
  const bias = partOf(parameters, span * n);
  const [inputSize, outputSize] = [sizeOf(from), sizeOf(to)];
  // What a step sees is a run of the input's own memory, so the rows of the product overlap and nothing is copied.
  // With one step an example, the examples themselves are the rows, and one product serves the whole batch.
  const row = to.steps === 1 ? inputSize : stride * from.channels;
  const layoutFor = (count: number) =>
    to.steps === 1 ? { m: count, items: 1 } : { m: to.steps, items: count };
  return {
    forward(count) {
      const { m, items } = layoutFor(count);
      const a = { data: input.values, row, column: 1 };
      const b = { data: weights.values, row: n, column: 1 };
      const batch = { count: items, a: inputSize, c: outputSize };
      kernels.multiply({ m, n, k: span, a, b, c: { data: output.values, row: n }, batch });
      kernels.addBias(output.values, count * to.steps, n, bias.values, activation === 'relu');
    },
    backward(count) {
      const { m, items } = layoutFor(count);
      kernels.biasGradient(
        output.gradient,
        output.values,
        count * to.steps,
        n,
        bias.gradient,
        activation === 'relu',
      );
      for (let item = 0; item < items; item++) {
        const a = { data: input.values.subarray(item * inputSize), row: 1, column: row };
        const b = { data: output.gradient.subarray(item * outputSize), row: n, column: 1 };
        kernels.multiply({ m: span, n, k: m, a, b, c: { data: weights.gradient, row: n }, accumulate: true });
      }
      if (first) return;
      const a = { data: output.gradient, row: n, column: 1 };
      const b = { data: weights.values, row: 1, column: n };
      const c = { data: input.gradient.fill(0), row };
      kernels.multiply({
        m,
        n: span,
        k: n,
        a,
        b,
        c,
        accumulate: true,
        batch: { count: items, a: outputSize, c: inputSize },
      });
    },
  };
}

/**
 * A convolution over time, without padding. Its parameters are (kernel × input channels) × channels weights, then
 * one bias a channel. Channels are rounded up to a multiple of 4.
 */
export function convolution(
  kernel: number,
  channels: number,
  activation: Activation = 'relu',
  stride = 1,
): MakeLayer {
  return (input) => {
    const width = Math.min(kernel, input.steps);
    const span = width * input.channels;
    const output = { steps: Math.floor((input.steps - width) / stride) + 1, channels: roundUp(channels, 4) };
    return {
      output,
      parameters: (span + 1) * output.channels,
      workingFloats: 0,
      initialise: (parameters, random) =>
        fillUniform(parameters.subarray(0, span * output.channels), Math.sqrt(2 / span), random),
      wire: (wiring) => wireConvolution(input, output, { span, stride }, activation, wiring),
    };
  };
}

/** A convolution as wide as its input. */
export function dense(units: number, activation: Activation = 'relu'): MakeLayer {
  return convolution(Infinity, units, activation);
}
