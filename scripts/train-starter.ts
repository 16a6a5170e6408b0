// Makes what Kinemark ships learned from real motion. The same data gives the same bytes.
// The starter rests a little on the prior, so after changing the features, run `-- prior` first.
import { writeFileSync } from 'node:fs';
import { writeModel } from '../src/core/recognition/model-file';
import { crowdInChrome, variationOf } from './study/own-models';
import { starterData, trainStarter } from './study/starter';

const write = (path: string, text: string) =>
  writeFileSync(new URL(`../src/core/${path}`, import.meta.url), text);

if (process.argv[2] === 'prior') {
  write('recipes/gmm-hmm/variation.json', `${JSON.stringify(await variationOf(await crowdInChrome()))}\n`);
} else {
  write('recognition/starter-model.json', writeModel(await trainStarter(await starterData())));
}
