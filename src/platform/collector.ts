import { SECRET_HEADER } from '../core/study/link';
import { askOrigin, type Answer } from './origin';

export type Trouble = 'no-collector' | 'wrong-token' | 'busy' | 'out-of-range';

/** How a request to the collector went. Only `done` after sending means that a trial has arrived. */
export type Contact = 'done' | 'refused' | 'withdrawn' | Trouble;

/** Who is asking. The secret is one person's own, and lets them take back what they sent. */
export interface Sender {
  token: string;
  secret?: string;
}

const UPLOAD_MS = 60_000;
const ANSWER_MS = 10_000;

function troubleWith(answer: Answer | undefined): Trouble {
  if (!answer) return 'out-of-range';
  return answer.status === 401 ? 'wrong-token' : answer.status >= 500 ? 'busy' : 'no-collector';
}

const headersOf = (secret?: string) => (secret ? { [SECRET_HEADER]: secret } : undefined);

/** Whether the origin that served the app shows itself to be a collector, and the packed study that it has, if any. */
export async function greetCollector(
  token: string,
  signal?: AbortSignal,
): Promise<{ contact: 'done' | Trouble; study?: string }> {
  const answer = await askOrigin('collect', { method: 'GET', token, signal, patienceMs: ANSWER_MS });
  if (answer?.status !== 200 || answer.body.collector !== 'kinemark') return { contact: troubleWith(answer) };
  return { contact: 'done', ...(typeof answer.body.study === 'string' && { study: answer.body.study }) };
}

/** Sends the zip of one trial, to an origin that has just shown itself to be a collector. */
export async function sendToCollector(
  { token, secret }: Sender,
  signal: AbortSignal,
  zip: Blob,
): Promise<Contact> {
  const { contact } = await greetCollector(token, signal);
  if (contact !== 'done') return contact;
  const headers = headersOf(secret);
  const answer = await askOrigin('collect', {
    method: 'POST',
    token,
    headers,
    body: zip,
    signal,
    patienceMs: UPLOAD_MS,
  });
  const { status = 0, body: { stored } = {} as Answer['body'] } = answer ?? {};
  if (status === 200 && Array.isArray(stored) && typeof stored[0] === 'string') return 'done';
  return status === 410 ? 'withdrawn' : status === 400 || status === 413 ? 'refused' : troubleWith(answer);
}

/** Has the collector delete what came with a secret. Gives how many trials that was. */
export async function recallFromCollector({ token, secret }: Required<Sender>): Promise<number | Trouble> {
  const { contact } = await greetCollector(token);
  if (contact !== 'done') return contact;
  const headers = headersOf(secret);
  const answer = await askOrigin('collect', { method: 'DELETE', token, headers, patienceMs: UPLOAD_MS });
  const deleted = answer?.status === 200 && answer.body.deleted;
  return Array.isArray(deleted) ? deleted.length : troubleWith(answer);
}
