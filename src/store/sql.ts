import type pg from 'pg';
import { remembered } from '../domain/remembered.js';
import { Prisma } from './generated/client.js';
import { digestOf } from './sealed/sealing.js';

/** Whatever takes SQL as Prisma does: its client, one of its transactions, or a `Direct`. */
export interface Sql {
  $queryRaw<Rows>(strings: TemplateStringsArray, ...values: unknown[]): Promise<Rows>;
  $executeRaw(strings: TemplateStringsArray, ...values: unknown[]): Promise<number>;
}

/**
 * Prisma's connections without Prisma, for the queries that every action and every run makes. Prisma takes several times as
 * long over a small query as PostgreSQL does, and a close makes two thousand.
 */
export interface Direct extends Sql {
  $transaction<Done>(work: (tx: Sql) => Promise<Done>): Promise<Done>;
}

/**
 * PostgreSQL takes longer to plan most queries than to run them, and plans a named one once. A long list of values is
 * seldom as long twice, so a statement with one stays nameless.
 */
export const nameOfStatement = remembered(
  (sql: string) => (sql.includes('$13') ? '' : digestOf(sql).slice(0, 32)),
  500,
);

/** The system's own errors are worded as Prisma words them, for `isOutage`. */
function fail(cause: unknown): never {
  const isOfNetwork = cause instanceof Error && 'code' in cause && /^E[A-Z_]+$/.test(String(cause.code));
  throw isOfNetwork
    ? Object.assign(new Error('PostgreSQL cannot be reached.', { cause }), { kind: 'DatabaseNotReachable' })
    : cause;
}

function sqlOn(client: pg.Pool | pg.PoolClient): Sql {
  function ask(strings: TemplateStringsArray, parts: unknown[]): Promise<pg.QueryResult> {
    const { text, values } = Prisma.sql(strings, ...parts);
    return client.query({ name: nameOfStatement(text), text, values }).catch(fail);
  }
  return {
    $queryRaw: async <Rows>(strings: TemplateStringsArray, ...parts: unknown[]) =>
      (await ask(strings, parts)).rows as Rows,
    $executeRaw: async (strings, ...parts) => (await ask(strings, parts)).rowCount ?? 0,
  };
}

export function directTo(pool: pg.Pool): Direct {
  // The query that is under way fails as well, and says why.
  const ignore = (): void => undefined;
  pool.on('error', ignore).on('connect', (client) => client.on('error', ignore));
  return {
    ...sqlOn(pool),
    async $transaction(work) {
      const client = await pool.connect().catch(fail);
      try {
        await client.query('BEGIN').catch(fail);
        const done = await work(sqlOn(client));
        await client.query('COMMIT').catch(fail);
        client.release();
        return done;
      } catch (cause) {
        // Closing the connection takes the transaction back, whatever state it is in.
        client.release(true);
        throw cause;
      }
    },
  };
}
