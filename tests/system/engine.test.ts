import { ScheduleNotFoundError } from '@temporalio/client';
import { expect, inject, it, onTestFinished } from 'vitest';
import { Engine } from '../../src/services/engine.js';
import { aLineTo } from '../support/line.js';
import { eventually } from '../support/places.js';

it('lets a call that is waiting to be tried again finish, and only then closes', async () => {
  const line = await aLineTo(Number(inject('temporalAddress').split(':')[1]));
  onTestFinished(line.close);
  const engine = await Engine.connect({
    connection: { address: `127.0.0.1:${line.port}` },
    namespace: 'default',
    taskQueue: 'closing',
  });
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
