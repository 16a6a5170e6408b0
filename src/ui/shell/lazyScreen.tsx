import type { ComponentType } from 'react';
import { Loading } from '../components/basic/feedback';
import { useLoaded } from '../components/basic/useLoaded';

/** A screen whose code is fetched when it is first shown. React's `lazy` would hold it back for 300 ms more. */
export function lazyScreen<Props extends object>(
  fetchCode: () => Promise<{ default: ComponentType<Props> }>,
) {
  let fetched: { default: ComponentType<Props> } | undefined;
  const load = async () => (fetched = await fetchCode());
  return function LazyScreen(props: Props) {
    const { value: code = fetched, fault } = useLoaded(load);
    if (fault && !code) throw new Error(fault);
    return code ? <code.default {...props} /> : <Loading />;
  };
}
