import { Option, type Command } from 'commander';
import { wholeNumber } from './options';

// Fixed, and the same for every command, because a browser keeps the app's data under its address, port included.
const DEFAULT_PORT = 8642;

export interface ServingFlags {
  port: number;
  http?: boolean;
}

export function withServing(command: Command): Command {
  return command
    .addOption(
      new Option('--port <n>', 'the port; 0 picks a free one')
        .env('PORT')
        .default(DEFAULT_PORT)
        .argParser(wholeNumber(0, 65_535)),
    )
    .option('--http', 'serve plain HTTP, to this computer only');
}
