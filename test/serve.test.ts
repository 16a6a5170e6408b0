import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { BINARY, serve, workspace } from './command';

const { run, at } = workspace();

/** Sends the path exactly as it is written, which `fetch` would tidy. */
async function ask(protocol, port, path, options = {}) {
  const request = protocol
    .request({ host: '127.0.0.1', port, path, rejectUnauthorized: false, agent: false, ...options })
    .end();
  const [response] = await once(request, 'response');
  const certificate = response.socket.getPeerCertificate?.().fingerprint256;
  return { certificate, status: response.statusCode, headers: response.headers, body: await text(response) };
}

test('one port serves the app over HTTPS and, to this computer, over HTTP', async () => {
  const { port, output } = await serve([], /certificate|no network/);
  expect(output).toMatch(new RegExp(`https://\\S+:${port}/[^]*█`));
  for (const protocol of [https, http]) {
    expect(await ask(protocol, port, '/')).toMatchObject({
      status: 200,
      body: expect.stringContaining('<title>Kinemark'),
      headers: { 'cache-control': 'no-cache' },
    });
  }
});

test('a phone meets the same certificate after a restart', async () => {
  const start = async (state) => {
    const { port } = await serve([], /certificate|no network/, BINARY, at(state));
    return (await ask(https, port, '/')).certificate;
  };
  const first = await start('mine');
  expect(await start('mine')).toBe(first);
  expect(await start('another')).not.toBe(first);
});

test('nothing outside the built app is given out, and no request stops the server', async () => {
  const { port } = await serve(['--http'], /localhost:\d+/);
  const outside = [
    '/../cli/kinemark.js',
    '/%2e%2e/%2e%2e/package.json',
    '/assets/..%2f..%2f.built-from',
    '/..\\lib\\live.js',
    '/package.json',
    '/assets/',
    '/%',
    '/%00',
    '/__proto__',
  ];
  for (const path of outside) expect([path, (await ask(http, port, path)).status]).toEqual([path, 404]);
  expect((await ask(http, port, '/', { method: 'POST' })).status).toBe(405);
  expect((await ask(http, port, '/sw.js', { headers: { range: 'bytes=9-2' } })).status).toBe(200);
});

test('a port in use gets a plain message', async () => {
  const { port } = await serve(['--http'], /localhost:\d+/);
  expect(run(['serve', '--http', '--port', String(port)])).toMatchObject({
    status: 1,
    stderr: `error: Port ${port} is already in use. Choose another with --port or PORT.\n`,
  });
});
