import { SearchX } from 'lucide-react';
import { Link } from 'wouter';
import { useLibrary } from '../../stores/library';
import { Empty, Loading } from './feedback';
import { Screen } from './Screen';

/** For an address that names something the library does not hold, or has not listed yet. */
export function Missing({ noun, back }: { noun: string; back: { to: string; title: string } }) {
  const loading = useLibrary(({ state }) => state.kind === 'loading');
  if (loading) return <Loading />;
  return (
    <Screen title="Not found" back={back}>
      <Empty
        icon={SearchX}
        title={`No such ${noun}`}
        text="It has been deleted, or it is kept on another device."
      >
        <Link href={back.to} className="button primary">
          Go to {back.title}
        </Link>
      </Empty>
    </Screen>
  );
}
