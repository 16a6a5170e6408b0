import type { Workspace } from '../../../kernels/workspace';
import type { Random } from '../../math/random';

/** One example is steps × channels. */
export interface Shape {
  steps: number;
  channels: number;
}

/** Numbers, and the loss's gradient with respect to each. */
export interface Tensor {
  values: Float32Array;
  gradient: Float32Array;
}

export interface Wiring {
  space: Workspace;
  /** The most examples in one pass. */
  batch: number;
  input: Tensor;
  output: Tensor;
  parameters: Tensor;
  /** The first layer has nothing before it to pass a gradient to. */
  first: boolean;
}

export interface Passes {
  /** `random` is given while training. */
  forward(count: number, random?: Random): void;
  /** Adds to the parameters' gradient, and replaces the input's. */
  backward(count: number): void;
}

/** A layer for inputs of a known shape, before it has any memory. */
export interface Layer {
  output: Shape;
  parameters: number;
  /** Floats that each example needs besides its input and output. */
  workingFloats: number;
  initialise(parameters: Float32Array, random: Random): void;
  wire(wiring: Wiring): Passes;
}

export type MakeLayer = (input: Shape) => Layer;

export function sizeOf({ steps, channels }: Shape): number {
  return steps * channels;
}

export function partOf({ values, gradient }: Tensor, from: number, to?: number): Tensor {
  return { values: values.subarray(from, to), gradient: gradient.subarray(from, to) };
}

export function fillUniform(values: Float32Array, reach: number, random: Random): void {
  for (let i = 0; i < values.length; i++) values[i] = random.between(-reach, reach);
}
