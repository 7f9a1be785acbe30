import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';

/** A line to a server on loopback, which can be cut and mended. */
export async function aLineTo(port: number) {
  const sockets = new Set<Socket>();
  const line = {
    port: 0,
    isCut: false,
    refused: 0,
    /** Each of the next connections is dropped once it has sent so many bytes, or such words. */
    drops: [] as (number | RegExp)[],
    dropped: 0,
    hangUp: () => sockets.forEach((socket) => socket.destroy()),
    close() {
      line.hangUp();
      server.close();
    },
  };
  const server = createServer({ noDelay: true }, (near) => {
    if (line.isCut) {
      line.refused++;
      near.destroy();
      return;
    }
    const far = connect({ port, host: '127.0.0.1', noDelay: true });
    for (const socket of [near, far]) {
      sockets.add(socket);
      socket.on('error', () => undefined).on('close', () => sockets.delete(socket));
    }
    near.on('close', () => far.end());
    far.on('close', () => near.end()).pipe(near);
    let left = line.drops.shift() ?? Infinity;
    near.on('data', (bytes) => {
      far.write(typeof left === 'number' ? bytes.subarray(0, left) : bytes);
      if (typeof left === 'number' ? (left -= bytes.length) > 0 : !left.test(bytes.toString())) return;
      line.dropped++;
      near.destroy();
    });
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  line.port = (server.address() as AddressInfo).port;
  return line;
}
