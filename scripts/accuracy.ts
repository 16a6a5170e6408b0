// Reproduces every figure in docs/accuracy.md. Name parts to run only those: npm run accuracy -- default steps
import { ownModelRows } from './study/own-models';
import { classicRows, defaultRows, forestRows, gestureRows, stepRows, waistRows } from './study/recipes';
import { newActivityRows, strangerRows } from './study/strangers';
import { markdownTable, type Row } from './study/table';

const PARTS = new Map<string, () => Promise<Row[]>>([
  ['default', defaultRows],
  ['own', ownModelRows],
  ['starter', strangerRows],
  ['added', newActivityRows],
  ['waist', waistRows],
  ['steps', stepRows],
  ['classic', classicRows],
  ['gesture', gestureRows],
  ['forest', forestRows],
]);

for (const name of process.argv.length > 2 ? process.argv.slice(2) : PARTS.keys()) {
  const part = PARTS.get(name);
  if (!part) throw new Error(`There is no part "${name}". Use any of: ${[...PARTS.keys()].join(', ')}.`);
  console.log(`${name}\n\n${markdownTable(['Test', 'Target', 'Result'], await part())}\n`);
}
