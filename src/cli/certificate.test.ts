import { X509Certificate } from 'node:crypto';
import { chmodSync, mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { certificateFor } from './certificate';

const HOME = ['192.0.2.1', '192.0.2.2'];
const YEAR_MS = 365 * 86_400_000;
const printOf = ({ certificate }) => new X509Certificate(certificate.cert).fingerprint256;

let folder, file, first;
beforeEach(async () => {
  folder = mkdtempSync(join(tmpdir(), 'kinemark-state-'));
  file = join(folder, 'kinemark', 'certificate.pem');
  first = await certificateFor(HOME, file);
});
afterEach(() => rmSync(folder, { recursive: true }));

test('is kept, private to its user, and used again while it covers the addresses', async () => {
  const again = await certificateFor(HOME.slice(1), file);
  expect([first.age, again.age, printOf(again)]).toEqual(['new', 'kept', printOf(first)]);
  expect([statSync(file).mode & 0o777, statSync(dirname(file)).mode & 0o777]).toEqual([0o600, 0o700]);
  expect(readdirSync(dirname(file))).toEqual(['certificate.pem']);
});

test.each([
  ['the address changes', () => [['192.0.2.9'], file]],
  ['it expires', () => [HOME, file, Date.now() + YEAR_MS]],
  ['its file is damaged', () => (writeFileSync(file, 'half a key'), [HOME, file])],
  ['others could read its key', () => (chmodSync(file, 0o644), [HOME, file])],
])('is renewed when %s', async (_, change) => {
  const given = change();
  const renewed = await certificateFor(...given);
  expect(printOf(renewed)).not.toBe(printOf(first));
  expect(printOf(await certificateFor(...given))).toBe(printOf(renewed));
  expect(statSync(file).mode & 0o777).toBe(0o600);
});

test('still serves where it cannot be kept', async () => {
  const { certificate, age } = await certificateFor(HOME, join(file, 'under-a-file.pem'));
  expect([age, new X509Certificate(certificate.cert).checkIP(HOME[0])]).toEqual(['not-kept', HOME[0]]);
});
