import { fileURLToPath } from 'node:url';
import { DefaultLogger, NativeConnection, Runtime, Worker } from '@temporalio/worker';
import { WORKER_SETTINGS } from '../../dist/worker/worker.js';

/** The baseline's worker: a process of its own, as Closebell's is, with the same settings. */

const [address, taskQueue = ''] = process.argv.slice(2);
Runtime.install({ logger: new DefaultLogger('ERROR') });
const worker = await Worker.create({
  ...WORKER_SETTINGS,
  connection: await NativeConnection.connect({ address }),
  taskQueue,
  workflowsPath: fileURLToPath(new URL('workflow.js', import.meta.url)),
  activities: { nothing: () => Promise.resolve() },
});
console.log('ready');
await worker.run();
process.exit(0);
