import type { ComponentType, ReactNode } from 'react';
import { Loading } from './feedback';
import { useLoaded } from './useLoaded';

const loaders: (() => Promise<unknown>)[] = [];

/** A component whose code is fetched when it is first shown. React's `lazy` would hold it back for 300 ms more. */
export function lazily<Props extends object>(
  fetchCode: () => Promise<{ default: ComponentType<Props> }>,
  meanwhile: ReactNode = <Loading />,
) {
  let fetched: { default: ComponentType<Props> } | undefined;
  const load = async () => (fetched = await fetchCode());
  loaders.push(load);
  return function Lazy(props: Props) {
    const { value: code = fetched, fault } = useLoaded(load);
    if (fault && !code) throw new Error(fault);
    return code ? <code.default {...props} /> : meanwhile;
  };
}

/** Fetches them all now. One at a time, so that motion events get through, and so that any they bring are reached too. */
export async function fetchAllComponents(): Promise<void> {
  for (const load of loaders) await load();
}
