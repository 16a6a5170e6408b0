import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { sum } from '../src/core/math/arrays';
import { median } from './timing';

/** What a browser's processes use, as Linux tells it in /proc. */

export const CAN_WATCH_PROCESSES = existsSync('/proc/self/stat');

const TICK_MS = 10;
const WATCH_EVERY_MS = 50;

/** A process can end at any moment, and then has nothing to tell. */
function read(id: number, file: string): string {
  try {
    return readFileSync(`/proc/${id}/${file}`, 'utf8');
  } catch {
    return '';
  }
}

/** The fields of `stat` from the third on, which come after a name that may hold anything. */
const statOf = (id: number) =>
  read(id, 'stat')
    .replace(/^.*\) /s, '')
    .split(' ')
    .map(Number);

/** Those that this one started, however indirectly, and whose command line matches. */
export function processes(command: RegExp): number[] {
  const all = readdirSync('/proc').map(Number).filter(Boolean);
  const parents = all.map((id) => statOf(id)[1]);
  const family = [process.pid];
  for (const parent of family) family.push(...all.filter((_, i) => parents[i] === parent));
  return family.slice(1).filter((id) => command.test(read(id, 'cmdline')));
}

export const processorMs = (ids: number[]) =>
  TICK_MS * sum(ids.map(statOf).map((fields) => fields[11] + fields[12] || 0));

/** In bytes. `Rss` counts a page once for each process that shares it, and `Pss` divides it among them. */
export function memoryOf(ids: number[]): { rss: number; pss: number } {
  const texts = ids.map((id) => read(id, 'smaps_rollup'));
  const total = (field: RegExp) => 1024 * sum(texts.map((text) => Number(field.exec(text)?.[1] ?? 0)));
  return { rss: total(/^Rss: +(\d+)/m), pss: total(/^Pss: +(\d+)/m) };
}

/** The most that the matching processes held together at any look during some work. */
export async function peakMemory(command: RegExp, during: () => Promise<unknown>) {
  const peak = { rss: 0, pss: 0 };
  const timer = setInterval(() => {
    const { rss, pss } = memoryOf(processes(command));
    peak.rss = Math.max(peak.rss, rss);
    peak.pss = Math.max(peak.pss, pss);
  }, WATCH_EVERY_MS);
  await during().finally(() => clearInterval(timer));
  return peak;
}

export const describeBytes = (bytes: number[]) =>
  `${Math.round(median(bytes) / 1e6).toLocaleString('en-US')} MB`;
