import type { Socket } from 'node:net';
import type { FastifyInstance } from 'fastify';
import { BadInput } from '../../domain/bad-input.js';
import type { UndoList } from '../undo-list.js';

export interface Address {
  readonly host: string;
  readonly port: number;
}

const DRAINING_MS = 30_000;

/** At the end it takes no more requests, and finishes those that it has. */
export async function listen(app: FastifyInstance, address: Address, undo: UndoList): Promise<string> {
  // Node would also wait for a connection that has sent nothing, as browsers keep, or whose upload has been refused.
  const requestsOn = new Map<Socket, number>();
  const count = (socket: Socket, more: number): void => {
    if (!socket.destroyed) requestsOn.set(socket, (requestsOn.get(socket) ?? 0) + more);
  };
  app.server.on('connection', (socket) =>
    count(
      socket.on('close', () => requestsOn.delete(socket)),
      0,
    ),
  );
  app.server.on('request', ({ socket }, response) => {
    count(socket, 1);
    response.on('close', () => count(socket, -1));
  });

  const url = await app.listen({ ...address }).catch((cause: unknown) => {
    throw new BadInput(`Closebell cannot listen on ${address.host}, port ${address.port}.`, [String(cause)]);
  });
  undo.add(async () => {
    const deadline = Date.now() + DRAINING_MS;
    const sweeping = setInterval(() => {
      for (const [socket, requests] of requestsOn)
        if (requests === 0 || Date.now() > deadline) socket.destroy();
    }, 50);
    await app.close().finally(() => clearInterval(sweeping));
  });
  return url;
}
