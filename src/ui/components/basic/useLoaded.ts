import { startTransition, useEffect, useState } from 'react';
import { messageOf } from '../../format';

/** What `load` gives, kept until the next result replaces it. Memoise `load`: a new one is a new request. */
export function useLoaded<Value>(load: () => Promise<Value>): { value?: Value; fault?: string } {
  const [result, setResult] = useState<{ value?: Value; fault?: string }>({});
  useEffect(() => {
    let wanted = true;
    load().then(
      // As a transition, so that React draws a large result in slices and motion events get through.
      (value) => wanted && startTransition(() => setResult({ value })),
      (error: unknown) => wanted && setResult({ fault: messageOf(error) }),
    );
    return () => void (wanted = false);
  }, [load]);
  return result;
}
