import { once } from 'node:events';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import { json as bodyOf } from 'node:stream/consumers';
import { strToU8, zipSync } from 'fflate';
import jsQR from 'jsqr';
import { expect, onTestFinished, test } from 'vitest';
import { collector } from '../src/cli/collector/collector';
import { TrialFolder } from '../src/cli/collector/folder';
import { exportRecordings } from '../src/core/formats/export';
import { unpackStudy } from '../src/core/study/link';
import { madeUpRecording } from '../support/motion';
import { BINARY, csvOfRecording, serve, workspace } from './command';

const { at, json, run, write } = workspace();
const TOKEN = 'let-me-in';
const PATIENT = { timeout: 60_000 };
const READY = /localhost:\d+\S*\n/;

const trial = (subject, seed = 1, seconds = 2) => ({
  ...madeUpRecording('walking', { subject, seed, seconds, rateHz: 50 }),
  origin: { format: 'phone', study: 'Gait', position: 'pocket', startedAt: Date.UTC(2025, 2, 1, 9, 30) },
});
const zipOf = (...trials) => Buffer.concat(exportRecordings(trials, 'plain-csv', { manifest: true }).chunks);
const zipOfFiles = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));
const collect = (folder, launcher?) =>
  serve(['--http', '--collect', at(folder), '--token', TOKEN], READY, BINARY, undefined, launcher);

function begin(
  port,
  { method = 'POST', token = TOKEN, path = '/collect', length, secret, over = http } = {},
) {
  const headers = {
    ...(token && { authorization: `Bearer ${token}` }),
    ...(length && { 'content-length': length }),
    ...(secret && { 'kinemark-secret': secret }),
  };
  return over
    .request({ host: '127.0.0.1', port, path, method, headers, agent: false, rejectUnauthorized: false })
    .on('error', () => undefined);
}

async function answerTo(request) {
  const [response] = await once(request, 'response');
  return { status: response.statusCode, body: await bodyOf(response).catch(() => undefined) };
}

const post = (port, body, options?) => answerTo(begin(port, options).end(body));

test('stores a trial once, with its details, under a name of its own, and gives nothing back', async () => {
  const { port, printed } = await collect('one');
  expect(await post(port, undefined, { method: 'GET' })).toEqual({
    status: 200,
    body: { collector: 'kinemark' },
  });
  const first = await post(port, zipOf(trial('ann')));
  expect(first).toEqual({ status: 200, body: { stored: [expect.stringMatching(/^[\da-f]{64}$/)] } });
  expect(await post(port, zipOf({ ...trial('ann'), name: 'renamed' }))).toEqual(first);
  const [hash] = first.body.stored;
  expect(readdirSync(at('one'))).toEqual([`${hash}.zip`]);
  expect(json('inspect', 'one').recordings).toMatchObject([
    {
      labels: ['walking'],
      subject: 'ann',
      samples: 101,
      meta: { study: 'Gait', position: 'pocket', startedAt: '2025-03-01T09:30:00.000Z' },
    },
  ]);
  const others = [trial('bob'), { ...trial('ann'), origin: { format: 'phone', study: 'Other' } }];
  expect(new Set([hash, ...(await post(port, zipOf(...others))).body.stored]).size).toBe(3);
  await expect
    .poll(printed, PATIENT)
    .toMatch(/\nann sent walking \(1 trial so far\)\nann .*\(2 trials so far\)\nbob .*\n$/);
  for (const path of [`/collect/${hash}.zip`, `/${hash}.zip`])
    expect((await post(port, undefined, { method: 'GET', path })).status).toBe(404);
});

test("a sender's text reaches neither a path nor the terminal's controls", async () => {
  const { port, printed } = await collect('text/trials');
  const zip = zipOfFiles({
    '../../out.csv': csvOfRecording(trial(null)),
    'manifest.csv': 'file,subject\n../../out.csv,"../eve\x1b[2J\nbob"',
  });
  const { body } = await post(port, zip);
  expect(readdirSync(at('text'), { recursive: true })).toEqual([
    'trials',
    expect.stringContaining(`${body.stored[0]}.zip`),
  ]);
  expect(json('inspect', 'text').recordings).toMatchObject([{ subject: '../eve [2J\nbob', warnings: [] }]);
  await expect.poll(printed, PATIENT).toContain('\n../eve [2J bob sent walking');
});

test('refuses what it should, before the body where it can, and stores none of it', async () => {
  const { port } = await collect('refused');
  const headersOnly = (options) => {
    const request = begin(port, options);
    request.flushHeaders();
    return answerTo(request).finally(() => request.destroy());
  };
  for (const token of ['', 'wrong']) expect((await headersOnly({ token, length: 100 })).status).toBe(401);
  expect((await headersOnly({ length: 2 ** 26 + 1 })).status).toBe(413);
  const unsized = begin(port);
  unsized.write(Buffer.alloc(2 ** 26 + 1));
  expect((await answerTo(unsized.end())).status).toBe(413);
  const boasting = zipOf(trial('ann'));
  boasting.writeUInt32LE(2 ** 28 + 1, boasting.lastIndexOf('PK\x01\x02') + 24);
  expect((await post(port, boasting)).status).toBe(413);

  const good = csvOfRecording(trial('ann'));
  for (const body of [
    '',
    good,
    zipOf(trial('ann')).subarray(0, 900),
    zipOfFiles({ 'a.csv': good, 'b.csv': 'left,right\n1,2', 'manifest.csv': 'file\na.csv\nb.csv' }),
    zipOfFiles({ 'a.csv': good, 'manifest.csv': 'file\na.csv\nb.csv' }),
    zipOfFiles({ 'a.csv': good, 'manifest.csv': 'file,started_at\na.csv,yesterday' }),
    zipOfFiles({ 'a.csv': good.replaceAll('walking', 'Unknown') }),
    zipOfFiles({ 'a.csv': good.replaceAll('walking', ''), 'manifest.csv': 'file,activity\na.csv,unknown' }),
    zipSync({ 'inner.zip': zipOf(trial('ann')) }),
  ])
    expect(await post(port, body)).toEqual({ status: 400, body: { error: expect.any(String) } });
  expect(readdirSync(at('refused'))).toEqual([]);
});

test('thirty senders at once all arrive, past one whose connection drops', async () => {
  const { port } = await collect('class');
  const zips = Array.from({ length: 31 }, (_, i) => zipOf(trial(`p${i}`, i)));
  const dropped = begin(port, { length: zips[30].length });
  await new Promise((written) => dropped.write(zips[30].subarray(0, 1000), written));
  const sending = Promise.all(zips.slice(0, 30).map((zip) => post(port, zip)));
  dropped.destroy();
  const names = (await sending).map(({ body }) => `${body.stored[0]}.zip`);
  expect(readdirSync(at('class')).sort()).toEqual(names.sort());
  expect(new Set(json('inspect', 'class').recordings.map(({ subject }) => subject)).size).toBe(30);
});

test.skipIf(process.platform === 'win32')(
  'a write that fails half way stores nothing, and says so',
  async () => {
    // No file may grow past 64 blocks, which the long trial does and the short one does not.
    const { port, printed } = await collect('full', ['sh', '-c', 'ulimit -f 64 && exec "$@"', 'sh']);
    expect((await post(port, zipOf(trial('ann'), trial('bob', 2, 60)))).status).toBe(507);
    expect(readdirSync(at('full'))).toEqual([]);
    await expect.poll(printed, PATIENT).toContain('The sender keeps its trials.');
    expect((await post(port, zipOf(trial('ann')))).status).toBe(200);
  },
);

test('a killed server loses nothing that it acknowledged, and starts again with the same token', async () => {
  const start = async (folder) => {
    const started = await serve(['--http', '--collect', at(folder)], READY, BINARY, at('state'));
    return { ...started, token: /#\/send\/([\da-f]{32})\n/.exec(started.output)[1] };
  };
  const { port, server, token } = await start('killed');
  const [acknowledged, ended] = [[], once(server, 'close')];
  await Promise.allSettled(
    Array.from({ length: 20 }, async (_, i) => {
      const { body } = await post(port, zipOf(trial(`p${i}`, i)), { token });
      if (acknowledged.push(`${body.stored[0]}.zip`) === 5) server.kill('SIGKILL');
    }),
  );
  await ended;
  const { recordings, errors } = json('inspect', 'killed');
  expect([errors, new Set(recordings.map(({ samples }) => samples))]).toEqual([[], new Set([101])]);

  expect((await start('killed')).token).toBe(token);
  expect(readdirSync(at('killed'))).toEqual(expect.arrayContaining(acknowledged));
  expect(readdirSync(at('killed'))).toHaveLength(recordings.length);
  expect((await start('another')).token).not.toBe(token);
  const [file] = readdirSync(at('state/kinemark/tokens'));
  if (process.platform !== 'win32')
    expect(statSync(at(`state/kinemark/tokens/${file}`)).mode & 0o077).toBe(0);
});

test('an upload that stalls is dropped', async () => {
  const options = {
    folder: new TrialFolder(at('.')),
    token: TOKEN,
    onNews: () => undefined,
    onFault: () => undefined,
    stalledMs: 50,
  };
  const server = http.createServer(collector(options)).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const request = begin(server.address().port, { length: 1000 });
  request.write('PK');
  await expect(answerTo(request)).rejects.toMatchObject({ code: 'ECONNRESET' });
});

test('serves a study from its own address, and collects only when asked to', async () => {
  const { link } = json(
    'study',
    '--name',
    'Gait',
    '--activities',
    'a,b',
    '--url',
    'https://example.org/app/',
  );
  const { port, output } = await serve(['--http', '--study', link], READY);
  expect(output).toContain(`http://localhost:${port}/${new URL(link).hash}\n`);
  expect((await post(port, undefined, { method: 'GET' })).status).toBe(404);
  expect((await post(port, '')).status).toBe(405);
  expect(run(['serve', '--study', link.slice(0, -9)]).stderr).toContain('damaged or cut short');
  expect(run(['serve', '--token', 'x']).stderr).toContain('Add --collect');
});

const subjectsIn = (folder) =>
  json('inspect', folder)
    .recordings.map(({ subject }) => subject)
    .sort();

test('a secret withdraws only what first arrived with it, across a restart, and bars nobody', async () => {
  const [anns, eves] = ['ann-0123456789abcdef', 'eve-0123456789abcdef'];
  const first = await collect('leaving');
  const { body } = await post(first.port, zipOf(trial('ann', 1), trial('ann', 2)), { secret: anns });
  await post(first.port, zipOf(trial('bob')));
  await post(first.port, zipOf(trial('bob'), trial('ann', 1), trial('ann', 3)), { secret: eves });
  first.server.kill();
  for (const name of readdirSync(at('leaving/.senders')))
    expect(name + readFileSync(at(`leaving/.senders/${name}`))).not.toContain('0123456789abcdef');

  const { port, printed, output } = await collect('leaving');
  expect(output).toContain('(4 trials so far)');
  const withdraw = (options) => post(port, undefined, { method: 'DELETE', ...options });
  expect((await withdraw({ secret: anns, token: 'wrong' })).status).toBe(401);
  expect((await withdraw({})).status).toBe(400);
  expect((await withdraw({ secret: eves })).body.deleted).toHaveLength(1);
  expect(subjectsIn('leaving')).toEqual(['ann', 'ann', 'bob']);
  expect((await withdraw({ secret: anns })).body.deleted.sort()).toEqual(body.stored.sort());
  expect(await withdraw({ secret: anns })).toEqual({ status: 200, body: { deleted: [] } });
  expect(subjectsIn('leaving')).toEqual(['bob']);
  expect((await post(port, zipOf(trial('ann'), trial('bob', 2)))).status).toBe(200);
  await expect
    .poll(printed, PATIENT)
    .toMatch(/ann withdrew \(2 trials deleted\)\nann .*\(1 trial so far\)\nbob .*\(2 trials so far\)/);
});

test('a withdrawal waits for an upload of its own that is still arriving', async () => {
  const [{ port }, secret, zip] = [await collect('crossing'), 'x'.repeat(16), zipOf(trial('ann'))];
  const upload = begin(port, { length: zip.length, secret });
  await new Promise((written) => upload.write(zip.subarray(0, 100), written));
  await post(port, undefined, { method: 'GET' });
  const withdrawal = post(port, undefined, { method: 'DELETE', secret });
  await post(port, undefined, { method: 'GET' });
  upload.end(zip.subarray(100));
  expect((await withdrawal).body.deleted).toHaveLength(1);
  expect(readdirSync(at('crossing'))).toEqual(['.senders']);
});

test('withdraw removes people, and a running collector then refuses them', async () => {
  const { port } = await collect('barred');
  await post(port, zipOf(trial('P-7K30-XM1A', 1), trial('P-7K30-XM1A', 2), trial('P1'), trial('P10')));
  expect(run(['withdraw', 'barred', 'p-7k3o-xm1a', 'P1', 'nobody'])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/: removed 2 trials.*\nP1: removed 1 trial.*\nnobody: removed 0/),
    stderr: expect.stringContaining('no collected trial of nobody. It has those of "P10".'),
  });
  expect((await post(port, zipOf(trial('bob'), trial('P-7K30-XM1A', 3)))).status).toBe(410);
  expect(subjectsIn('barred')).toEqual(['P10']);
  write({ 'barred/by-mail.zip': zipOf(trial('P1')) });
  expect(run(['withdraw', 'barred', 'P1'])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/by-mail\.zip.* delete it yourself/),
  });
  expect(run(['withdraw', 'nowhere', 'P1']).stderr).toContain('no such file or folder');
});

/** What a camera makes of block characters, in light ink on a dark terminal. */
function scan(printed) {
  const lines = printed.split('\n').filter((line) => /[█▀▄]/.test(line));
  const [scale, columns] = [4, Math.max(...lines.map(({ length }) => length))];
  const [width, height] = [scale * columns, 2 * scale * lines.length];
  const pixels = Uint8ClampedArray.from({ length: 4 * width * height }, (_, i) => {
    const [x, y] = [(i >> 2) % width, (i >> 2) / width].map((place) => Math.floor(place / scale));
    return ['█', y % 2 ? '▄' : '▀'].includes(lines[y >> 1][x]) ? 255 : 0;
  });
  return { columns, text: jsQR(pixels, width, height).data };
}

test('a long study has a narrow code, whose token fetches it and sends trials over HTTPS', async () => {
  const consent = Array.from({ length: 60 }, (_, i) => Math.sin(i).toString(36).slice(3, 9)).join(' ');
  write({ 'consent.txt': consent });
  const flags = ['--name', 'Gait', '--activities', 'a,b', '--consent', 'consent.txt'];
  const { link } = json('study', ...flags, '--url', 'https://example.org/');
  const { port, output } = await serve(
    ['--collect', at('secure'), '--study', link],
    /certificate|no network/,
  );
  const { columns, text } = scan(output);
  expect(columns).toBeLessThan(50);
  expect(output).toContain(`On your phone:     ${text}\n`);
  const options = { token: /^https:.*#\/study\/-\/(\w{32})$/.exec(text)[1], over: https };
  const { body } = await post(port, undefined, { ...options, method: 'GET' });
  expect(unpackStudy(body.study).consent).toBe(consent.trim());
  expect((await post(port, zipOf(trial('ann')), options)).status).toBe(200);
  expect(subjectsIn('secure')).toEqual(['ann']);
});

test('zips that repeat and replace one another give each trial that stands once', () => {
  const at = (minute, replaces?, subject = 'ann') => {
    const own = trial(subject, minute);
    return { ...own, origin: { ...own.origin, startedAt: 6e4 * minute, replaces } };
  };
  write({
    'zips/1.zip': zipOf(at(1), at(2)),
    'zips/2.zip': zipOf(at(1), at(4, [6e4 * 2, 6e4 * 3])),
    'zips/3.zip': zipOf(at(2, undefined, 'bob')),
  });
  const { recordings, errors } = json('inspect', 'zips');
  expect(recordings.map(({ subject, meta }) => `${subject} ${meta.startedAt.slice(14, 16)}`)).toEqual([
    'ann 01',
    'ann 04',
    'bob 02',
  ]);
  expect(recordings.flatMap(({ warnings }) => warnings).join()).toMatch(/recorded it again.*the same trial/);
  expect(errors).toEqual([]);
});
