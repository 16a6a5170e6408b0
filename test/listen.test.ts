import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import http from 'node:http';
import { json as bodyOf } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { fromBuffer } from 'osc-min';
import { describe, expect, onTestFinished, test } from 'vitest';
import { exercise } from '../support/exercise';
import { performance } from '../support/gestures';
import { madeUpRecording } from '../support/motion';
import { csvOfRecording, listen, workspace } from './command';

const { at, json, kinemark, run, write } = workspace();
const PATIENT = { timeout: 30_000 };
const SERVING = ['--http', '--port', '0', '--token', 'sender', '--read-token', 'reader'];
const onPosix = test.skipIf(process.platform === 'win32');

let made = 0;
const event = (label, more = {}) => ({
  id: `e${++made}`,
  type: 'gesture',
  label,
  confidence: 0.5,
  time: new Date().toISOString(),
  ...more,
});
const ago = (ms) => ({ time: new Date(Date.now() - ms).toISOString() });
const labelsOf = (events) => events.map(({ label }) => label);

async function start(...flags) {
  const listener = await listen([...SERVING, ...flags], at('state'));
  const url = `http://127.0.0.1:${listener.port}/events`;
  const post = (
    events,
    { source = 'phone-1', token = 'sender', body = JSON.stringify({ source, events }) } = {},
  ) => fetch(url, { method: 'POST', headers: { authorization: `Bearer ${token}` }, body });
  async function subscribe(token = 'reader') {
    const [response] = await once(http.get(`${url}?token=${token}`, { agent: false }), 'response');
    let text = '';
    response.on('error', () => undefined).on('data', (chunk) => (text += chunk));
    return {
      response,
      events: () => [...text.matchAll(/^data: (.*)\n\n/gm)].map(([, line]) => JSON.parse(line)),
    };
  }
  return { ...listener, url, post, subscribe };
}

async function server(handler) {
  const opened = http.createServer(handler).listen(0, '127.0.0.1');
  onTestFinished(() => void opened.close().closeAllConnections());
  await once(opened, 'listening');
  return `http://127.0.0.1:${opened.address().port}/hook`;
}

describe('from phones', () => {
  test('each event of two phones goes once, in order, to every outlet', async () => {
    const [hooked, packets, socket] = [[], [], createSocket('udp4').bind(0, '127.0.0.1')];
    onTestFinished(() => void socket.close());
    await once(
      socket.on('message', (bytes) => packets.push(fromBuffer(bytes))),
      'listening',
    );
    const hook = await server(
      async (request, response) => (hooked.push(await bodyOf(request)), response.end()),
    );
    const { post, subscribe, events } = await start(
      '--webhook',
      hook,
      '--osc',
      `127.0.0.1:${socket.address().port}`,
    );
    const stream = await subscribe();
    expect(stream.response.headers).toMatchObject({
      'content-type': 'text/event-stream',
      'access-control-allow-origin': '*',
    });
    const [first, second] = [event('circle'), event('squats', { type: 'repetition', count: 3 })];
    expect(Date.parse((await (await post([])).json()).now) - Date.now()).toBeGreaterThan(-30_000);
    await post([first, first]);
    await post([first, second]);
    await post([first], { source: 'phone-2' });
    const expected = [first, second, first].map((one, i) => ({
      ...one,
      source: i < 2 ? 'phone-1' : 'phone-2',
    }));
    for (const heard of [events, stream.events, () => hooked])
      await expect.poll(heard, PATIENT).toEqual(expected);
    await expect
      .poll(() => packets.map(({ address, args }) => [address, ...args.map(({ value }) => value)]), PATIENT)
      .toEqual([
        ['/kinemark/gesture', 'circle', 0.5],
        ['/kinemark/repetition', 'squats', 0.5, 3],
        ['/kinemark/gesture', 'circle', 0.5],
      ]);
  });

  test('each token does only its own job, and what is refused does nothing', async () => {
    const { post, subscribe, events, url } = await start();
    for (const token of ['reader', 'wrong']) expect((await post([event('a')], { token })).status).toBe(401);
    for (const token of ['sender', '']) expect((await subscribe(token)).response.statusCode).toBe(401);
    for (const wrong of [
      { id: 'a b' },
      { type: 'x' },
      { label: 'x'.repeat(81) },
      { time: 5 },
      { confidence: 2 },
    ])
      expect((await post([event('a'), event('b', wrong)])).status).toBe(400);
    for (const body of ['', 'null', '{"events":[]}']) expect((await post([], { body })).status).toBe(400);
    expect((await post([], { body: ' '.repeat(65_537) })).status).toBe(413);
    for (const path of ['/', '/slides']) {
      const page = await fetch(new URL(path, url));
      expect([page.status, /sender|reader/.test(await page.text())]).toEqual([200, false]);
    }
    await post([event('good')]);
    await expect.poll(() => labelsOf(events()), PATIENT).toEqual(['good']);
    expect(run(['listen', ...SERVING, '--read-token', 'sender']).stderr).toContain('must differ');
  });

  onPosix('a label reaches a command only as its environment, and the terminal only as text', async () => {
    const echo = 'printf "%s|" "$KINEMARK_TYPE" "$KINEMARK_LABEL" "$KINEMARK_COUNT" "$KINEMARK_SOURCE"; cat';
    const { post, said, events } = await start('--on', `$(touch x)=${echo}`, '--on', 'Circle=touch circled');
    const labels = ['circles', '\x1b[2J\x9b\u202e\n', '$(touch x)'];
    await post(labels.map((label) => event(label, { type: 'repetition', count: 2 })));
    await expect.poll(() => said.stderr, PATIENT).toContain('repetition|$(touch x)|2|phone-1|');
    expect(labelsOf(events())).toEqual(labels);
    expect(said.stdout).toMatch(/^[ -~\n]+$/);
    expect([existsSync(at('x')), existsSync(at('circled'))]).toEqual([false, false]);
    await post([event('circle')]);
    await expect.poll(() => existsSync(at('circled')), PATIENT).toBe(true);
  });

  test('what a proxy has held back is dropped, as is what is dated ahead', async () => {
    const { post, events, url } = await start();
    const proxy = await server(async (request, response) => {
      await sleep(2200);
      request.pipe(
        http.request(url, { method: 'POST', headers: request.headers }, (answer) => answer.pipe(response)),
      );
    });
    const body = JSON.stringify({ source: 'phone-1', events: [event('held')] });
    const answer = await fetch(proxy, { method: 'POST', headers: { authorization: 'Bearer sender' }, body });
    expect(await answer.json()).toEqual({ now: expect.any(String) });
    await post([event('old', ago(2500)), event('early', ago(-60_000)), event('fresh')]);
    await expect.poll(() => labelsOf(events()), PATIENT).toEqual(['fresh']);
  });

  test('a flood is refused, reported once, and then forgotten', async () => {
    const { post, events, said, subscribe } = await start();
    const flood = (length) => Array.from({ length }, () => event('flood'));
    expect((await post(flood(201))).status).toBe(429);
    const answers = await Promise.all([1, 2, 3].map(() => post(flood(150))));
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 429, 429]);
    await expect.poll(async () => (await post(flood(60))).status, PATIENT).toBe(200);
    await expect.poll(() => events().length, PATIENT).toBe(210);
    expect(said.stderr.match(/faster than the limit/g)).toHaveLength(1);
    const streams = await Promise.all(Array.from({ length: 101 }, () => subscribe()));
    expect(streams.filter(({ response }) => response.statusCode === 200)).toHaveLength(100);
  });

  onPosix('a webhook that hangs and commands that hang or fail hold up nothing else', async () => {
    const hang = 'echo >> started; while [ ! -e release ]; do sleep 0.2; done';
    onTestFinished(() => (write({ release: '' }), sleep(400)));
    const hook = await server(() => undefined);
    const { post, events, said } = await start(
      '--webhook',
      hook,
      '--on',
      `slow=${hang}`,
      '--on',
      'quick=exit 3',
    );
    await post(Array.from({ length: 30 }, () => event('slow')));
    await post([event('quick'), event('quick')]);
    await expect.poll(() => said.stderr, PATIENT).toMatch(/"quick" failed: it exited with 3[^]*webhook/);
    expect(events()).toHaveLength(32);
    expect(readFileSync(at('started'), 'utf8')).toHaveLength(4);
    expect(said.stderr.match(/warning/g)).toHaveLength(2);
  });

  test('after a restart the tokens are the same, and what was acted on is not again', async () => {
    const again = async () => {
      const listener = await listen(['--http', '--port', '0'], at('kept'));
      const tokens = [/listen\/(\w+)/, /token=(\w+)/].map((pattern) => pattern.exec(listener.said.stderr)[1]);
      const post = (events) =>
        fetch(`http://127.0.0.1:${listener.port}/events`, {
          method: 'POST',
          headers: { authorization: `Bearer ${tokens[0]}` },
          body: JSON.stringify({ source: 'phone-1', events }),
        });
      return { ...listener, tokens, post };
    };
    const first = await again();
    // Dated ahead as far as is allowed, so that it is still fresh after the restart.
    const acted = event('once', ago(-1900));
    await first.post([acted]);
    first.child.kill('SIGKILL');
    const second = await again();
    expect([second.tokens, new Set(second.tokens).size]).toEqual([first.tokens, 2]);
    await second.post([acted, event('next')]);
    await expect
      .poll(() => labelsOf([...first.events(), ...second.events()]), PATIENT)
      .toEqual(['once', 'next']);
  });

  test('it ends quietly when its output is closed', async () => {
    const { post, child, ended, said } = await start();
    child.stdout.destroy();
    await post([event('a')]).catch(() => undefined);
    expect([(await ended)[0], said.stderr.includes('error')]).toEqual([0, false]);
  });
});

describe('from rows', () => {
  /** As a board prints it: milliseconds, g with gravity in it, and degrees. */
  const rowsOf = (activity, seconds, fromMs) => {
    const { time, streams } = madeUpRecording(activity, { seconds, rateHz: 50 });
    return Array.from(time.subarray(1), (at, i) => {
      const acc = streams.acc.map((axis, a) => (axis[i] + streams.gravity[a][i]) / 9.80665);
      const values = [...acc, ...streams.gyro.map((axis) => (axis[i] * 180) / Math.PI)];
      return [fromMs + Math.round(1000 * at), ...values.map((value) => value.toFixed(3))].join();
    });
  };
  const ROWS = ['still', 'walking', 'jumping', 'running'].flatMap((activity, i) =>
    rowsOf(activity, 12, 12_000 * i),
  );
  const changes = (labels) => labels.filter((label, i) => label !== labels[i - 1]);
  const predicted = (...args) =>
    labelsOf(json('predict', '--live', ...args).recordings.flatMap(({ windows }) => windows));
  function hear(input, ...flags) {
    const { stdout, stderr, status } = run(['listen', '-', ...flags], { input });
    return {
      stderr,
      status,
      events: stdout
        .split('\n')
        .slice(0, -1)
        .map((line) => JSON.parse(line)),
    };
  }

  test('it answers while the pipe is open, says what it decided, and ends with the labels of predict --live', async () => {
    write({ 'rows.csv': ROWS.join('\n') });
    const { child, events, said, ended } = await listen(['-'], at('state'));
    child.stdin.write(`${ROWS.slice(0, 130).join('\n')}\n`);
    await expect.poll(events, PATIENT).toMatchObject([{ type: 'activity', source: 'stdin' }]);
    expect(said.stderr).toMatch(/time=1, acc_x=2[^]*milliseconds/);
    for (let row = 130; row < ROWS.length; row += 100) {
      child.stdin.write(`${ROWS.slice(row, row + 100).join('\n')}\n`);
      await sleep(20);
    }
    child.stdin.end();
    await ended;
    expect(labelsOf(events())).toEqual(changes(predicted('rows.csv')));
    expect(labelsOf(events())).toEqual(expect.arrayContaining(['walking', 'jumping']));
  });

  test('start-up text and garbled lines are counted, and a restart of the clock is a gap', () => {
    const [header, after] = ['time,ax,ay,az,gx,gy,gz', rowsOf('walking', 8, 0)];
    write({ 'clean.csv': [header, ...ROWS, ...after].join('\n') });
    const noisy = ROWS.flatMap(
      (row, i) => ({ 3: ['0.1,2', row], 700: ['1\xff,x,,', row], 900: [row.slice(2), row] })[i] ?? row,
    );
    const lines = [
      '\x00\x01boot',
      '.2,0.3,0.4,1',
      'IMU ready',
      header,
      'Calibrating',
      ...noisy,
      'IMU ready',
      ...after,
    ];
    const flags = ['--acc-unit', 'g', '--gyro-unit', 'deg/s'];
    const { events, stderr, status } = hear(lines.join('\r\n'), ...flags);
    expect(labelsOf(events)).toEqual(changes(predicted('clean.csv', ...flags)));
    expect([status, stderr]).toEqual([0, expect.stringContaining('Passed over 8 lines in all.')]);
  });

  test('it finds gestures beside activities, and counts each repetition', () => {
    write({
      'circle.csv': csvOfRecording(performance(['clockwise'], 1)),
      'chop.csv': csvOfRecording(performance(['chop'], 1)),
      'squats.csv': csvOfRecording(exercise([8])),
    });
    kinemark('train', 'circle.csv', 'chop.csv', '--recipe', 'template', '--out', 'gestures.json');
    const stream = csvOfRecording(performance(['chop', 'clockwise', 'chop'], 2));
    const { events } = hear(stream, '--model', 'starter', '--model', 'gestures.json');
    expect(labelsOf(events.filter(({ type }) => type === 'gesture'))).toEqual(['chop', 'clockwise', 'chop']);
    expect(events.some(({ type }) => type === 'activity')).toBe(true);
    kinemark('train', 'squats.csv', '--base', 'starter', '--out', 'squats.json');
    const set = hear(csvOfRecording(exercise([5], { seed: 5, restSeconds: 3 })), '--model', 'squats.json');
    expect(set.events.flatMap(({ count }) => count ?? [])).toEqual([1, 2, 3, 4, 5]);
    expect(hear('', '--model', 'starter', '--model', 'squats.json').stderr).toContain(
      'one model of activities',
    );
  });

  test('rows that cannot be read get their cause', () => {
    const untimed = ROWS.map((row) => row.replace(/^\d+,/, '')).join('\n');
    expect(hear(untimed)).toMatchObject({ status: 1, stderr: expect.stringContaining('--rate HZ') });
    expect(labelsOf(hear(untimed, '--rate', '50').events)).toContain('walking');
    expect(hear('hello\n')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('no rows of numbers'),
    });
  });
});
