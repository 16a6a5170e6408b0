import { once } from 'node:events';
import type { AddressInfo, Server } from 'node:net';
import { networkInterfaces } from 'node:os';
import { Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../../core/base/errors';
import { invitationIn, isToken, linkTo, studyIn } from '../../core/study/link';
import { builtApp } from '../built-app';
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

interface Flags {
  port: number;
  http?: boolean;
  collect?: string;
  token?: string;
  study?: string;
}

function token(text: string): string {
  if (isToken(text)) return text;
  throw new InvalidArgumentError('Use up to 256 ASCII letters, digits and signs, with no spaces.');
}

async function serve(flags: Flags): Promise<void> {
  if (flags.token !== undefined && flags.collect === undefined)
    throw new InputError('--token is for a collector. Add --collect DIR.');
  const study = flags.study === undefined ? undefined : studyIn(flags.study);
  const { appHandler, plainServer, secureServer } = await import('../app-server');
  const collecting =
    flags.collect === undefined
      ? undefined
      : await (await import('../collector/start')).startCollecting(flags.collect, flags.token);
  const handler = appHandler(builtApp(), collecting?.handler);
  const invitation = { study: flags.study && invitationIn(flags.study).study, token: collecting?.token };
  const purpose = [
    ...(study ? [`\n  Study:             ${study.name}`] : []),
    ...(collecting ? [`\n  Collecting into:   ${flags.collect}`] : []),
  ].join('');
  const announce = (port: number) =>
    print(
      `Kinemark is running. Press Ctrl+C to stop.\n${purpose}\n  On this computer:  ${linkTo(`http://localhost:${port}/`, invitation)}`,
    );
  if (flags.http) return announce(await listen(plainServer(handler), flags.port, '127.0.0.1'));

  // Making certificates takes a large library, which no other command should wait for.
  const [{ certificateFile, certificateFor }, { qrCodeOf }] = await Promise.all([
    import('../certificate'),
    import('../qr-code'),
  ]);
  const addresses = networkAddresses();
  const { certificate, age } = await certificateFor(addresses, certificateFile());
  if (age === 'not-kept')
    warn(`${certificateFile()} cannot be written, so a phone will warn again at each start.`);
  const port = await listen(secureServer(handler, certificate), flags.port);
  announce(port);

  const urls = (addresses.length > 0 ? addresses : ['localhost']).map((address) =>
    linkTo(`https://${address}:${port}/`, invitation),
  );
  print(`  On your phone:     ${urls.join(`\n${' '.repeat(21)}`)}\n`);
  print(qrCodeOf(urls[0]));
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
  .option('--collect <dir>', 'also receive trials from phones that scan the code, into this folder')
  .option('--token <t>', 'what a sender must show (default: a random one, kept for that folder)', token)
  .option('--study <link>', 'open this study on phones that scan the code')
  .action(serve);
