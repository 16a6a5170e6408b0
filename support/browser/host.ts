import { readFileSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';

const BUILT_APP = fileURLToPath(new URL('../../dist/app/', import.meta.url));
const SUB_PATH = '/some/folder';

export interface Host {
  url: string;
  /** Makes the service worker differ, which is how a browser sees a new release. */
  publishUpdate(): void;
  close(): void;
}

interface Options {
  /** Runs before the app, for a browser whose driver cannot add such a script itself. */
  firstScript?: string;
  /** The folder of another build of the app. */
  app?: string;
  /** A file for the page to fetch, as `./given`. */
  given?: Uint8Array;
  /** Serves HTTPS with this. */
  certificate?: { key: string; cert: string };
}

/** Serves the built app as a plain static host would: under a sub-path, and with no headers of its own. */
export async function startHost({
  firstScript,
  app = BUILT_APP,
  given,
  certificate,
}: Options = {}): Promise<Host> {
  const files = sirv(app);
  let release = 1;
  const respond: RequestListener = (request, response) => {
    if (!request.url?.startsWith(`${SUB_PATH}/`)) return void response.writeHead(404).end();
    request.url = request.url.slice(SUB_PATH.length);
    const built = (name: string) => readFileSync(join(app, name), 'utf8');
    const send = (type: string, text: string) =>
      void response.writeHead(200, { 'content-type': type }).end(text);
    if (request.url === '/sw.js') return send('text/javascript', `${built('sw.js')}\n// release ${release}`);
    if (given && request.url === '/given') return void response.end(given);
    if (firstScript && request.url === '/first.js') return send('text/javascript', firstScript);
    if (firstScript && ['/', '/index.html'].includes(request.url.split('?')[0]))
      return send(
        'text/html',
        built('index.html').replace('<title>', '<script src="./first.js"></script><title>'),
      );
    files(request, response);
  };
  const server = certificate ? createSecureServer(certificate, respond) : createServer(respond);
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    url: `${certificate ? 'https' : 'http'}://127.0.0.1:${(server.address() as AddressInfo).port}${SUB_PATH}/`,
    publishUpdate: () => void release++,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
