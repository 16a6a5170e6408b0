import { useState } from 'react';

const remembered = new Map<string, unknown>();

/** State that outlives its component, so that a screen is found as it was left. With no `key` it is plain state. */
export function useRemembered<Value>(
  key: string | undefined,
  initial: Value,
): [Value, (value: Value) => void] {
  const [value, setValue] = useState(
    key !== undefined && remembered.has(key) ? (remembered.get(key) as Value) : initial,
  );
  const remember = (next: Value) => {
    if (key !== undefined) remembered.set(key, next);
    setValue(next);
  };
  return [value, remember];
}
