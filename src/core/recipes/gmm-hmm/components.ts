import { CLASSES } from '../../features/encoder/encoder';
import type { Gaussian, Mixture } from '../../learning/hmm/mixture';
import { filled, range, rounded, sum, toDecimals } from '../../math/arrays';
import { rowOf, type Matrix } from '../../math/matrix';
import { mean } from '../../math/statistics';
import type { Settings } from '../../model/settings';
import { COORDINATE_VARIANCE, UNIT_VARIANCE } from './tuning';

/**
 * The three sorts of Gaussian in a mixture. The broad one is flat over all motion and holds nearly all of the weight,
 * so no window counts against a state by much more than `cap`. A class's is flat but for the class probabilities. A
 * taught one is narrow about some windows. The weights of the last two are tiny, and set their heights.
 */

type Part = 'coordinate' | 'probability' | 'up' | 'projection';

// Wide enough to be flat over a column's range, and no wider, or a taught component's weight would underflow.
const FLAT: Record<Part, number> = { coordinate: 300, probability: 1e8, up: 100, projection: 50 };

// No class's weight could set it higher above the broad component, and more than this is no cap at all.
const HIGHEST_CAP = 60;

function partOf(column: string): Part {
  if (column.includes('_up_')) return 'up';
  return (['probability', 'projection'] as const).find((part) => column.startsWith(part)) ?? 'coordinate';
}

/** Makes components over the columns of one embedding. */
export class Components {
  private readonly parts: Part[];
  private readonly flat: number[];
  private readonly cap: number;

  constructor(
    private readonly columns: readonly string[],
    settings: Settings,
  ) {
    this.parts = columns.map(partOf);
    this.flat = this.parts.map((part) => FLAT[part]);
    this.cap = Math.min(HIGHEST_CAP, Number(settings.cap));
  }

  broad(): Gaussian {
    return { weight: 1, means: filled(this.columns.length, 0), variances: this.flat };
  }

  /** Without an encoder there are no classes. This stands for them all, and is just narrow enough to have a weight. */
  ofEverything(): Gaussian {
    const share = Math.exp((-2 * (this.cap + 10)) / this.columns.length);
    return this.withHeight(
      0,
      this.broad().means,
      this.flat.map((variance) => share * variance),
    );
  }

  /** All motion that the encoder takes for one of `CLASSES`, and that the projection takes for `label`, if one is given. */
  ofClass(place: number, height = 0, label?: number): Gaussian {
    const peaks = [
      `probability_${CLASSES[place]}`,
      ...(label === undefined ? [] : [`projection_${label + 1}`]),
    ];
    const narrow = peaks.map(partOf);
    return this.withHeight(
      height,
      this.columns.map((column) => Number(peaks.includes(column))),
      this.parts.map((part) => (narrow.includes(part) ? UNIT_VARIANCE : FLAT[part])),
    );
  }

  /** Gaussians that were fitted to these points, widened by how much another try will differ from them. */
  taught(fitted: Mixture, points: Matrix, height: number): Gaussian[] {
    // Up fades as motion grows. Where it mostly has, what is left of it is a pause and no posture.
    const upIn = (row: number) => Math.hypot(...rowOf(points, row).filter((_, j) => this.parts[j] === 'up'));
    const up = mean(range(points.rows).map(upIn)) > 0.5 ? UNIT_VARIANCE : FLAT.up;
    const more = { coordinate: COORDINATE_VARIANCE, probability: 1, up, projection: UNIT_VARIANCE };
    return fitted.map(({ means, variances }) =>
      this.withHeight(
        height - Math.log(fitted.length) / 2,
        toDecimals(means, 2),
        variances.map((own, j) => own + more[this.parts[j]]),
      ),
    );
  }

  private withHeight(height: number, means: number[], exact: number[]): Gaussian {
    const variances = rounded(exact, 2);
    const narrowing = sum(variances.map((variance, j) => Math.log(variance / this.flat[j]))) / 2;
    return raised({ weight: Math.exp(narrowing), means, variances }, height + this.cap);
  }
}

export function raised(gaussian: Gaussian, nats: number): Gaussian {
  return { ...gaussian, weight: Number((gaussian.weight * Math.exp(nats)).toPrecision(3)) };
}

/** More components, whose weight comes out of the broad one's. */
export function appended([broad, ...rest]: Mixture, more: readonly Gaussian[]): Mixture {
  const others = [...rest, ...more];
  return [{ ...broad, weight: 1 - sum(others.map(({ weight }) => weight)) }, ...others];
}
