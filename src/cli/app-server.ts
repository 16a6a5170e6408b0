import { createServer as createHttpServer, type RequestListener } from 'node:http';
import { createServer as createHttpsServer } from 'node:https';
import { createServer as createTcpServer, type Server } from 'node:net';
import sirv from 'sirv';
import type { Certificate } from './certificate';

const TLS_HANDSHAKE = 0x16;
const FIRST_BYTE_MS = 30_000;
const SILENCE_MS = 120_000;

/** Answers only for the files that were in `folder` at the start, so no path can lead outside it. */
export function appHandler(folder: string, routes: ReadonlyMap<string, RequestListener>): RequestListener {
  const files = sirv(folder, {
    etag: true,
    setHeaders(response, path) {
      // Built assets have a hash in their names. All else must be asked for again, or an update would go unseen.
      response.setHeader(
        'Cache-Control',
        path.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-cache',
      );
      response.setHeader('X-Content-Type-Options', 'nosniff');
    },
  });
  return (request, response) => {
    const route = routes.get(request.url?.split('?')[0] ?? '');
    if (route) return route(request, response);
    if (request.method !== 'GET' && request.method !== 'HEAD')
      return void response.writeHead(405, { Allow: 'GET, HEAD' }).end();
    // Nothing in the app is worth fetching in parts, and sirv throws on a range that runs backwards.
    delete request.headers.range;
    try {
      files(request, response);
    } catch {
      // sirv looks paths up in a plain object, where a name such as `constructor` is found but is no file.
      response.writeHead(404).end();
    }
  };
}

export function plainServer(handler: RequestListener): Server {
  return createHttpServer(handler);
}

/**
 * One port for both: HTTPS for phones, whose sensors need it, and plain HTTP for this computer, where a browser
 * trusts localhost without a certificate. Plain requests from elsewhere are sent on to HTTPS.
 */
export function secureServer(handler: RequestListener, certificate: Certificate): Server {
  const secure = createHttpsServer(certificate, handler);
  const plain = createHttpServer((request, response) => {
    const { remoteAddress = '', localAddress = '', localPort } = request.socket;
    if (/^(::1|(::ffff:)?127\..*)$/.test(remoteAddress)) return handler(request, response);
    const host = localAddress.replace(/^::ffff:/, '');
    response
      .writeHead(307, { Location: `https://${host.includes(':') ? `[${host}]` : host}:${localPort}/` })
      .end();
  });
  // Node's own deadlines for a request run only in a server that listens for itself.
  for (const server of [secure, plain]) server.setTimeout(SILENCE_MS);
  return createTcpServer((socket) => {
    const drop = () => socket.destroy();
    socket.on('error', drop).setTimeout(FIRST_BYTE_MS, drop);
    socket.once('data', (first: Buffer) => {
      socket.setTimeout(0).pause().unshift(first);
      (first[0] === TLS_HANDSHAKE ? secure : plain).emit('connection', socket);
      process.nextTick(() => socket.resume());
    });
  });
}
