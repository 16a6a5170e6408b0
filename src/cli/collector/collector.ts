import type { IncomingMessage, RequestListener } from 'node:http';
import { LIMITS } from '../../core/base/limits';
import { isToken, SECRET_HEADER } from '../../core/study/link';
import { fileSystemError } from '../files';
import { jsonRoute, readBody, Refusal, wrongMethod, wrongToken } from '../http';
import { bearsToken } from '../tokens';
import { arrivalLines, departureLines } from './arrivals';
import { Withdrawn, type TrialFolder } from './folder';
import { trialsIn } from './upload';

const UNPACKED_AT_ONCE = 2;
const MOST_UPLOADS = 200;
// What all the uploads that are arriving, or waiting their turn, may hold together.
const MOST_HELD_BYTES = 4 * LIMITS.uploadBytes;
const STALLED_MS = 15_000;

export interface CollectorOptions {
  folder: TrialFolder;
  token: string;
  /** Packed, for phones whose link has only the token. */
  study?: string;
  /** Hears what has come and gone, once that is so on disk. */
  onNews(line: string): void;
  onFault(message: string): void;
  stalledMs?: number;
}

const tooLarge = () =>
  new Refusal(413, `The upload is over the limit of ${LIMITS.uploadBytes / 2 ** 20} MiB.`);
const tooBusy = () => new Refusal(503, 'The collector is busy. Try again.', { 'Retry-After': '5' });

/** Returns a function that runs tasks in the order given, `size` at a time. */
function inTurns(size: number) {
  const waiting: (() => void)[] = [];
  let free = size;
  return async <Result>(task: () => Promise<Result>): Promise<Result> => {
    if (free > 0) free--;
    else await new Promise<void>((begin) => waiting.push(begin));
    try {
      return await task();
    } finally {
      const next = waiting.shift();
      if (next) next();
      else free++;
    }
  };
}

function secretOf({ headers }: IncomingMessage): string | undefined {
  const secret = headers[SECRET_HEADER.toLowerCase()];
  if (secret === undefined || (typeof secret === 'string' && isToken(secret) && secret.length >= 16))
    return secret;
  throw new Refusal(400, `${SECRET_HEADER} must be 16 to 256 ASCII letters, digits and signs.`);
}

/** Answers `/collect`. It takes trials in, and deletes them for whoever sent them. Nothing gives them back. */
export function collector(options: CollectorOptions): RequestListener {
  const { folder, token, study, onNews, onFault, stalledMs = STALLED_MS } = options;
  const [unpacking, writing] = [inTurns(UNPACKED_AT_ONCE), inTurns(1)];
  /** Each with its sender's secret. */
  const uploads = new Map<Promise<unknown>, string | undefined>();
  let heldBytes = 0;

  const onDisk = <Result>(change: () => Promise<Result>) =>
    writing(change).catch((error: unknown) => {
      if (error instanceof Withdrawn) throw new Refusal(410, 'The organiser has withdrawn this person.');
      onFault(`${(fileSystemError(folder.path, error) as Error).message} The sender keeps its trials.`);
      throw new Refusal(507, 'The collector could not write to its disk. Try again.');
    });

  async function store(body: Buffer, secret?: string): Promise<string[]> {
    const trials = await trialsIn(body);
    return onDisk(async () => {
      const { hashes, added } = await folder.store(trials, secret);
      for (const line of arrivalLines(added, await folder.held())) onNews(line);
      return hashes;
    });
  }

  async function receive(request: IncomingMessage, secret?: string): Promise<string[]> {
    if (Number(request.headers['content-length']) > LIMITS.uploadBytes) throw tooLarge();
    if (uploads.size >= MOST_UPLOADS) throw tooBusy();
    let bytes = 0;
    const upload = readBody(request, stalledMs, (more) => {
      bytes += more;
      heldBytes += more;
      if (bytes > LIMITS.uploadBytes) throw tooLarge();
      if (heldBytes > MOST_HELD_BYTES) throw tooBusy();
    }).then((body) => unpacking(() => store(body, secret)));
    uploads.set(upload, secret);
    return upload.finally(() => {
      uploads.delete(upload);
      heldBytes -= bytes;
    });
  }

  async function recall(secret?: string): Promise<string[]> {
    if (!secret) throw new Refusal(400, `Give the ${SECRET_HEADER} that the trials were sent with.`);
    // An upload that the phone has given up on may still be on its way to the disk.
    await Promise.allSettled([...uploads].flatMap(([upload, own]) => (own === secret ? upload : [])));
    const deleted = await onDisk(() => folder.recall(secret));
    for (const line of departureLines(deleted)) onNews(line);
    return deleted.map(({ hash }) => hash);
  }

  return jsonRoute(async (request) => {
    if (!bearsToken(request, token)) throw wrongToken();
    if (request.method === 'GET') return { collector: 'kinemark', study };
    if (request.method === 'POST') return { stored: await receive(request, secretOf(request)) };
    if (request.method === 'DELETE') return { deleted: await recall(secretOf(request)) };
    throw wrongMethod('GET', 'POST', 'DELETE');
  }, onFault);
}
