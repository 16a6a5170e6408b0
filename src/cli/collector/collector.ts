import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { LIMITS } from '../../core/base/limits';
import type { Recording } from '../../core/recording/recording';
import { fileSystemError } from '../files';
import { storeTrials } from './store';
import { bearsToken } from './token';
import { Refusal, trialsIn } from './upload';

const UNPACKED_AT_ONCE = 2;
const MOST_UPLOADS = 200;
// What all the uploads that are arriving, or waiting their turn, may hold together.
const MOST_HELD_BYTES = 4 * LIMITS.uploadBytes;
const STALLED_MS = 15_000;
const LONGEST_UPLOAD_MS = 300_000;
// Closing on a sender at once could lose it the answer, so what it still sends is thrown away for this long.
const LINGER_MS = 3000;

export interface CollectorOptions {
  folder: string;
  token: string;
  /** Hears of trials that are new, once they are on disk. */
  onTrials(trials: Recording[]): void;
  onFault(message: string): void;
  stalledMs?: number;
}

const tooLarge = () =>
  new Refusal(413, `The upload is over the limit of ${LIMITS.uploadBytes / 2 ** 20} MiB.`);
const tooBusy = () => new Refusal(503, 'The collector is busy. Try again.');

function answer(request: IncomingMessage, response: ServerResponse, status: number, body: object): void {
  const text = JSON.stringify(body);
  response.writeHead(status, {
    'Content-Type': 'application/json',
    'Content-Length': Buffer.byteLength(text),
    'Cache-Control': 'no-store',
    'X-Content-Type-Options': 'nosniff',
    ...(status === 401 && { 'WWW-Authenticate': 'Bearer' }),
    ...(status === 405 && { Allow: 'GET, POST' }),
    ...(status === 503 && { 'Retry-After': '5' }),
  });
  if (request.complete) return void response.end(text);
  response.write(text);
  const timer = setTimeout(() => request.socket.destroy(), LINGER_MS).unref();
  request.once('end', () => (clearTimeout(timer), response.end())).resume();
}

/** `admit` hears the size of each piece, and throws to refuse the rest. An upload that stalls loses its connection. */
function readBody(request: IncomingMessage, stalledMs: number, admit: (bytes: number) => void) {
  const drop = () => request.socket.destroy();
  const [stall, deadline] = [setTimeout(drop, stalledMs), setTimeout(drop, LONGEST_UPLOAD_MS)];
  const chunks: Buffer[] = [];
  return new Promise<Buffer>((resolve, reject) => {
    const lost = () => reject(new Refusal(400, 'The connection was lost.'));
    request.on('error', lost).once('close', lost);
    request.once('end', () => resolve(Buffer.concat(chunks.splice(0))));
    request.on('data', function take(chunk: Buffer) {
      try {
        admit(chunk.length);
        chunks.push(chunk);
        stall.refresh();
      } catch (error) {
        request.off('data', take);
        chunks.length = 0;
        reject(error);
      }
    });
  }).finally(() => [stall, deadline].forEach((timer) => clearTimeout(timer)));
}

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

/** Answers `/collect`. It only ever takes trials in: nothing gives them back. */
export function collector(options: CollectorOptions): RequestListener {
  const { folder, token, onTrials, onFault, stalledMs = STALLED_MS } = options;
  const inTurn = inTurns(UNPACKED_AT_ONCE);
  let [uploads, heldBytes] = [0, 0];

  async function store(body: Buffer): Promise<string[]> {
    const trials = await trialsIn(body);
    const { hashes, added } = await storeTrials(folder, trials).catch((error: unknown) => {
      onFault(`${(fileSystemError(folder, error) as Error).message} The sender keeps its trials.`);
      throw new Refusal(507, 'The collector could not write to its disk. Try again.');
    });
    onTrials(added);
    return hashes;
  }

  async function receive(request: IncomingMessage): Promise<string[]> {
    if (Number(request.headers['content-length']) > LIMITS.uploadBytes) throw tooLarge();
    if (uploads >= MOST_UPLOADS) throw tooBusy();
    let bytes = 0;
    uploads++;
    try {
      const body = await readBody(request, stalledMs, (more) => {
        bytes += more;
        heldBytes += more;
        if (bytes > LIMITS.uploadBytes) throw tooLarge();
        if (heldBytes > MOST_HELD_BYTES) throw tooBusy();
      });
      return await inTurn(() => store(body));
    } finally {
      uploads--;
      heldBytes -= bytes;
    }
  }

  async function respond(request: IncomingMessage): Promise<object> {
    if (!bearsToken(request.headers.authorization, token))
      throw new Refusal(401, 'The token is missing or wrong.');
    if (request.method === 'GET') return { collector: 'kinemark' };
    if (request.method !== 'POST') throw new Refusal(405, 'Use GET or POST.');
    return { stored: await receive(request) };
  }

  return (request, response) =>
    void respond(request).then(
      (body) => answer(request, response, 200, body),
      (error: unknown) => {
        if (!(error instanceof Refusal)) onFault(`An upload failed (${String(error)}).`);
        const { status, message } = error instanceof Refusal ? error : tooBusy();
        answer(request, response, status, { error: message });
      },
    );
}
