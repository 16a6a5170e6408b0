import { afterEach, expect, it, vi } from 'vitest';
import { sendToCollector } from './collector';

afterEach(() => void vi.unstubAllGlobals());

const GREETING = [200, '{"collector":"kinemark"}'];

it.each([
  ['done', 2, GREETING, [200, '{"stored":["ab"]}']],
  ['no-collector', 1, [200, '<!doctype html>']],
  ['no-collector', 1, [200, '{"collector":"other"}']],
  ['no-collector', 1, [404, '']],
  ['wrong-token', 1, [401, '']],
  ['no-collector', 2, GREETING, [200, '{"stored":[]}']],
  ['refused', 2, GREETING, [400, '']],
  ['withdrawn', 2, GREETING, [410, '']],
  ['busy', 2, GREETING, [507, '']],
  ['out-of-range', 2, GREETING],
])('sending ends as %s after %i requests (%#)', async (contact, requests, ...answers) => {
  const fetch = vi.fn(async () => {
    if (answers.length === 0) throw new TypeError('Failed to fetch');
    const [status, body] = answers.shift();
    return new Response(body, { status });
  });
  vi.stubGlobal('fetch', fetch);
  expect(await sendToCollector({ token: 't' }, new AbortController().signal, new Blob(['zip']))).toBe(
    contact,
  );
  expect(fetch.mock.calls.map(([url, { method }]) => `${method} ${url}`)).toEqual(
    ['GET ./collect', 'POST ./collect'].slice(0, requests),
  );
});
