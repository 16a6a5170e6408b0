import { CircleDot, FileUp, FlaskConical } from 'lucide-react';
import type { ComponentProps } from 'react';
import { Link } from 'wouter';
import { isPhone } from '../../../platform/device';
import { libraryWorker } from '../../../worker/client';
import { changed, useLibrary } from '../../stores/library';
import { attempt, notify } from '../../stores/notices';
import { Empty, Loading } from '../basic/feedback';

async function addMadeUp(): Promise<void> {
  const count = await libraryWorker.call((api) => api.addMadeUpTrials());
  await changed();
  notify({ text: `Added ${count} made-up recordings, each marked Simulated.` });
}

/** The ways to get recordings, offered once it is known that there are none. */
export function NoRecordings(props: Omit<ComponentProps<typeof Empty>, 'children'>) {
  const state = useLibrary((library) => library.state.kind);
  if (state !== 'ready') return state === 'loading' && <Loading />;
  return (
    <Empty {...props}>
      <Link href="/record" className="button primary">
        <CircleDot aria-hidden />
        Start recording
      </Link>
      <Link href="/import" className="button">
        <FileUp aria-hidden />
        Import
      </Link>
      {!isPhone() && (
        <button className="button" onClick={() => attempt(addMadeUp)}>
          <FlaskConical aria-hidden />
          Try made-up recordings
        </button>
      )}
    </Empty>
  );
}
