import { defineConfig } from 'prisma/config';

export default defineConfig({
  schema: 'prisma',
  migrations: { path: 'prisma/migrations' },
  // Only `prisma migrate dev` reads this. Closebell applies the migrations itself when it starts.
  datasource: { url: process.env.DATABASE_URL },
});
