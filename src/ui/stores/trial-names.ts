import { useLibrary } from './library';

const numbers = new Map<string, number>();

/** `walking-3`, after the highest number in the library. */
export function nextName(label: string): string {
  const taken = useLibrary
    .getState()
    .recordings.map(
      ({ name }) => (name.startsWith(`${label}-`) && Number(name.slice(label.length + 1))) || 0,
    );
  const number = 1 + taken.reduce((a, b) => Math.max(a, b), numbers.get(label) ?? 0);
  numbers.set(label, number);
  return `${label}-${number}`;
}
