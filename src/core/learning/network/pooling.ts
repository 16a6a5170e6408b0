import type { MakeLayer } from './layer';

/** Sums up all steps in one: each channel's mean, then each channel's greatest value. */
export const meanAndPeak: MakeLayer = ({ steps, channels }) => ({
  output: { steps: 1, channels: 2 * channels },
  parameters: 0,
  workingFloats: channels,
  initialise: () => undefined,
  wire({ space, batch, input: { values, gradient }, output }) {
    const peaks = space.integers(batch * channels);
    return {
      forward(count) {
        for (let item = 0; item < count; item++) {
          for (let c = 0; c < channels; c++) {
            const first = item * steps * channels + c;
            let total = 0;
            let peak = first;
            for (let at = first; at < first + steps * channels; at += channels) {
              total += values[at];
              if (values[at] > values[peak]) peak = at;
            }
            output.values[2 * item * channels + c] = total / steps;
            output.values[(2 * item + 1) * channels + c] = values[peak];
            peaks[item * channels + c] = peak;
          }
        }
      },
      backward(count) {
        for (let item = 0; item < count; item++) {
          for (let c = 0; c < channels; c++) {
            const first = item * steps * channels + c;
            const share = output.gradient[2 * item * channels + c] / steps;
            for (let at = first; at < first + steps * channels; at += channels) gradient[at] = share;
            gradient[peaks[item * channels + c]] += output.gradient[(2 * item + 1) * channels + c];
          }
        }
      },
    };
  },
});
