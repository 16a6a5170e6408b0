import { InputError } from '../core/base/errors';
import {
  ACC_SIGNS,
  ACC_UNITS,
  GRAVITY_CHOICES,
  GYRO_UNITS,
  TIME_UNITS,
  type Overrides,
} from '../core/formats/overrides';
import { blobSource, bytesSource, type BlobLike, type Source } from '../core/formats/source';
import { refuse } from './arguments';

/** A browser's `File`, or a name with the file's content. A name may have folders in it, with `/` between. */
export type InputFile =
  | (BlobLike & { name: string; webkitRelativePath?: string })
  | { name: string; content: string | Uint8Array | ArrayBuffer };

const WANTED = 'readFiles takes Files, or { name, content } with text or bytes';

function sourceOf(file: InputFile): Source {
  if (typeof file === 'string')
    throw new InputError(`${WANTED}. It opens no path, so read "${file}" first and pass its content.`);
  if (typeof file?.name !== 'string') refuse(WANTED, file);
  if (!('content' in file))
    return 'slice' in file ? blobSource(file, file.webkitRelativePath || file.name) : refuse(WANTED, file);
  const { name, content } = file;
  if (typeof content === 'string') return bytesSource(content, name);
  if (ArrayBuffer.isView(content))
    return bytesSource(new Uint8Array(content.buffer, content.byteOffset, content.byteLength), name);
  if (typeof content?.byteLength === 'number') return bytesSource(new Uint8Array(content), name);
  return refuse(`The content of "${name}" must be text or bytes`, content);
}

export function sourcesOf(files: Iterable<InputFile> | InputFile): Source[] {
  const isMany =
    typeof files === 'object' && files !== null && (Symbol.iterator in files || 'length' in files);
  return Array.from(isMany ? (files as Iterable<InputFile>) : [files as InputFile], sourceOf);
}

const CHOICES = {
  timeUnit: Object.keys(TIME_UNITS),
  accUnit: Object.keys(ACC_UNITS),
  gyroUnit: Object.keys(GYRO_UNITS),
  accSign: ACC_SIGNS,
  gravity: GRAVITY_CHOICES,
};

/** With each choice as it is spelt here, whatever its case. */
export function spelt(overrides?: Overrides): Overrides {
  const result: Record<string, unknown> = { ...overrides };
  for (const [name, choices] of Object.entries(CHOICES)) {
    const given = result[name] ?? undefined;
    result[name] = choices.find((choice) => choice === String(given).toLowerCase());
    if (given === undefined) delete result[name];
    else if (!result[name])
      throw new InputError(`${name} is "${String(given)}". Use one of: ${choices.join(', ')}.`);
  }
  return result;
}
