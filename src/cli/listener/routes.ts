import { readFile } from 'node:fs/promises';
import type { IncomingMessage, RequestListener } from 'node:http';
import * as v from 'valibot';
import { LIMITS } from '../../core/base/limits';
import { EVENT_TYPES } from '../../core/recognition/events';
import { besideApp } from '../built-app';
import { jsonRoute, readBody, Refusal, UNCACHED, wrongMethod, wrongToken } from '../http';
import { warn } from '../terminal';
import { bearsToken, isSameToken } from '../tokens';
import type { HeardEvent, Outlet } from './event';
import type { Gate } from './gate';
import type { Subscribers } from './subscribers';

const STALLED_MS = 5000;

const Name = v.pipe(v.string(), v.regex(/^[\w-]{1,64}$/));

const Posting = v.object({
  source: Name,
  events: v.array(
    v.object({
      id: Name,
      type: v.picklist(EVENT_TYPES),
      label: v.pipe(
        v.string(),
        v.regex(/\S/),
        v.check((label) => [...label.toLowerCase().normalize('NFC')].length <= LIMITS.labelCharacters),
        v.check((label) => [...label].length <= LIMITS.labelCharacters),
      ),
      confidence: v.pipe(v.number(), v.minValue(0), v.maxValue(1)),
      // OSC carries it in 32 bits.
      count: v.nullish(v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(2 ** 31 - 1))),
      time: v.pipe(v.string(), v.isoTimestamp(), v.transform(Date.parse), v.number()),
    }),
  ),
});

async function eventsIn(request: IncomingMessage): Promise<HeardEvent[]> {
  const checkSize = (bytes: number) => {
    if (bytes > LIMITS.eventRequestBytes)
      throw new Refusal(413, `The request is over the limit of ${LIMITS.eventRequestBytes / 1024} KiB.`);
  };
  checkSize(Number(request.headers['content-length']));
  let bytes = 0;
  const body = await readBody(request, STALLED_MS, (more) => checkSize((bytes += more)));
  const { success, output, issues } = v.safeParse(
    v.pipe(v.string(), v.parseJson(), Posting),
    body.toString(),
    {
      abortEarly: true,
    },
  );
  if (!success) {
    const path = v.getDotPath(issues[0]);
    throw new Refusal(400, path ? `"${path}" is missing or wrong.` : 'The body is no JSON object.');
  }
  return output.events.map(({ count, time, ...event }) => ({
    ...event,
    count: event.type === 'repetition' ? (count ?? undefined) : undefined,
    source: output.source,
    time: new Date(time).toISOString(),
  }));
}

interface Options {
  token: string;
  readToken: string;
  gate: Gate;
  subscribers: Subscribers;
  emit: Outlet;
}

/** `/events`, and the example that reads it. That page holds no token: it takes one from its own address. */
export function listenerRoutes({
  token,
  readToken,
  gate,
  subscribers,
  emit,
}: Options): Record<string, RequestListener> {
  return {
    '/events': jsonRoute(async (request, response) => {
      if (request.method === 'GET') {
        response.setHeader('Access-Control-Allow-Origin', '*');
        const given = new URLSearchParams(request.url?.replace(/^[^?]*/, '')).get('token') ?? '';
        if (!isSameToken(given, readToken)) throw wrongToken();
        return void subscribers.add(response);
      }
      if (request.method !== 'POST') throw wrongMethod('GET', 'POST');
      if (!bearsToken(request, token)) throw wrongToken();
      for (const event of gate.admit(await eventsIn(request))) emit(event);
      return { now: new Date().toISOString() };
    }, warn),

    '/slides': jsonRoute(async (request, response) => {
      if (request.method !== 'GET') throw wrongMethod('GET');
      const page = await readFile(besideApp('../examples/slides.html'));
      response.writeHead(200, { 'Content-Type': 'text/html; charset=utf-8', ...UNCACHED }).end(page);
      return undefined;
    }, warn),
  };
}
