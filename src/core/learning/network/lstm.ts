import { roundUp } from '../../../kernels/workspace';
import { fillUniform, partOf, type MakeLayer, type Passes, type Shape, type Wiring } from './layer';

function wireLstm({ steps, channels }: Shape, units: number, wiring: Wiring): Passes {
  const { space, batch, input, output, parameters } = wiring;
  const { kernels } = space;
  const width = 4 * units;
  const inward = partOf(parameters, 0, channels * width);
  const recurrent = partOf(parameters, channels * width, (channels + units) * width);
  const bias = partOf(parameters, (channels + units) * width);
  // Step by step, then example by example. Cells and hidden states begin with a step of zeros.
  const gates = space.floats(steps * batch * width);
  const cells = space.floats((steps + 1) * batch * units);
  const hiddens = space.floats((steps + 1) * batch * units);
  const cellGradient = space.floats(batch * units);
  const inputRow = steps * channels;
  return {
    forward(m) {
      const at = (states: Float32Array, step: number) =>
        states.subarray(step * m * units, (step + 1) * m * units);
      at(cells, 0).fill(0);
      at(hiddens, 0).fill(0);
      const a = { data: input.values, row: inputRow, column: 1 };
      const b = { data: inward.values, row: width, column: 1 };
      const allSteps = { count: steps, a: channels, c: m * width };
      kernels.multiply({ m, n: width, k: channels, a, b, c: { data: gates, row: width }, batch: allSteps });
      kernels.addBias(gates, steps * m, width, bias.values, false);
      for (let step = 0; step < steps; step++) {
        const c = { data: gates.subarray(step * m * width), row: width };
        const before = { data: at(hiddens, step), row: units, column: 1 };
        kernels.multiply({
          m,
          n: width,
          k: units,
          a: before,
          b: { ...b, data: recurrent.values },
          c,
          accumulate: true,
        });
        kernels.lstmForward(c.data, at(cells, step), at(cells, step + 1), at(hiddens, step + 1), m, units);
      }
      output.values.set(at(hiddens, steps));
    },
    backward(count) {
      const cellsAt = (step: number) => cells.subarray(step * count * units);
      const transposed = (data: Float32Array) => ({ data, row: 1, column: width });
      const addTo = ({ gradient }: { gradient: Float32Array }) => ({
        c: { data: gradient, row: width },
        accumulate: true,
      });
      cellGradient.fill(0);
      for (let step = steps - 1; step >= 0; step--) {
        const sums = { data: gates.subarray(step * count * width), row: width, column: 1 };
        kernels.lstmBackward(
          sums.data,
          cellsAt(step),
          cellsAt(step + 1),
          output.gradient,
          cellGradient,
          count,
          units,
        );
        const c = { data: output.gradient, row: units };
        kernels.multiply({ m: count, n: units, k: width, a: sums, b: transposed(recurrent.values), c });
        const seen = { data: input.values.subarray(step * channels), row: 1, column: inputRow };
        kernels.multiply({ m: channels, n: width, k: count, a: seen, b: sums, ...addTo(inward) });
      }
      const sums = { data: gates, row: width, column: 1 };
      const remembered = { data: hiddens, row: 1, column: units };
      kernels.multiply({ m: units, n: width, k: steps * count, a: remembered, b: sums, ...addTo(recurrent) });
      kernels.biasGradient(gates, gates, steps * count, width, bias.gradient, false);
      const c = { data: input.gradient, row: inputRow };
      const allSteps = { count: steps, a: count * width, c: channels };
      kernels.multiply({
        m: count,
        n: channels,
        k: width,
        a: sums,
        b: transposed(inward.values),
        c,
        batch: allSteps,
      });
    },
  };
}

/**
 * Reads its input step by step and puts out its last hidden state. Its parameters are (input channels + units) ×
 * 4 units weights, then the biases, with the gates in the order input, forget, candidate, output.
 */
export function lstm(wanted: number): MakeLayer {
  const units = roundUp(wanted, 4);
  return (input) => {
    const weights = (input.channels + units) * 4 * units;
    return {
      output: { steps: 1, channels: units },
      parameters: weights + 4 * units,
      workingFloats: (6 * input.steps + 3) * units,
      initialise(parameters, random) {
        fillUniform(parameters.subarray(0, weights), Math.sqrt(1 / units), random);
        // The forget gate starts open, so that the first steps reach the output from the start of training.
        parameters.fill(1, weights + units, weights + 2 * units);
      },
      wire: (wiring) => wireLstm(input, units, wiring),
    };
  };
}
