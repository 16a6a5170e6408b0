import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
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

/** Serves the built app as a plain static host would: under a sub-path, and with no headers of its own. */
export async function startHost(): Promise<Host> {
  const files = sirv(BUILT_APP);
  let release = 1;
  const server = createServer((request, response) => {
    if (!request.url?.startsWith(`${SUB_PATH}/`)) return void response.writeHead(404).end();
    request.url = request.url.slice(SUB_PATH.length);
    if (request.url !== '/sw.js') return files(request, response);
    response.writeHead(200, { 'content-type': 'text/javascript' });
    response.end(`${readFileSync(`${BUILT_APP}sw.js`, 'utf8')}\n// release ${release}`);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${SUB_PATH}/`,
    publishUpdate: () => void release++,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
