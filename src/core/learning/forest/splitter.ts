import { BINS } from './bins';

export interface Split {
  feature: number;
  cut: number;
  /** Σ left counts² / left total + the same on the right. The greater it is, the lower the Gini impurity. */
  purity: number;
}

/** The rows of a tree's bootstrap sample, each once, kept so that every node's rows lie together. */
export interface Bag {
  rows: Int32Array;
  /** For each place in `rows`. */
  labels: Uint8Array;
  weights: Int32Array;
}

/** Finds the best cut of a feature from a histogram of a node's rows. */
export class Splitter {
  private readonly histogram: Int32Array;
  /** A bit for each bin that holds a row, so that a small node visits only its own few. */
  private readonly occupied = new Int32Array(BINS / 32);
  private readonly left: Int32Array;

  constructor(private readonly classes: number) {
    this.histogram = new Int32Array(BINS * classes);
    this.left = new Int32Array(classes);
  }

  /** Improves `best` if it can. Returns whether the feature varies at all between `from` and `to` in the bag. */
  consider(
    column: Uint8Array,
    feature: number,
    bag: Bag,
    from: number,
    to: number,
    totals: Int32Array,
    best: Split,
  ): boolean {
    const { classes, histogram, occupied, left } = this;
    const { rows, labels, weights } = bag;
    let rightTotal = 0;
    for (let at = from; at < to; at++) {
      const bin = column[rows[at]];
      histogram[bin * classes + labels[at]] += weights[at];
      occupied[bin >> 5] |= 1 << bin;
    }
    let rightSquares = 0;
    for (let label = 0; label < classes; label++) {
      left[label] = 0;
      rightTotal += totals[label];
      rightSquares += totals[label] * totals[label];
    }
    let leftTotal = 0;
    let leftSquares = 0;
    let previous = -1;
    let varies = false;
    for (let word = 0; word < occupied.length; word++) {
      for (let bits = occupied[word]; bits !== 0; bits &= bits - 1) {
        const bin = word * 32 + 31 - Math.clz32(bits & -bits);
        if (previous >= 0) {
          varies = true;
          const purity = leftSquares / leftTotal + rightSquares / rightTotal;
          if (purity > best.purity) {
            best.purity = purity;
            best.feature = feature;
            best.cut = (previous + bin - 1) >> 1;
          }
        }
        for (let label = 0, at = bin * classes; label < classes; label++, at++) {
          const count = histogram[at];
          histogram[at] = 0;
          leftSquares += count * (2 * left[label] + count);
          rightSquares -= count * (2 * (totals[label] - left[label]) - count);
          left[label] += count;
          leftTotal += count;
          rightTotal -= count;
        }
        previous = bin;
      }
      occupied[word] = 0;
    }
    return varies;
  }
}
