import { useEffect } from 'react';
import { create } from 'zustand';
import { greetCollector, sendToCollector, type Contact } from '../../../platform/collector';
import { libraryWorker } from '../../../worker/client';
import { createKept } from '../../stores/kept';
import { useLibrary } from '../../stores/library';
import { prefer, preferences } from '../../stores/preferences';

/** What this phone has for one collector, as ids of recordings. */
export interface Outbox {
  token: string;
  stopped: boolean;
  /** Only these are ever sent. */
  accepted: string[];
  arrived: string[];
}

const RETRY_MS = 5000;

const useOutboxes = createKept<{ outboxes: Outbox[] }>('kinemark-outboxes', { outboxes: [] });

/** For this visit: how the latest request with each token went, and the trials that a collector would not take. */
export const useContact = create<{ contacts: ReadonlyMap<string, Contact>; refused: string[] }>(() => ({
  contacts: new Map(),
  refused: [],
}));

const outboxIn = (outboxes: Outbox[], token: string): Outbox =>
  outboxes.find((outbox) => outbox.token === token) ?? { token, stopped: false, accepted: [], arrived: [] };

const outboxOf = (token: string) => outboxIn(useOutboxes.getState().outboxes, token);

function change(token: string, changes: (outbox: Outbox) => Partial<Outbox>): void {
  const others = useOutboxes.getState().outboxes.filter((outbox) => outbox.token !== token);
  useOutboxes.setState({ outboxes: [...others, { ...outboxOf(token), ...changes(outboxOf(token)) }] });
}

function nextToSend(token: string): string | undefined {
  const { accepted, arrived } = outboxOf(token);
  const settled = new Set([...arrived, ...useContact.getState().refused]);
  const present = new Set(useLibrary.getState().recordings.map(({ id }) => id));
  return accepted.find((id) => present.has(id) && !settled.has(id));
}

async function send(token: string, id: string, signal: AbortSignal): Promise<Contact> {
  const zip = await libraryWorker
    .call((api) => api.exportRecordings([id], 'plain-csv', { manifest: true }))
    .catch(() => undefined);
  const contact = zip ? await sendToCollector(token, signal, zip) : 'refused';
  if (contact === 'done') change(token, ({ arrived }) => ({ arrived: [...arrived, id] }));
  if (contact !== 'refused') return contact;
  useContact.setState(({ refused }) => ({ refused: [...refused, id] }));
  return 'done';
}

const deliveries = new Map<string, AbortController>();

/** Sends what has been accepted, a trial at a time, and goes on trying until all of it has arrived. */
async function deliver(token: string): Promise<void> {
  deliveries.get(token)?.abort();
  const { signal } = deliveries.set(token, new AbortController()).get(token)!;
  while (!outboxOf(token).stopped && !signal.aborted) {
    const id = nextToSend(token);
    const contact = await (id ? send(token, id, signal) : greetCollector(token, signal));
    if (signal.aborted) return;
    useContact.setState(({ contacts }) => ({ contacts: new Map(contacts).set(token, contact) }));
    if (contact === 'done') {
      if (!nextToSend(token)) return;
    } else if (contact === 'no-collector' && !id) return;
    // Spread, so that a class whose collector comes back does not call in step.
    else await new Promise((resolve) => setTimeout(resolve, RETRY_MS * (0.5 + Math.random())));
  }
}

export function accept(token: string, ids: string[]): void {
  change(token, ({ accepted }) => ({ accepted: [...new Set([...accepted, ...ids])] }));
  void deliver(token);
}

/** What had not arrived must be accepted again. */
export function stopSending(token: string): void {
  deliveries.get(token)?.abort();
  if (preferences().sending?.token === token) prefer({ sending: null });
  change(token, ({ arrived }) => ({ stopped: true, accepted: arrived }));
}

export function resumeSending(token: string): void {
  change(token, () => ({ stopped: false }));
  void deliver(token);
}

/** For use once the phone's owner has agreed. It takes up whatever a reload left unsent. */
export function useOutbox(token: string | undefined): Outbox | undefined {
  const outboxes = useOutboxes((state) => state.outboxes);
  const ready = useLibrary(({ state }) => state.kind === 'ready');
  useEffect(() => void (token && ready && deliver(token)), [token, ready]);
  return token ? outboxIn(outboxes, token) : undefined;
}
