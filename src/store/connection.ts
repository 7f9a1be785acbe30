import pg from 'pg';
import { BadInput } from '../domain/bad-input.js';

const NOT_PERMITTED = '42501';

/** Work on a connection of its own, for what Prisma cannot do. Unless it succeeds, nothing of it is kept. */
export async function inTransaction<T>(
  databaseUrl: string,
  mode: string,
  work: (client: pg.Client) => Promise<T>,
): Promise<T> {
  const client = new pg.Client({ connectionString: databaseUrl, connectionTimeoutMillis: 10_000 });
  // The query that is under way fails as well, and says why.
  client.on('error', () => undefined);
  await client.connect().catch((cause: unknown) => {
    throw new BadInput('PostgreSQL cannot be reached. If DATABASE_URL is set, check it.', [String(cause)]);
  });
  try {
    await client.query(`BEGIN ${mode}; SET LOCAL DateStyle = ISO`);
    const done = await work(client);
    await client.query('COMMIT');
    return done;
  } catch (cause) {
    if (!(cause instanceof pg.DatabaseError) || cause.code !== NOT_PERMITTED) throw cause;
    throw new BadInput('The user in DATABASE_URL must own the database and its schema.', [cause.message]);
  } finally {
    await client.end();
  }
}
