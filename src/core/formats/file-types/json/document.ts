import { NotMotionError, OwnOutputError } from '../../notes';
import type { TableContext } from '../../table/placing';
import type { Content } from '../file-type';
import { readCreateAi } from './createai';
import { readEdgeImpulse } from './edge-impulse';
import { isFields } from './fields';
import { readRows } from './rows';
import { readSensorLogger } from './sensor-logger';

/** Undefined for a document that is not the reader's own. */
type DocumentReader = (document: unknown, context: TableContext) => Content | undefined;

/** The first that answers is used. */
const READERS: DocumentReader[] = [readEdgeImpulse, readCreateAi, readSensorLogger, readRows];

/** Whether there are enough numbers in a document, near its start, for a recording. */
function hasNumbers(document: unknown): boolean {
  const queue = [document];
  let numbers = 0;
  for (let i = 0; i < queue.length && queue.length < 20_000; i++) {
    const value = queue[i];
    if (typeof value === 'number') numbers++;
    else if (typeof value === 'object' && value !== null) queue.push(...Object.values(value).slice(0, 200));
  }
  return numbers >= 150;
}

/** Reads what JSON or CBOR has been parsed to. */
export function readDocument(document: unknown, context: TableContext): Content {
  if (isFields(document) && (document.format === 'kinemark-model' || 'transmat' in document))
    throw new OwnOutputError(context.path, 'it is a model, not a recording.');
  for (const read of READERS) {
    const content = read(document, context);
    if (content) return content;
  }
  throw new NotMotionError(
    context.path,
    "it is not Sensor Logger's JSON, Edge Impulse's, CreateAI's or a list of rows.",
    hasNumbers(document),
  );
}
