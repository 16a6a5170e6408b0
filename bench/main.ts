import { cpus } from 'node:os';
import { HAS_DATA } from '../scripts/study/data';
import { markdownTable, type Row } from '../scripts/study/table';
import { baumWelchRows } from './baum-welch';
import { browserRows } from './browser';
import { featureRows, readingRows } from './features';
import { forestAccuracyRows, forestRows } from './forest';
import { epochRows, productRows } from './networks';
import { scalingRows } from './scaling';

const PARTS = new Map<string, { rows(): Promise<Row[]> | Row[]; needsData: boolean }>([
  ['baum-welch', { rows: baumWelchRows, needsData: true }],
  ['features', { rows: featureRows, needsData: true }],
  ['forest', { rows: forestRows, needsData: true }],
  ['epochs', { rows: epochRows, needsData: false }],
  ['reading', { rows: readingRows, needsData: true }],
  ['product', { rows: productRows, needsData: false }],
  ['browser', { rows: browserRows, needsData: true }],
  ['scaling', { rows: scalingRows, needsData: false }],
  ['forest-accuracy', { rows: forestAccuracyRows, needsData: true }],
]);

const rows: Row[] = [];
for (const name of process.argv.length > 2 ? process.argv.slice(2) : PARTS.keys()) {
  const part = PARTS.get(name);
  if (!part) throw new Error(`There is no part "${name}". Use any of: ${[...PARTS.keys()].join(', ')}.`);
  console.error(`Measuring ${name}…`);
  rows.push(...(part.needsData && !HAS_DATA ? [[name, 'skipped: set KINEMARK_DATA']] : await part.rows()));
}
console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}\n`);
console.log(markdownTable(['Work', 'Kinemark', 'Peer', 'Ratio'], rows));
// Python peers wait for another round until this process ends.
process.exit();
