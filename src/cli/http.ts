import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';

// Closing on a sender at once could lose it the answer, so what it still sends is thrown away for this long.
const LINGER_MS = 3000;
const LONGEST_BODY_MS = 300_000;

/** Why a request is turned away, with the HTTP status that says so. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly headers: Record<string, string> = {},
  ) {
    super(message);
  }
}

export const wrongToken = () =>
  new Refusal(401, 'The token is missing or wrong.', { 'WWW-Authenticate': 'Bearer' });

export const wrongMethod = (...allowed: string[]) =>
  new Refusal(405, `Use ${allowed.join(' or ')}.`, { Allow: allowed.join(', ') });

export const UNCACHED = { 'Cache-Control': 'no-store', 'X-Content-Type-Options': 'nosniff' };

function answer(response: ServerResponse, status: number, body: object, headers = {}): void {
  const [request, text] = [response.req, JSON.stringify(body)];
  response.writeHead(status, {
    'Content-Type': 'application/json',
    'Content-Length': Buffer.byteLength(text),
    ...UNCACHED,
    ...headers,
  });
  if (request.complete) return void response.end(text);
  response.write(text);
  const timer = setTimeout(() => request.socket.destroy(), LINGER_MS).unref();
  request.once('end', () => (clearTimeout(timer), response.end())).resume();
}

/**
 * Answers with what `respond` gives as JSON, or with its refusal. One that gives nothing has answered for itself.
 * `onFault` hears of any other error.
 */
export function jsonRoute(
  respond: (request: IncomingMessage, response: ServerResponse) => Promise<object | undefined>,
  onFault: (message: string) => void,
): RequestListener {
  return (request, response) =>
    void respond(request, response).then(
      (body) => body && answer(response, 200, body),
      (error: unknown) => {
        if (error instanceof Refusal)
          return answer(response, error.status, { error: error.message }, error.headers);
        onFault(`A request failed (${String(error)}).`);
        answer(response, 503, { error: 'That failed. Try again.' }, { 'Retry-After': '5' });
      },
    );
}

/** `admit` hears the size of each piece, and throws to refuse the rest. A body that stalls loses its connection. */
export function readBody(request: IncomingMessage, stalledMs: number, admit: (bytes: number) => void) {
  const drop = () => request.socket.destroy();
  const [stall, deadline] = [setTimeout(drop, stalledMs), setTimeout(drop, LONGEST_BODY_MS)];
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
