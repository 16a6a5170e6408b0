// Reproduces every figure in docs/accuracy.md. Name parts to run only those: npm run accuracy -- default steps
import { calibrationRows } from './evaluation/calibration';
import { handsFreeRows, templateRows } from './evaluation/gestures';
import { jumpRows } from './evaluation/jumps';
import { ownModelRows } from './evaluation/own-models';
import { classicRows, defaultRows, forestRows, gestureRows, waistRows } from './evaluation/recipes';
import { repetitionRows } from './evaluation/repetitions';
import { peopleRows, phoneRows, sourceRows } from './evaluation/starter';
import { stepRows } from './evaluation/steps';
import { markdownTable, type Row } from './evaluation/table';
import { teachingRows } from './evaluation/teaching';

const PARTS = new Map<string, () => Promise<Row[]>>([
  ['sources', sourceRows],
  ['people', peopleRows],
  ['phones', phoneRows],
  ['teaching', teachingRows],
  ['own', ownModelRows],
  ['default', defaultRows],
  ['calibration', calibrationRows],
  ['waist', waistRows],
  ['steps', stepRows],
  ['jumps', jumpRows],
  ['repetitions', repetitionRows],
  ['template', templateRows],
  ['hands-free', handsFreeRows],
  ['classic', classicRows],
  ['gesture', gestureRows],
  ['forest', forestRows],
]);

for (const name of process.argv.length > 2 ? process.argv.slice(2) : PARTS.keys()) {
  const part = PARTS.get(name);
  if (!part) throw new Error(`There is no part "${name}". Use any of: ${[...PARTS.keys()].join(', ')}.`);
  console.log(`${name}\n\n${markdownTable(['Test', 'Result'], await part())}\n`);
}
