import type { Command } from 'commander';
import type { PartOptions } from '../commands/cluster.js';
import type { ServeOptions } from '../commands/serve.js';
import { LOOPBACK, USUAL_PORT } from '../embedded/ports.js';
import { dataOption, wholeNumber } from './options.js';

const port = wholeNumber(0, 65535);

function listening(command: Command): Command {
  return command
    .option('--host <address>', 'the address to listen on', LOOPBACK)
    .option('--metrics-port <number>', 'serve /metrics, /healthz and /readyz on this port', port);
}

export function serverCalls(cli: Command): void {
  listening(cli.command('serve'))
    .description('serve the pages and the API, and run the closes')
    .addOption(dataOption())
    .option('--port <number>', `the port; 0 takes any free one (default: ${USUAL_PORT} if it is free)`, port)
    .option('--sample', 'load an invented ITC into an empty installation')
    .action(async (options: ServeOptions) => (await import('../commands/serve.js')).serve(options));

  listening(cli.command('web'))
    .description('serve only the pages and the API, on outside servers; any number may run')
    .option('--port <number>', 'the port; 0 takes any free one', port, USUAL_PORT)
    .action(async (options: PartOptions & { port: number }) =>
      (await import('../commands/cluster.js')).web(options),
    );

  listening(cli.command('worker'))
    .description('only run the closes and send the mail, on outside servers; any number may run')
    .action(async (options: PartOptions) => (await import('../commands/cluster.js')).worker(options));
}
