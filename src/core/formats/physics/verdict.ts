import type { Reading } from './readings';

/** A reading that costs less than another by under this leaves room for doubt, and so for a warning. */
const DOUBT = 2;
/** Under this it is a tie, which other files may break. */
const TIE = 3;

const TOPICS = {
  swapped: (reading: Reading) => String(reading.swapped),
  acc: (reading: Reading) => reading.acc.name,
  gravity: (reading: Reading) => String(reading.gravity),
  gyro: (reading: Reading) => reading.gyro?.name ?? '',
};

export type Topic = keyof typeof TOPICS;

const ALL_TOPICS = Object.keys(TOPICS) as Topic[];

/** What one file's own evidence leaves no doubt of. */
export type Settled = Partial<Record<Topic, string>>;

export interface Verdict {
  reading: Reading;
  /** For each topic in doubt, the best reading that has it otherwise. */
  rivals: Partial<Record<Topic, Reading>>;
  /** The topics on which another reading is about as good. */
  ties: Topic[];
  /** Those on which other files had the last word. */
  swayed: Topic[];
  settled: Settled;
}

function least(readings: readonly Reading[]): Reading | undefined {
  let best: Reading | undefined;
  for (const reading of readings) if (!best || reading.cost < best.cost) best = reading;
  return best;
}

/** `matters` tells whether it would make any difference to be wrong on a topic. */
export function verdictOn(readings: readonly Reading[], matters: (topic: Topic) => boolean): Verdict {
  const reading = least(readings.filter(({ barred }) => !barred))!;
  const verdict: Verdict = { reading, rivals: {}, ties: [], swayed: [], settled: {} };
  for (const topic of ALL_TOPICS.filter(matters)) {
    const valueOf = TOPICS[topic];
    // The units of a reading that has the sensors the other way round are those of other columns.
    const comparable = (other: Reading) =>
      topic === 'swapped' || (other.swapped === reading.swapped && !(topic === 'acc' && other.baseless));
    const rival = least(readings.filter((other) => comparable(other) && valueOf(other) !== valueOf(reading)));
    const lead = rival ? rival.cost - reading.cost : Infinity;
    // Only gravity's pull tells the two sensors apart, and hard turning can pass for that. Likewise a gentle walk in
    // m/s² can pass for violent motion in g, unless a gyroscope in °/s speaks for such a device.
    const inG = topic === 'gravity' && reading.acc.name === 'g' && reading.gyro?.name !== 'deg/s';
    const room = reading.violent && (topic === 'swapped' || inG) ? 3 * DOUBT : DOUBT;
    if (lead < room) verdict.rivals[topic] = rival;
    if (lead < Math.max(room, TIE)) verdict.ties.push(topic);
    // Without gravity the unit is a presumption, which no other file should lean on.
    else if (topic !== 'acc' || reading.gravity) verdict.settled[topic] = valueOf(reading);
  }
  return verdict;
}

/** Breaks ties by what other files of the layout have settled, where they agree. One alone counts for less. */
export function breakTies(
  readings: readonly Reading[],
  own: Verdict,
  others: readonly Settled[],
  matters: (topic: Topic) => boolean,
): Verdict {
  const agreed = own.ties.flatMap((topic) => {
    const values = others.flatMap((settled) => settled[topic] ?? []);
    return new Set(values).size === 1
      ? { topic, value: values[0], weight: values.length > 1 ? 2 * DOUBT : DOUBT }
      : [];
  });
  const weighed = readings.map((reading) => {
    const differing = agreed.filter(({ topic, value }) => TOPICS[topic](reading) !== value);
    return { ...reading, cost: reading.cost + Math.max(0, ...differing.map(({ weight }) => weight)) };
  });
  const verdict = verdictOn(weighed, matters);
  const swayed = agreed.filter(({ topic, value }) => TOPICS[topic](verdict.reading) === value);
  return { ...verdict, swayed: swayed.map(({ topic }) => topic), settled: own.settled };
}
