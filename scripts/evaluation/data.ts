import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readRecordings } from '../../src/cli/inputs';
import type { Overrides } from '../../src/core/formats/overrides';
import type { Recording } from '../../src/core/recording/recording';

export const DATA_FOLDER =
  process.env.KINEMARK_DATA ?? fileURLToPath(new URL('../../../shared/data', import.meta.url));

export const HAS_DATA = existsSync(join(DATA_FOLDER, 'six-activities.zip'));

const loaded = new Map<string, Promise<Recording[]>>();

/** The recordings of one zip in the data folder, by its name without the extension. */
export function dataSet(name: string, overrides?: Overrides): Promise<Recording[]> {
  if (!HAS_DATA)
    throw new Error(`There are no data sets in ${DATA_FOLDER}. Set KINEMARK_DATA to their folder.`);
  const key = JSON.stringify([name, overrides]);
  if (!loaded.has(key)) loaded.set(key, readRecordings([join(DATA_FOLDER, `${name}.zip`)], overrides));
  return loaded.get(key)!;
}
