import type { Row } from '../scripts/evaluation/table';
import { quantile } from '../src/core/math/statistics';

/** Does the work once, and returns the milliseconds that one unit of it took. */
export type Contender = () => Promise<number> | number;

export interface Peer {
  name: string;
  /** Missing where the peer is not installed. */
  run?: Contender;
}

/** Times all of `work`, which does so many units. */
export function timed(work: () => unknown, units = 1): Contender {
  return async () => {
    const began = performance.now();
    await work();
    return (performance.now() - began) / units;
  };
}

export const median = (values: number[]): number => quantile(values, 0.5);

/** The median, and half the range as a share of it. */
export function describeTimes(milliseconds: number[]): string {
  const middle = median(milliseconds);
  const [value, unit] =
    middle >= 1000 ? [middle / 1000, 's'] : middle >= 1 ? [middle, 'ms'] : [middle * 1000, 'µs'];
  const spread = (Math.max(...milliseconds) - Math.min(...milliseconds)) / 2 / middle;
  return `${Number(value.toPrecision(3))} ${unit} ±${Math.round(100 * spread)}%`;
}

/** The peer's median over ours. */
export function describeRatio(ours: number[], peer: number[]): string {
  const ratio = median(peer) / median(ours);
  return `${Number(ratio.toPrecision(ratio < 10 ? 2 : 3))}×`;
}

/** One round to warm up, then the contenders take turns, so that a slow spell of the machine falls on them all. */
export async function race(work: string, ours: Contender, peers: Peer[], rounds = 7): Promise<Row[]> {
  const contenders = [ours, ...peers.map(({ run }) => run)];
  const times = contenders.map((): number[] => []);
  for (let round = 0; round <= rounds; round++) {
    for (const [place, run] of contenders.entries()) {
      const time = await run?.();
      if (round > 0 && time !== undefined) times[place].push(time);
    }
  }
  return peers.map(({ name, run }, i) => {
    if (!run) return [work, describeTimes(times[0]), `${name}: skipped, not installed`, ''];
    const peer = `${name}: ${describeTimes(times[i + 1])}`;
    return [work, describeTimes(times[0]), peer, describeRatio(times[0], times[i + 1])];
  });
}
