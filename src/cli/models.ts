import { existsSync, readFileSync, statSync } from 'node:fs';
import { checkJsonSize } from '../core/formats/json';
import type { Model } from '../core/model/model';
import { readModel } from '../core/recognition/model-file';
import { loadStarter } from '../core/recognition/starter';
import { fileSystemError } from './files';

/** The model in a file. With no file, or the word `starter`, the one that ships with Kinemark. */
export async function openModel(path?: string): Promise<Model> {
  if (path === undefined || (path === 'starter' && !existsSync(path))) return loadStarter();
  try {
    checkJsonSize(statSync(path).size, path);
    return await readModel(readFileSync(path, 'utf8'), path);
  } catch (error) {
    throw fileSystemError(path, error);
  }
}
