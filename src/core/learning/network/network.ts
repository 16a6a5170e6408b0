import { Workspace } from '../../../kernels/workspace';
import { sum } from '../../math/arrays';
import type { Random } from '../../math/random';
import { partOf, sizeOf, type Layer, type MakeLayer, type Passes, type Shape, type Tensor } from './layer';

export interface Architecture {
  input: Shape;
  layers: MakeLayer[];
}

export function layersOf({ input, layers }: Architecture): Layer[] {
  const built: Layer[] = [];
  for (const make of layers) built.push(make(built.at(-1)?.output ?? input));
  return built;
}

export function parameterCount(architecture: Architecture): number {
  return sum(layersOf(architecture).map((layer) => layer.parameters));
}

/** Layers in a row, with the memory for a batch of examples. Every parameter lies in one array. */
export class Network {
  readonly space: Workspace;
  readonly parameters: Tensor;
  readonly input: Tensor;
  readonly output: Tensor;
  readonly inputSize: number;
  /** At least as many as the last layer was asked for. */
  readonly outputSize: number;
  private readonly parts: { layer: Layer; parameters: Tensor; passes: Passes }[] = [];

  /** `makeSpace` is given the bytes needed, which include room for an optimiser's two averages. */
  constructor(
    architecture: Architecture,
    readonly batch: number,
    makeSpace = (bytes: number) => new Workspace(bytes),
  ) {
    const layers = layersOf(architecture);
    const count = parameterCount(architecture);
    this.inputSize = sizeOf(architecture.input);
    this.outputSize = sizeOf(layers[layers.length - 1].output);
    const perExample =
      2 * this.inputSize + sum(layers.map((layer) => 2 * sizeOf(layer.output) + layer.workingFloats));
    const space = (this.space = makeSpace(4 * (4 * count + batch * perExample)));
    const tensor = (length: number): Tensor => ({
      values: space.floats(length),
      gradient: space.floats(length),
    });
    this.parameters = tensor(count);
    let input = (this.input = tensor(batch * this.inputSize));
    let used = 0;
    for (const layer of layers) {
      const output = tensor(batch * sizeOf(layer.output));
      const parameters = partOf(this.parameters, used, (used += layer.parameters));
      const first = input === this.input;
      const passes = layer.wire({ space, batch, input, output, parameters, first });
      this.parts.push({ layer, parameters, passes });
      input = output;
    }
    this.output = input;
  }

  initialise(random: Random): void {
    for (const { layer, parameters } of this.parts) layer.initialise(parameters.values, random);
  }

  /** From the first `count` examples of `input` to `output`. Dropout acts only when `random` is given. */
  forward(count: number, random?: Random): void {
    for (const { passes } of this.parts) passes.forward(count, random);
  }

  /** From the gradient of `output` to that of the parameters. */
  backward(count: number): void {
    for (let i = this.parts.length - 1; i >= 0; i--) this.parts[i].passes.backward(count);
  }

  /** The first `outputs` values for each of `total` examples, which `load` writes at an offset of the input. */
  run(
    total: number,
    outputs: number,
    load: (example: number, into: Float32Array, offset: number) => void,
  ): number[][] {
    const results: number[][] = [];
    for (let first = 0; first < total; first += this.batch) {
      const count = Math.min(this.batch, total - first);
      for (let i = 0; i < count; i++) load(first + i, this.input.values, i * this.inputSize);
      this.forward(count);
      for (let at = 0; at < count * this.outputSize; at += this.outputSize) {
        results.push(Array.from(this.output.values.subarray(at, at + outputs)));
      }
    }
    return results;
  }
}
