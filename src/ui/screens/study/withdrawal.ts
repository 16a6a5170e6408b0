import { recallFromCollector } from '../../../platform/collector';
import type { Participant } from '../../../platform/storage/documents';
import { createKept } from '../../stores/kept';
import { withdraw } from '../../stores/library';
import { participantWith, stopSending } from './participants';

/** What is left to tell someone who has withdrawn. It outlasts a reload, since their code is then all that they have. */
export interface Departure {
  study: string;
  code: string;
  /** `unreached` can be tried again. `kept` means that the collector did not delete all that had arrived. */
  collector: 'unused' | 'asking' | 'deleted' | 'unreached' | 'kept';
  /** Whether trials also left in a way that cannot be called back, such as a zip. */
  handedOver: boolean;
  arrived: number;
  token?: string;
  secret?: string;
}

export const useDepartures = createKept('kinemark-departures', { departures: [] as Departure[] });

// Nobody is waiting for the answer to what was being asked when the page last closed.
for (const departure of useDepartures.getState().departures)
  if (departure.collector === 'asking') keep({ ...departure, collector: 'unreached' });

export function forget(code: string): void {
  useDepartures.setState(({ departures }) => ({ departures: departures.filter((one) => one.code !== code) }));
}

function keep(departure: Departure): void {
  useDepartures.setState(({ departures }) => ({
    departures: [...departures.filter(({ code }) => code !== departure.code), departure],
  }));
}

/** Asks the collector to delete what came with a secret, and says how that went. */
export async function recall({ token, secret, arrived }: Pick<Departure, 'token' | 'secret' | 'arrived'>) {
  if (!token || !secret) return arrived > 0 ? 'kept' : 'unused';
  const deleted = await recallFromCollector({ token, secret });
  if (typeof deleted === 'number') return deleted < arrived ? 'kept' : deleted > 0 ? 'deleted' : 'unused';
  return deleted === 'out-of-range' || deleted === 'busy' ? 'unreached' : 'kept';
}

export async function askCollector(departure: Departure): Promise<void> {
  keep({ ...departure, collector: 'asking' });
  keep({ ...departure, collector: await recall(departure) });
}

/** Deletes a person's trials here, and then at their collector. */
export async function leaveStudy(person: Participant): Promise<void> {
  await stopSending(person.code);
  const {
    study,
    code,
    zipped,
    arrived,
    sentElsewhere = false,
    token,
    secret,
  } = participantWith(person.code) ?? person;
  const handedOver = zipped.length > 0 || sentElsewhere;
  const departure: Departure = {
    study,
    code,
    collector: 'asking',
    handedOver,
    arrived: arrived.length,
    token,
    secret,
  };
  keep(departure);
  await withdraw({ study, subject: code }).catch((error: unknown) => (forget(code), Promise.reject(error)));
  await askCollector(departure);
}
