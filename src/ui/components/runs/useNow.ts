import { useEffect, useState } from 'react';
import { onVisibilityChange } from '../../../platform/device';

const EVERY_MS = 60_000;

/** The time, near enough to tell the day. An installed app may be opened again tomorrow without a reload. */
export function useNow(): number {
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    const look = () => setNow(Date.now());
    const [timer, unwatch] = [setInterval(look, EVERY_MS), onVisibilityChange(look)];
    return () => (clearInterval(timer), unwatch());
  }, []);
  return now;
}
