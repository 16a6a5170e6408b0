// Fits the weights in src/core/formats/physics/violent.ts, and scores them on sources that the fit has not seen.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Matrix, solve } from 'ml-matrix';
import { readInputs } from '../src/cli/inputs';
import { excerptsOf, survey } from '../src/core/formats/physics/survey';
import { isLively, uprightPull } from '../src/core/formats/physics/upright';
import { signsOfGravity, VIOLENCE } from '../src/core/formats/physics/violent';

const DATA = process.env.KINEMARK_DATA ?? '../shared/data';
const RIDGE = 0.1;
const FOLDS = 6;

interface Case {
  source: string;
  gravity: boolean;
  signs: number[];
}

const index = readFileSync(join(DATA, 'people-index.csv'), 'utf8')
  .split('\n')
  .map((line) => line.split(','));
const inPeople = new Map(index.map((cells) => [cells[0], cells[index[0].indexOf('gravity')] === 'true']));
const SETS = {
  people: undefined,
  strokes: true,
  forearm: true,
  crowd: false,
  'six-activities': false,
  'four-activities': false,
};

async function casesIn(set: string, gravity?: boolean): Promise<Case[]> {
  const cases: Case[] = [];
  // So read, acceleration is as the file has it.
  const overrides = { gravity: 'excluded', accUnit: 'm/s2', gyroUnit: 'rad/s' } as const;
  for await (const result of readInputs([join(DATA, `${set}.zip`)], { overrides })) {
    if (result.kind === 'failure') throw new Error(result.message);
    const { time, streams, origin } = result.recording;
    const file = origin.path!.split('.zip/')[1];
    const excerpts = excerptsOf([{ time, sensors: streams }]);
    const motion = survey(excerpts, 'acc');
    if (motion.quick < VIOLENCE.min || motion.quick > VIOLENCE.max) continue;
    const upright = streams.gyro && isLively(motion) ? uprightPull(excerpts, 'acc', 'gyro', 1) : undefined;
    const source = set === 'people' || set === 'crowd' ? file.split('/')[0] : set;
    cases.push({
      source,
      gravity: gravity ?? inPeople.get(file)!,
      signs: signsOfGravity(motion, 1, upright),
    });
  }
  return cases;
}

const oddsOf = (weights: number[], { signs }: Case) =>
  signs.reduce((sum, sign, i) => sum + sign * weights[i], 0);

/** Logistic regression, by Newton's method. */
function fit(cases: Case[]): number[] {
  const signs = new Matrix(cases.map((one) => one.signs));
  let weights = cases[0].signs.map(() => 0);
  for (let step = 0; step < 30; step++) {
    const chances = cases.map((one) => 1 / (1 + Math.exp(-oddsOf(weights, one))));
    const errors = Matrix.columnVector(cases.map(({ gravity }, i) => chances[i] - Number(gravity)));
    const slope = signs.transpose().mmul(errors).add(Matrix.columnVector(weights).mul(RIDGE));
    const weighted = signs.clone().mulColumnVector(chances.map((chance) => chance * (1 - chance)));
    const curve = signs.transpose().mmul(weighted).add(Matrix.eye(weights.length).mul(RIDGE));
    weights = Matrix.columnVector(weights).sub(solve(curve, slope)).to1DArray();
  }
  return weights;
}

const cases: Case[] = [];
for (const [set, gravity] of Object.entries(SETS)) cases.push(...(await casesIn(set, gravity)));
const sources = [...new Set(cases.map(({ source }) => source))];
const margins = Array.from({ length: FOLDS }, (_, fold) => {
  const held = ({ source }: Case) => sources.indexOf(source) % FOLDS === fold;
  const weights = fit(cases.filter((one) => !held(one)));
  return cases.filter(held).map((one) => oddsOf(weights, one) * (one.gravity ? 1 : -1));
}).flat();
const under = (limit: number) => margins.filter((margin) => margin < limit).length;
console.log(
  `const WEIGHTS = [${fit(cases)
    .map((weight) => weight.toFixed(2))
    .join(', ')}];`,
);
console.log(
  `With whole sources held out, ${under(0)} of ${cases.length} recordings are judged wrongly, ${under(-2)} of them beyond doubt.`,
);
