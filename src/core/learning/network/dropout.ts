import { sizeOf, type MakeLayer } from './layer';

/** Zeroes a share of its input while training, and scales up the rest. Afterwards it changes nothing. */
export function dropout(share: number): MakeLayer {
  return (shape) => ({
    output: shape,
    parameters: 0,
    workingFloats: sizeOf(shape),
    initialise: () => undefined,
    wire({ space, batch, input, output }) {
      const size = sizeOf(shape);
      const mask = space.floats(batch * size);
      return {
        forward(count, random) {
          for (let i = 0; i < count * size; i++) {
            mask[i] = random ? Number(random.uniform() >= share) / (1 - share) : 1;
            output.values[i] = input.values[i] * mask[i];
          }
        },
        backward(count) {
          for (let i = 0; i < count * size; i++) input.gradient[i] = output.gradient[i] * mask[i];
        },
      };
    },
  });
}
