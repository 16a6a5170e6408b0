// One piece of work in a process of its own, so that its peak memory can be read: workload.js read|train|decode INPUT
import { readRecordings } from '../src/cli/inputs';
import { loadRecognizer } from '../src/core/recognition/recognizer';
import { loadStarter } from '../src/core/recognition/starter';
import { train } from '../src/core/training/train';
import { peakKibibytes } from './peak';

const [work, path] = process.argv.slice(2);
const recognizer = await loadRecognizer(await loadStarter());
const before = peakKibibytes();
let began = performance.now();
const recordings = await readRecordings([path]);
if (work !== 'read') began = performance.now();
if (work === 'train') await train(recordings);
if (work === 'decode') recordings.forEach((recording) => recognizer.predict(recording));
console.log(
  JSON.stringify({
    milliseconds: performance.now() - began,
    kibibytes: peakKibibytes() - before,
  }),
);
