import { once } from 'node:events';
import type { AddressInfo, Server } from 'node:net';
import { networkInterfaces } from 'node:os';
import { fileURLToPath } from 'node:url';
import { Command, Option } from 'commander';
import { InputError } from '../../core/base/errors';
import { wholeNumber } from '../options';
import { print, warn } from '../terminal';

// Fixed, because a browser keeps the app's recordings under its address, port included.
const DEFAULT_PORT = 8642;
const VIRTUAL_INTERFACE = /^(docker|br-|veth|virbr|vmnet|vboxnet|utun|tun|tailscale|vEthernet)/i;

/** This computer's IPv4 addresses, with the one that a phone is likeliest to reach first. */
function networkAddresses(): string[] {
  return Object.entries(networkInterfaces())
    .sort(([a], [b]) => Number(VIRTUAL_INTERFACE.test(a)) - Number(VIRTUAL_INTERFACE.test(b)))
    .flatMap(([, addresses]) => addresses ?? [])
    .filter(({ family, internal }) => family === 'IPv4' && !internal)
    .map(({ address }) => address);
}

async function listen(server: Server, port: number, host?: string): Promise<number> {
  try {
    await once(server.listen(port, host), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (error) {
    const cause =
      (error as NodeJS.ErrnoException).code === 'EADDRINUSE' ? 'is already in use' : 'may not be used';
    throw new InputError(`Port ${port} ${cause}. Choose another with --port or PORT.`);
  }
}

async function serve(flags: { port: number; http?: boolean }): Promise<void> {
  const folder = fileURLToPath(new URL('../app', import.meta.url));
  const { plainServer, secureServer } = await import('../app-server');
  const announce = (port: number) =>
    print(`Kinemark is running. Press Ctrl+C to stop.\n\n  On this computer:  http://localhost:${port}/`);
  if (flags.http) return announce(await listen(plainServer(folder), flags.port, '127.0.0.1'));

  // Making certificates takes a large library, which no other command should wait for.
  const [{ certificateFile, certificateFor }, { renderUnicodeCompact }] = await Promise.all([
    import('../certificate'),
    import('uqr'),
  ]);
  const addresses = networkAddresses();
  const { certificate, age } = await certificateFor(addresses, certificateFile());
  if (age === 'not-kept')
    warn(`${certificateFile()} cannot be written, so a phone will warn again at each start.`);
  const port = await listen(secureServer(folder, certificate), flags.port);
  announce(port);

  const urls = (addresses.length > 0 ? addresses : ['localhost']).map(
    (address) => `https://${address}:${port}/`,
  );
  print(`  On your phone:     ${urls.join(`\n${' '.repeat(21)}`)}\n`);
  print(renderUnicodeCompact(urls[0], { border: 2 }).replace(/^/gm, '  '));
  print(
    addresses.length > 0
      ? `\nJoin the same Wi-Fi and scan the code. ${age === 'kept' ? 'A new phone' : 'The phone'} will warn of the certificate,\nwhich was made on this computer: choose to go on. Once open, the app works out of\nrange until its page is closed or reloaded.`
      : '\nThis computer is on no network, so a phone cannot reach it. Join one and start again.',
  );
}

export const serveCommand = new Command('serve')
  .description('serve the app to this computer and to phones on its network')
  .addOption(
    new Option('--port <n>', 'the port; 0 picks a free one')
      .env('PORT')
      .default(DEFAULT_PORT)
      .argParser(wholeNumber(0, 65_535)),
  )
  .option('--http', 'serve plain HTTP, to this computer only')
  .action(serve);
