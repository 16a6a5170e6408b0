import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import { LIMITS } from '../../core/base/limits';
import { normaliseLabel } from '../../core/recording/labels';
import { warningOnce, type HeardEvent, type Outlet } from './event';
import { lane } from './lane';

export interface Rule {
  label: string;
  command: string;
}

/** The command is the user's own text and nothing else. All that a sender wrote is in the environment. */
async function run(command: string, { type, label, count, source }: HeardEvent): Promise<void> {
  // Starting a process takes milliseconds, which the other events of a request should not wait for.
  await setImmediate();
  const child = spawn(command, {
    shell: true,
    stdio: ['ignore', 2, 2],
    env: {
      ...process.env,
      KINEMARK_TYPE: type,
      KINEMARK_LABEL: label,
      KINEMARK_COUNT: String(count ?? ''),
      KINEMARK_SOURCE: source,
    },
  });
  const [code, signal] = await once(child, 'exit');
  if (code !== 0) throw new Error(signal ? `it was ended by ${signal}` : `it exited with ${code}`);
}

/** Each rule has its own share of the limit on running commands, so that one which hangs holds up no other. */
export function commandOutlets(rules: readonly Rule[]): Outlet[] {
  const width = Math.max(1, Math.floor(LIMITS.commandsRunning / rules.length));
  let running = 0;
  return rules.map(({ label, command }) => {
    const report = warningOnce();
    const tooSlow = () =>
      report(`The command for "${label}" cannot keep up, so some events are dropped for it.`);
    async function work(event: HeardEvent): Promise<void> {
      if (running === LIMITS.commandsRunning) return tooSlow();
      running++;
      await run(command, event).catch((error: Error) =>
        report(`The command for "${label}" failed: ${error.message}.`),
      );
      running--;
    }
    const outlet = lane(width, work, tooSlow);
    return (event) => void (normaliseLabel(event.label) === label && outlet(event));
  });
}
