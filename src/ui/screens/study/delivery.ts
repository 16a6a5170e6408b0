import { useEffect } from 'react';
import { create } from 'zustand';
import { greetCollector, sendToCollector, type Contact } from '../../../platform/collector';
import { Outbox, type OutboxState } from '../../../platform/outbox';
import { union, type Participant } from '../../../platform/storage/documents';
import { libraryWorker } from '../../../worker/client';
import { useLibrary } from '../../stores/library';
import { change, participantWith } from './participants';

/** Keeps an outbox going for each person on this phone who has trials to send, whoever holds it now. */

const RETRY_MS = 5000;

export interface Delivery {
  state: OutboxState;
  refused: string[];
}

const NOT_BEGUN: Delivery = { state: { kind: 'off' }, refused: [] };

const useDeliveries = create<ReadonlyMap<string, Delivery>>(() => new Map());
const outboxes = new Map<string, { token: string; outbox: Outbox }>();
/** The codes of those whose screen is, or was, open. Their collector is greeted even with nothing to send. */
const watched = new Set<string>();

export function waitingOf({ accepted, arrived }: Participant): string[] {
  const present = new Set(useLibrary.getState().recordings.map(({ id }) => id));
  return accepted.filter((id) => present.has(id) && !arrived.includes(id));
}

async function send(code: string, token: string, id: string, signal: AbortSignal): Promise<Contact> {
  const zip = await libraryWorker
    .call((api) => api.exportRecordings([id], 'plain-csv', { manifest: true }))
    .catch(() => undefined);
  if (!zip) return 'refused';
  const contact = await sendToCollector({ token, secret: participantWith(code)?.secret }, signal, zip);
  if (contact === 'done') await change(code, ({ arrived }) => ({ arrived: union(arrived, [id]) }));
  return contact;
}

function outboxFor(code: string, token: string): Outbox {
  return new Outbox({
    waiting: () => [participantWith(code) ?? []].flat().flatMap(waitingOf),
    greet: async (signal) => (await greetCollector(token, signal)).contact,
    send: (id, signal) => send(code, token, id, signal),
    // Spread, so that a class whose collector comes back does not call in step.
    pause: () => new Promise((resolve) => setTimeout(resolve, RETRY_MS * (0.5 + Math.random()))),
    onChange: (state, refused) =>
      useDeliveries.setState((all) => new Map(all).set(code, { state, refused }), true),
  });
}

function keepUp(): void {
  const sending = useLibrary.getState().participants.filter(({ stopped }) => !stopped);
  for (const [code, { token, outbox }] of outboxes) {
    if (sending.some((person) => person.code === code && person.token === token)) continue;
    outbox.stop();
    outboxes.delete(code);
  }
  for (const person of sending) {
    const { code, token } = person;
    if (!token || !(watched.has(code) || waitingOf(person).length > 0)) continue;
    if (!outboxes.has(code)) outboxes.set(code, { token, outbox: outboxFor(code, token) });
    outboxes.get(code)!.outbox.wake();
  }
}

// This takes up whatever a reload left unsent.
useLibrary.subscribe(keepUp);
keepUp();

export function useDelivery(code: string): Delivery {
  useEffect(() => (watched.add(code), keepUp()), [code]);
  return useDeliveries((all) => all.get(code) ?? NOT_BEGUN);
}
