import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';

/** A seeded source of random numbers. The core has no other. */
export class Random {
  private readonly generator;

  constructor(seed: number) {
    this.generator = xoroshiro128plus(seed);
    // Neighbouring seeds begin with nearly the same numbers.
    for (let i = 0; i < 16; i++) this.generator.next();
  }

  /** From 0 up to, but not including, 1. */
  uniform(): number {
    return uniformFloat64(this.generator);
  }

  between(low: number, high: number): number {
    return low + (high - low) * this.uniform();
  }

  /** A whole number from 0 up to, but not including, `count`. */
  below(count: number): number {
    return Math.floor(((this.generator.next() >>> 0) / 2 ** 32) * count);
  }

  normal(): number {
    return Math.sqrt(-2 * Math.log(1 - this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }

  shuffled<T>(items: readonly T[]): T[] {
    const result = [...items];
    for (let i = result.length - 1; i > 0; i--) {
      const j = this.below(i + 1);
      [result[i], result[j]] = [result[j], result[i]];
    }
    return result;
  }
}

const NOISE_TABLE_LENGTH = 8192;

/** Rows of Gaussian noise, read at random places of one table. Drawing every number afresh would be most of training. */
export class NoiseTable {
  private readonly table: Float32Array;

  constructor(
    spread: number,
    private readonly length: number,
    private readonly random: Random,
  ) {
    this.table = Float32Array.from({ length: NOISE_TABLE_LENGTH + length }, () => spread * random.normal());
  }

  draw(): Float32Array {
    const first = this.random.below(NOISE_TABLE_LENGTH);
    return this.table.subarray(first, first + this.length);
  }
}
