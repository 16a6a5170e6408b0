import { useMemo } from 'react';
import { useHashLocation } from 'wouter/use-hash-location';
import { messageOf } from '../../format';

/** What `read` makes of the address as it was given, since the router's parameters have been decoded once already. */
export function useFromLink<Value>(read: (fragment: string) => Value): { value?: Value; fault: string } {
  const [fragment] = useHashLocation();
  return useMemo(() => {
    try {
      return { value: read(fragment), fault: '' };
    } catch (error) {
      // The router draws a screen a moment longer than its address lasts.
      return { fault: /^\/(study|send|listen)\b/.test(fragment) ? messageOf(error) : '' };
    }
  }, [fragment, read]);
}
