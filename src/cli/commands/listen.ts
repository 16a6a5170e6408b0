import { Argument, Command, InvalidArgumentError } from 'commander';
import { InputError } from '../../core/base/errors';
import { LIMITS } from '../../core/base/limits';
import { normaliseLabel, UNKNOWN } from '../../core/recording/labels';
import { commandOutlets, type Rule } from '../listener/commands';
import { lineOf, type Outlet } from '../listener/event';
import type { OscAddress } from '../listener/osc';
import { listenToRows, openRecognizers } from '../listener/rows';
import type { ListenerFlags } from '../listener/start';
import { overridesOf, withReading, type ReadingFlags } from '../options';
import { withServing } from '../serving-options';
import { print, warn } from '../terminal';
import { parseToken } from '../tokens';

interface Flags extends ListenerFlags, ReadingFlags {
  model?: string[];
  on?: Rule[];
  webhook?: URL;
  osc?: OscAddress;
}

function addRule(text: string, rules: Rule[] = []): Rule[] {
  const [, label = '', command = ''] = /^([^=]*)=(.*)$/s.exec(text) ?? [];
  if (label.trim() === '' || command.trim() === '' || [...label].length > LIMITS.labelCharacters)
    throw new InvalidArgumentError('Write it as LABEL=COMMAND.');
  return [...rules, { label: normaliseLabel(label), command }];
}

function parseWebhook(text: string): URL {
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return new URL(text);
  throw new InvalidArgumentError('Give an address that starts with http:// or https://.');
}

function parseOsc(text: string): OscAddress {
  const [, bracketed, plain, port] = /^(?:\[(.+)\]|([^\s:/]+)):(\d+)$/.exec(text) ?? [];
  if (Number(port) >= 1 && Number(port) <= 65_535) return { host: bracketed ?? plain, port: Number(port) };
  throw new InvalidArgumentError('Write it as HOST:PORT, such as 127.0.0.1:9000.');
}

async function listen(rows: '-' | undefined, flags: Flags, command: Command): Promise<void> {
  const { on: rules = [], webhook, osc } = flags;
  const overrides = overridesOf(flags);
  if (!rows && (flags.model || Object.values(overrides).some((value) => value !== undefined)))
    throw new InputError(
      '--model and the flags for reading are for rows: add -. A phone uses what it knows.',
    );
  const recognizers = rows ? await openRecognizers(flags.model) : [];
  const serves = !rows || command.getOptionValueSource('port') === 'cli';
  const known = [...recognizers.flatMap(({ model }) => model.labels), UNKNOWN];
  for (const { label } of serves ? [] : rules)
    if (!known.includes(label)) warn(`--on names "${label}", which is none of: ${known.join(', ')}.`);

  const outlets: Outlet[] = [
    (event) => print(lineOf(event)),
    ...(osc ? [await (await import('../listener/osc')).oscOutlet(osc)] : []),
    ...(webhook ? [(await import('../listener/webhook')).webhookOutlet(webhook)] : []),
    ...commandOutlets(rules),
  ];
  const emit: Outlet = (event) => outlets.forEach((outlet) => outlet(event));
  const stop = serves
    ? await (await import('../listener/start')).startListener(flags, outlets, emit)
    : undefined;
  if (rows) await listenToRows(recognizers, overrides, emit).finally(stop);
}

export const listenCommand = withReading(
  withServing(
    new Command('listen').description('print and pass on gestures and changes of activity, as they happen'),
  )
    .addArgument(
      new Argument('[-]', 'read rows from standard input, and serve only with --port').choices(['-']),
    )
    .option('--on <label=command>', 'run a command for each event with that label; repeatable', addRule)
    .option('--webhook <url>', 'post each event there as JSON', parseWebhook)
    .option('--osc <host:port>', 'send each event there as OSC', parseOsc)
    .option('--token <t>', 'what a sender must show (default: a random one, which is kept)', parseToken)
    .option('--read-token <r>', 'what a reader of the stream must show (default: the like)', parseToken)
    .option(
      '--model <model.json>',
      'for rows: one of activities, one of gestures, or both (default: the starter model)',
      (path, paths: string[] = []) => [...paths, path],
    ),
).action(listen);
