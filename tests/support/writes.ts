import pg from 'pg';

const WATCH = `
  CREATE SCHEMA watch;
  CREATE TABLE watch.writes (id serial, "table" text, did text, "row" jsonb, columns text[]);
  CREATE FUNCTION watch.note() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
    INSERT INTO watch.writes ("table", did, "row", columns)
    SELECT TG_TABLE_NAME, TG_OP, coalesce(to_jsonb(NEW), to_jsonb(OLD)) - 'sealed',
      array(SELECT key FROM jsonb_each(to_jsonb(NEW)) WHERE value <> to_jsonb(OLD) -> key);
    RETURN NULL;
  END $$;
  DO $$ DECLARE name text; BEGIN
    FOR name IN SELECT tablename FROM pg_tables WHERE schemaname = 'public' LOOP
      EXECUTE format('CREATE TRIGGER watch AFTER INSERT OR UPDATE OR DELETE ON %I FOR EACH ROW EXECUTE FUNCTION watch.note()', name);
    END LOOP;
  END $$`;

/** Has PostgreSQL note each row that is written to any table, and for an update, which columns changed. */
export async function watchWrites(url: string) {
  const client = new pg.Client({ connectionString: url });
  await client.connect();
  await client.query(WATCH);
  return {
    sinceLastAsked: async () => (await client.query('DELETE FROM watch.writes RETURNING *')).rows,
    stop: () => client.end(),
  };
}
