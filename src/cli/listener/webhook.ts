import http from 'node:http';
import https from 'node:https';
import { lineOf, warningOnce, type Outlet } from './event';
import { lane } from './lane';

const PATIENCE_MS = 5000;

/** No redirect is followed, so events go only to the address that was given. */
function post(url: URL, body: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const options = {
      method: 'POST',
      headers: { 'Content-Type': 'application/json' },
      signal: AbortSignal.timeout(PATIENCE_MS),
    };
    (url.protocol === 'https:' ? https : http)
      .request(url, options, (response) => {
        const { statusCode = 0 } = response;
        response.on('error', reject).resume();
        response.once('end', () =>
          statusCode < 300 ? resolve() : reject(new Error(`it answered ${statusCode}`)),
        );
      })
      .on('error', (error: NodeJS.ErrnoException) =>
        reject(new Error(error.name === 'AbortError' ? 'it does not answer' : (error.code ?? error.message))),
      )
      .end(body);
  });
}

/** Posts one event at a time, so that they arrive in order. None is tried twice. */
export function webhookOutlet(url: URL): Outlet {
  const report = warningOnce();
  // Its path may be a secret.
  const name = `The webhook at ${url.host}`;
  return lane(
    1,
    (event) =>
      post(url, lineOf(event)).catch((error: Error) =>
        report(`${name} failed: ${error.message}. Later events are still tried.`),
      ),
    () => report(`${name} cannot keep up, so some events are dropped for it.`),
  );
}
