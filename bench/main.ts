import { cpus } from 'node:os';
import { HAS_DATA } from '../scripts/evaluation/data';
import { markdownTable, type Row } from '../scripts/evaluation/table';
import { chromiumRows, webKitRows } from './app-memory';
import { baumWelchRows } from './baum-welch';
import { dayRows, evaluateRows, lstmRows, pcaRows, trainRows } from './commands';
import { featureRows, readingRows } from './features';
import { forestAccuracyRows, forestRows } from './forest';
import { listenRows } from './listen';
import { hourRows, minuteRows } from './live';
import { pipeRows, summaryRows } from './long';
import { epochRows, productRows } from './networks';
import { panningRows } from './panning';
import { CAN_WATCH_PROCESSES } from './processes';
import { buildRelease } from './release';
import { scalingRows } from './scaling';
import { slowedRows } from './slowed';
import { stallRows } from './stalls';

/** Each says why a part that needs it must be skipped, if it must. */
const NEEDS = {
  data: () => (HAS_DATA ? undefined : 'set KINEMARK_DATA'),
  linux: () => (CAN_WATCH_PROCESSES ? undefined : "it reads Linux's /proc"),
  release: buildRelease,
};

type Part = [rows: () => Promise<Row[]> | Row[], ...needs: (keyof typeof NEEDS)[]];

const PARTS = new Map<string, Part>([
  ['baum-welch', [baumWelchRows, 'data']],
  ['features', [featureRows, 'data']],
  ['forest', [forestRows, 'data']],
  ['epochs', [epochRows]],
  ['reading', [readingRows, 'data']],
  ['product', [productRows]],
  ['scaling', [scalingRows]],
  ['forest-accuracy', [forestAccuracyRows, 'data']],
  ['stalls', [stallRows, 'data']],
  ['listen', [listenRows]],
  ['pipe', [pipeRows]],
  ['panning', [panningRows]],
  ['live-hour', [hourRows, 'linux']],
  ['live-minute', [minuteRows, 'linux', 'release']],
  ['slowed', [slowedRows, 'data', 'release']],
  ['evaluate', [evaluateRows, 'data', 'release']],
  ['pca-gmm-hmm', [pcaRows, 'data', 'release']],
  ['cnn-lstm', [lstmRows, 'data', 'release']],
  ['train', [trainRows, 'data', 'release']],
  ['day', [dayRows, 'release']],
  ['summary', [summaryRows, 'release']],
  ['chromium', [chromiumRows, 'data', 'linux', 'release']],
  ['webkit', [webKitRows, 'data', 'linux', 'release']],
]);

async function rowsOf(name: string): Promise<Row[]> {
  const [measure, ...needs] = PARTS.get(name)!;
  for (const need of needs) {
    const reason = await NEEDS[need]();
    if (reason) return [[name, `skipped: ${reason}`]];
  }
  return measure();
}

const all = [...PARTS.keys()];
const names = (process.argv.length > 2 ? process.argv.slice(2) : all).flatMap((name) =>
  name === 'release' ? all.filter((part) => PARTS.get(part)!.includes(name)) : name,
);
const stray = names.find((name) => !PARTS.has(name));
if (stray) throw new Error(`There is no part "${stray}". Use release, or any of: ${all.join(', ')}.`);

const rows: Row[] = [];
for (const name of names) {
  console.error(`Measuring ${name}…`);
  // One part that fails does not lose the figures of the others.
  const own = await rowsOf(name).catch((error: unknown) => {
    console.error(error);
    process.exitCode = 1;
    return [[name, 'failed']];
  });
  own.forEach((row) => console.error(`  ${row.filter(Boolean).join(' · ')}`));
  rows.push(...own);
}
console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}\n`);
console.log(markdownTable(['Work', 'Kinemark', 'Peer', 'Ratio'], rows));
// Python peers wait for another round until this process ends.
process.exit();
