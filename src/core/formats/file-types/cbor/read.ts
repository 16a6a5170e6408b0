import { LIMITS } from '../../../base/limits';
import { checkJsonSize } from '../../json';
import { fileError } from '../../notes';
import { wholeOf } from '../../text/text';
import { onDemand, type Reader } from '../file-type';
import { readDocument } from '../json/document';

function isDeeperThan(depth: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return false;
  return depth === 0 || Object.values(value).some((inner) => isDeeperThan(depth - 1, inner));
}

/** CBOR is JSON in binary, and has its limits. */
export const readCbor: Reader = async (file, context) => {
  const { path } = context;
  checkJsonSize(file.entry.size, path);
  const bytes = await wholeOf(file, (size) => checkJsonSize(size, path));
  const { decodeFirst } = await onDemand(path, import('cborg'));
  const tooDeep = () =>
    fileError(path, `it is nested more than ${LIMITS.jsonDepth} deep, the limit for CBOR.`);
  let document: unknown;
  let after: Uint8Array;
  try {
    [document, after] = decodeFirst(bytes[0] === 0xd9 && bytes[1] === 0xd9 ? bytes.subarray(3) : bytes);
  } catch (error) {
    if (/call stack|recursion/i.test(String(error))) throw tooDeep();
    throw fileError(path, 'it is not valid CBOR. It may be damaged or cut short.');
  }
  if (isDeeperThan(LIMITS.jsonDepth, document)) throw tooDeep();
  // Devices pad a file to the size of a page of their memory.
  if (after.some((byte) => byte !== 0 && byte !== 0xff))
    context.notes.warn('Left out what follows the first document in the file.');
  const content = readDocument(document, context);
  return 'tables' in content && content.facts?.format === 'edge-impulse-json'
    ? { ...content, facts: { ...content.facts, format: 'edge-impulse-cbor' } }
    : content;
};
