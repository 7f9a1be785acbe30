/** Tells a database that is away or full, which passes, from a fault. */

/** Prisma's codes for a server that is out of reach or too busy, and PostgreSQL's for one that is stopping or starting. */
const CODES = /^(P1001|P1002|P1008|P1017|P2024|P2028|P2034|P2037|08...|53...|57P0.|40P01)$/;
const FROM_THE_DRIVER =
  /^(Connection terminated|timeout exceeded when trying to connect|Client has encountered a connection error|Client was closed)/;
const KINDS = ['DatabaseNotReachable', 'ConnectionClosed', 'SocketTimeout', 'TooManyConnections'];

interface Layer {
  readonly name?: unknown;
  readonly code?: unknown;
  readonly originalCode?: unknown;
  readonly kind?: unknown;
  readonly message?: unknown;
  readonly cause?: unknown;
  readonly meta?: { readonly driverAdapterError?: unknown };
}

function layersOf(error: unknown): Layer[] {
  if (typeof error !== 'object' || error === null) return [];
  const layer: Layer = error;
  return [layer, ...[layer.cause, layer.meta?.driverAdapterError].flatMap(layersOf)];
}

export function isDiskFull(error: unknown): boolean {
  return layersOf(error).some(
    ({ code, originalCode }) => (originalCode ?? code) === '53100' || code === 'ENOSPC',
  );
}

export function isOutage(error: unknown): boolean {
  return layersOf(error).some(
    ({ name, code, originalCode, kind, message }) =>
      CODES.test(String(originalCode ?? code)) ||
      KINDS.includes(String(kind)) ||
      FROM_THE_DRIVER.test(String(message)) ||
      (String(name).startsWith('PrismaClient') && /^E[A-Z]+$/.test(String(code))),
  );
}
