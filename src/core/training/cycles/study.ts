// What one repetition is, in one trial.
import { argmax, range } from '../../math/arrays';
import { Finder, type Chain } from '../../recognition/counts/repetitions/finder';
import { loopOf } from '../../recognition/counts/repetitions/loop';
import { POINTS, TICKS_A_CYCLE, Trace } from '../../recognition/counts/repetitions/trace';
import { Ticker } from '../../recording/ticker';
import { BLURS, LEAST_SECONDS, MOST_SECONDS, periodsOf, type Period, type Play } from './periods';

export interface Study extends Period {
  /** The mean of the repetitions that were found. */
  template: Float64Array;
  count: number;
  /** The mean score of a repetition, and the share of the trial's effort that they account for. */
  score: number;
  cover: number;
}

const MOST_PERIODS = 4;
const SEEDS = 3;

/** How far a seed may move to start and end at a quiet moment, in ticks. */
const REACH = 6;

// Within a trial the pace is steady, and a narrow range keeps the template from drifting to half a repetition.
const PACES = [0.8, 1.3] as const;

// The shortest period wins that explains the trial this nearly as well as the best.
const NEARLY_AS_GOOD = 0.8;

/** Ticks where a repetition may begin: as the motion does, and a cycle and two later. */
function seedsOf({ efforts }: Trace): number[] {
  const last = efforts.length - 1;
  const usual = efforts[last] / last;
  const around = (tick: number) => {
    const [from, to] = [Math.max(0, tick - 2), Math.min(last, tick + 2)];
    return (efforts[to] - efforts[from]) / (to - from);
  };
  const onset = Math.max(
    0,
    efforts.findIndex((_, tick) => around(tick + 2) > usual / 2),
  );
  return range(SEEDS).flatMap((cycle) => {
    const near = range(2 * REACH + 1)
      .map((i) => onset + cycle * TICKS_A_CYCLE + i - REACH)
      .filter((tick) => tick >= 0 && tick + TICKS_A_CYCLE <= last);
    return near[argmax(near.map((tick) => -around(tick) - around(tick + TICKS_A_CYCLE)))] ?? [];
  });
}

function studyAt(play: Play, hasGravity: boolean, period: Period): Study | undefined {
  const trace = new Trace();
  play(new Ticker(TICKS_A_CYCLE / period.seconds, (time, channels) => trace.add(time, channels)));
  const last = trace.times.length - 1;
  const explain = (points: Float64Array): Chain | undefined => {
    const search = {
      templates: [loopOf(points, hasGravity)],
      hasGravity,
      paces: PACES,
      restSeconds: Infinity,
    };
    const finder = new Finder(trace, search);
    for (let tick = last % 2; tick <= last; tick += 2) finder.advance(tick);
    return finder.best;
  };
  const tries = seedsOf(trace).flatMap(
    (from) => explain(trace.stretch(from, from + TICKS_A_CYCLE).points) ?? [],
  );
  const first = tries.at(argmax(tries.map(({ worth }) => worth)));
  const template = first?.points.map((sum) => sum / first.count);
  const chain = template && explain(template);
  if (!chain || chain.count < 2) return undefined;
  const cover = Math.min(1, (chain.effort * POINTS) / (POINTS - 1) / trace.efforts[last]);
  return { ...period, template, count: chain.count, score: chain.score / chain.count, cover };
}

/** A few matches can be chance, so they need a stronger period than many do. */
function repeats({ strength, count, score, cover }: Study): boolean {
  return cover > 0.6 && score > 0.75 && strength > (count > 3 ? 0.25 : 0.45);
}

const qualityOf = ({ score, cover }: Study) => score * Math.sqrt(cover);

function likeliest(play: Play, hasGravity: boolean, accepts: (study: Study) => boolean): Study | undefined {
  for (const blur of BLURS) {
    const studies: Study[] = [];
    for (const period of periodsOf(play, blur).slice(0, MOST_PERIODS)) {
      const study = studyAt(play, hasGravity, period);
      if (!study || !accepts(study)) continue;
      // Nothing longer could be so much better as to win.
      if (studies.push(study) === 1 && qualityOf(study) >= NEARLY_AS_GOOD) break;
    }
    const best = Math.max(...studies.map(qualityOf));
    if (studies.length > 0) return studies.find((study) => qualityOf(study) >= NEARLY_AS_GOOD * best);
  }
  return undefined;
}

/** With the trial's true count, the multiple or the part of its period that gives that count is taken. */
export function studyTrial(play: Play, hasGravity: boolean, trueCount?: number): Study | undefined {
  const own = likeliest(play, hasGravity, (study) => trueCount !== undefined || repeats(study));
  if (!own || trueCount === undefined) return own;
  const ratio = own.count / trueCount;
  const seconds = ratio >= 1 ? own.seconds * Math.round(ratio) : own.seconds / Math.round(1 / ratio);
  if (seconds === own.seconds || seconds < LEAST_SECONDS || seconds > 2 * MOST_SECONDS) return own;
  const told = studyAt(play, hasGravity, { ...own, seconds });
  // The halves of a cycle may be unlike each other, as left and right are. The whole cycle is then worth two.
  return told && (ratio > 1 || Math.abs(told.count - trueCount) <= 0.15 * trueCount) ? told : own;
}
