// Scores a model on labelled recordings, trains it, saves it, and plays one recording through it as if live.
// Usage: node train.mjs MODEL.json FILE…
import { readFile, writeFile } from 'node:fs/promises';
import { evaluate, loadModel, readFiles, train, writeModel } from 'kinemark';

const [modelPath, ...paths] = process.argv.slice(2);
const files = await Promise.all(paths.map(async (name) => ({ name, content: await readFile(name) })));
const { recordings, errors } = await readFiles(files);
for (const { message } of errors) console.error(message);

const { windows } = await evaluate(recordings);
console.log(`Held-out windows right: ${(100 * windows.accuracy).toFixed(1)}%`);

await writeFile(modelPath, writeModel(await train(recordings)));
const recognizer = await loadModel(await readFile(modelPath, 'utf8'));

const [{ time, streams }] = recordings;
const run = recognizer.start();
time.forEach((seconds, i) => {
  const at = (stream) => stream?.map((axis) => axis[i]);
  const sample = {
    time: seconds,
    acc: at(streams.acc),
    gyro: at(streams.gyro),
    gravity: at(streams.gravity),
  };
  for (const { end, label } of run.push(sample)) console.log(`${end.toFixed(1)} s: ${label}`);
});
