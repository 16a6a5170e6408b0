import { counted } from '../../../core/base/wording';
import { safeFileName } from '../../../core/formats/file-name';
import type { Trouble } from '../../../platform/collector';
import type { Participant } from '../../../platform/storage/documents';
import { libraryWorker } from '../../../worker/client';
import { Callout } from '../../components/basic/feedback';
import { saveWhenMade } from '../../stores/files';
import { attempt } from '../../stores/notices';
import { useDelivery } from './delivery';
import { mark, stopSending } from './participants';

const TROUBLES: Record<Trouble | 'withdrawn', [title: string, text: string]> = {
  'out-of-range': ['The collector is out of range', 'They go when it is back, if this page is open.'],
  busy: ['The collector cannot take them just now', 'This page goes on trying.'],
  'wrong-token': ['The collector refuses this link', 'Scan its code again.'],
  'no-collector': ['Nothing is collecting at this address', 'None can be sent from here.'],
  withdrawn: ['The organiser has removed this person', 'The collector takes no more of them.'],
};

/** Hands over some trials as one zip, with their manifest. `name` is its words, and `code` is whose record is to note it. */
export function saveZip(ids: string[], name: string[], code?: string): Promise<void> {
  const making = libraryWorker
    .call((api) => api.exportRecordings(ids, 'plain-csv', { manifest: true }))
    .then((zip) => new File([zip], `${name.map(safeFileName).join('-')}.zip`, { type: zip.type }));
  return saveWhenMade(
    making,
    code === undefined ? undefined : () => attempt(() => mark(code, 'zipped', ids)),
  );
}

/** Says that sending is on, how far the trials `ids` have got, and what is in their way. */
export function SendingStatus({ person, ids }: { person: Participant; ids: string[] }) {
  const { state, refused } = useDelivery(person.code);
  const arrived = ids.filter((id) => person.arrived.includes(id)).length;
  const trouble = ids.some((id) => refused.includes(id))
    ? ['The collector could not read a trial', 'Send the zip in its place.']
    : 'cause' in state && TROUBLES[state.cause];
  return (
    <>
      <div className="sending">
        <p role="status">
          <strong>Sending is on</strong>
          <span className="help">To {location.host}</span>
          <span className="help">
            {ids.some((id) => person.accepted.includes(id))
              ? `${arrived} of ${counted(ids.length, 'trial')} arrived.`
              : 'Nothing goes until you accept it.'}
          </span>
        </p>
        <button className="button small" onClick={() => attempt(() => stopSending(person.code))}>
          Stop sending
        </button>
      </div>
      {trouble && (
        <Callout tone="warning" title={trouble[0]}>
          Your trials are kept on this phone, and you can save them as a zip. {trouble[1]}
        </Callout>
      )}
    </>
  );
}
