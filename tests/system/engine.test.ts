import { once } from 'node:events';
import { connect, createServer, type AddressInfo } from 'node:net';
import { ScheduleNotFoundError } from '@temporalio/client';
import { expect, inject, it, onTestFinished } from 'vitest';
import { Engine } from '../../src/services/engine.js';
import { eventually } from '../support/places.js';

/** A line to Temporal that can be cut and mended. */
async function aLine() {
  const [host, port] = inject('temporalAddress').split(':');
  const sockets = [];
  const hangUp = () => sockets.splice(0).forEach((socket) => socket.destroy());
  const line = { address: '', isCut: false, refused: 0, hangUp };
  const server = createServer((near) => {
    if (line.isCut) {
      line.refused++;
      near.destroy();
      return;
    }
    const far = connect(Number(port), host);
    for (const socket of [near, far]) sockets.push(socket.on('error', () => undefined));
    near.pipe(far).pipe(near);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => {
    hangUp();
    server.close();
  });
  line.address = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  return line;
}

it('lets a call that is waiting to be tried again finish, and only then closes', async () => {
  const line = await aLine();
  const engine = await Engine.connect({ address: line.address, namespace: 'default', taskQueue: 'closing' });
  line.isCut = true;
  line.hangUp();
  let answer;
  void engine.runNow('reminders').catch((cause) => (answer = cause));
  await eventually(() => expect(line.refused).toBeGreaterThan(0));

  await engine.close();
  line.isCut = false;
  // Only Temporal can say that it has no such schedule.
  await eventually(() => expect(answer).toBeInstanceOf(ScheduleNotFoundError));
  await expect(engine.runNow('reminders')).rejects.toMatchObject({
    cause: { message: 'Channel has been shut down' },
  });
});
