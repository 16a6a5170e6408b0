/** How a request to the collector went. Only `done` after sending means that a trial has arrived. */
export type Contact = 'done' | 'no-collector' | 'wrong-token' | 'refused' | 'busy' | 'out-of-range';

const PATIENCE_MS = 60_000;

/** The address is fixed and no redirect is followed, so motion can go only to the origin that served the app. */
async function ask(
  token: string,
  signal: AbortSignal,
  zip: Blob | undefined,
  isRight: (answer: Record<string, unknown>) => boolean,
): Promise<Contact> {
  const request = new AbortController();
  const abort = () => request.abort();
  const timer = setTimeout(abort, PATIENCE_MS);
  signal.addEventListener('abort', abort);
  try {
    signal.throwIfAborted();
    const response = await fetch('./collect', {
      method: zip ? 'POST' : 'GET',
      headers: { Authorization: `Bearer ${token}` },
      body: zip,
      mode: 'same-origin',
      redirect: 'error',
      cache: 'no-store',
      signal: request.signal,
    });
    if (response.status === 401) return 'wrong-token';
    if (response.status >= 500) return 'busy';
    if (zip && [400, 413].includes(response.status)) return 'refused';
    const text = await response.text();
    return response.status === 200 && text.startsWith('{') && isRight(JSON.parse(text))
      ? 'done'
      : 'no-collector';
  } catch (error) {
    return error instanceof SyntaxError ? 'no-collector' : 'out-of-range';
  } finally {
    clearTimeout(timer);
    signal.removeEventListener('abort', abort);
  }
}

/** Whether the origin that served the app shows itself to be a collector. */
export const greetCollector = (token: string, signal: AbortSignal) =>
  ask(token, signal, undefined, ({ collector }) => collector === 'kinemark');

/** Sends the zip of one trial, to an origin that has just shown itself to be a collector. */
export async function sendToCollector(token: string, signal: AbortSignal, zip: Blob): Promise<Contact> {
  const greeting = await greetCollector(token, signal);
  if (greeting !== 'done') return greeting;
  return ask(token, signal, zip, ({ stored }) => Array.isArray(stored) && typeof stored[0] === 'string');
}
