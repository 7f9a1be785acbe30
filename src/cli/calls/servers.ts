import type { PartOptions } from '../commands/cluster.js';
import type { ServeOptions } from '../commands/serve.js';
import { LOOPBACK, USUAL_PORT } from '../embedded/ports.js';
import { dataOption, wholeNumber } from '../options.js';
import type { Call } from './call.js';

const port = wholeNumber(0, 65535);

function listening(command: Call): Call {
  return command
    .option('--host <address>', 'the address to listen on', LOOPBACK)
    .option('--metrics-port <number>', 'serve /metrics, /healthz and /readyz on this port', port);
}

export function serverCalls(cli: Call): void {
  listening(cli.command('serve'))
    .description('serve the pages and the API, and run the closes')
    .addOption(dataOption())
    .option('--port <number>', `the port; 0 takes any free one (default: ${USUAL_PORT} if it is free)`, port)
    .option('--sample', 'load an invented ITC into an empty installation')
    .example('Look round an invented ITC', 'closebell serve --sample')
    .example(
      'Behind an HTTPS proxy',
      'CLOSEBELL_URL=https://closebell.example.org closebell serve --data /srv/closebell --port 8049',
    )
    .action(async (options: ServeOptions) => (await import('../commands/serve.js')).serve(options));

  listening(cli.command('web'))
    .description('serve only the pages and the API, on outside servers; any number may run')
    .option('--port <number>', 'the port; 0 takes any free one', port, USUAL_PORT)
    .example(
      'With DATABASE_URL, TEMPORAL_ADDRESS, SMTP_URL, CLOSEBELL_URL and the key set',
      'closebell web --host 10.0.0.11 --port 8049 --metrics-port 9464',
    )
    .action(async (options: PartOptions & { port: number }) =>
      (await import('../commands/cluster.js')).web(options),
    );

  listening(cli.command('worker'))
    .description('only run the closes and send the mail, on outside servers; any number may run')
    .example('With the same settings as "closebell web"', 'closebell worker --metrics-port 9465')
    .action(async (options: PartOptions) => (await import('../commands/cluster.js')).worker(options));
}
