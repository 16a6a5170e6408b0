import { createPrivateKey, X509Certificate } from 'node:crypto';
import { join } from 'node:path';
import { generate } from 'selfsigned';
import { keepPrivate, readPrivate, stateFolder } from './private-files';

export interface Certificate {
  key: string;
  cert: string;
}

const DAY_MS = 86_400_000;
// Apple's devices refuse a certificate that lasts much over two years.
const LIFE_DAYS = 365;
// So that it does not run out under a server that is left running.
const SPARE_DAYS = 7;

export const certificateFile = () => join(stateFolder(), 'certificate.pem');

/** Nothing if it is missing, damaged, about to expire, made for other addresses, or readable by other users. */
function readUsable(file: string, addresses: string[], now: number): Certificate | undefined {
  try {
    const pem = readPrivate(file) ?? '';
    const certificate = new X509Certificate(pem);
    const usable =
      Date.parse(certificate.validFrom) <= now &&
      Date.parse(certificate.validTo) > now + SPARE_DAYS * DAY_MS &&
      addresses.every((address) => certificate.checkIP(address)) &&
      certificate.checkPrivateKey(createPrivateKey(pem));
    return usable ? { key: pem, cert: pem } : undefined;
  } catch {
    return undefined;
  }
}

export async function makeCertificate(addresses: string[], now = Date.now()): Promise<Certificate> {
  const [DNS, IP] = [2, 7] as const;
  const altNames = [
    { type: DNS, value: 'localhost' },
    ...['127.0.0.1', ...addresses].map((ip) => ({ type: IP, ip })),
  ];
  const pems = await generate([{ name: 'commonName', value: 'Kinemark' }], {
    keyType: 'ec',
    algorithm: 'sha256',
    // A phone's clock may be a little behind.
    notBeforeDate: new Date(now - DAY_MS),
    notAfterDate: new Date(now + LIFE_DAYS * DAY_MS),
    extensions: [
      { name: 'extKeyUsage', serverAuth: true },
      { name: 'subjectAltName', altNames },
    ],
  });
  return { key: pems.private, cert: pems.cert };
}

/** The certificate in `file` while it serves, so that a phone is warned once. Otherwise a new one, kept there if it can be. */
export async function certificateFor(
  addresses: string[],
  file: string,
  now = Date.now(),
): Promise<{ certificate: Certificate; age: 'kept' | 'new' | 'not-kept' }> {
  const kept = readUsable(file, addresses, now);
  if (kept) return { certificate: kept, age: 'kept' };
  const certificate = await makeCertificate(addresses, now);
  const written = keepPrivate(file, `${certificate.key}\n${certificate.cert}\n`);
  return { certificate, age: written ? 'new' : 'not-kept' };
}
