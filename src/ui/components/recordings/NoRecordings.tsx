import { CircleDot, FileUp } from 'lucide-react';
import type { ComponentProps } from 'react';
import { Link } from 'wouter';
import { useLibrary } from '../../stores/library';
import { Empty, Loading } from '../basic/feedback';

/** The two ways to get recordings, offered once it is known that there are none. */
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
    </Empty>
  );
}
