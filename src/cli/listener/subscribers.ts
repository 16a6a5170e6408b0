import type { ServerResponse } from 'node:http';
import { LIMITS } from '../../core/base/limits';
import { Refusal, UNCACHED } from '../http';
import { lineOf, warningOnce, type Outlet } from './event';

// Beyond what the system holds for the connection.
const MOST_UNSENT_BYTES = 256 * 1024;
const PROBE_MS = 30_000;

/** Those who read the stream of server-sent events. */
export class Subscribers {
  private readonly open = new Set<ServerResponse>();
  private readonly report = warningOnce();

  add(response: ServerResponse): void {
    if (this.open.size >= LIMITS.subscribers)
      throw new Refusal(429, `There are ${LIMITS.subscribers} subscribers already, which is the limit.`);
    // A stream may be silent for hours. Probes find a reader that has gone without a word.
    response.socket?.setTimeout(0).setKeepAlive(true, PROBE_MS).setNoDelay();
    response.writeHead(200, { 'Content-Type': 'text/event-stream', ...UNCACHED }).flushHeaders();
    this.open.add(response);
    response.once('close', () => this.open.delete(response));
  }

  readonly outlet: Outlet = (event) => {
    const text = `data: ${lineOf(event)}\n\n`;
    for (const response of this.open) {
      if (response.writableLength <= MOST_UNSENT_BYTES) response.write(text);
      else {
        this.report('A subscriber had stopped reading, and was cut off.');
        this.open.delete(response);
        response.destroy();
      }
    }
  };

  close(): void {
    for (const response of this.open) response.end();
  }
}
