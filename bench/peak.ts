import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const STATUS = '/proc/self/status';

/** This process's peak resident size. Linux's `maxRSS` begins at the size of the parent, and so cannot be used there. */
export function peakKibibytes(): number {
  if (!existsSync(STATUS)) return process.resourceUsage().maxRSS;
  return Number(/^VmHWM:\s+(\d+)/m.exec(readFileSync(STATUS, 'utf8'))![1]);
}

// A command that is measured loads this first, and is told where to leave the figure.
const file = process.env.KINEMARK_PEAK_FILE;
if (file) process.on('exit', () => writeFileSync(file, String(peakKibibytes())));
