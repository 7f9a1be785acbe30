import type { Store } from '../store.js';

export const SCOPES = ['read', 'import', 'all'] as const;
export type Scope = (typeof SCOPES)[number];

export interface ApiToken {
  readonly digest: string;
  readonly userId: string;
  readonly name: string;
  readonly scope: Scope;
  /** Null for all of its person's districts. */
  readonly irn: string | null;
  readonly expiresAt: Date;
  readonly lastUsedAt: Date | null;
  /** Made under Account, and not on the server's command line. */
  readonly isSelfMade: boolean;
  /** The digest of the token that made it, with which it ends. */
  readonly madeWith: string | null;
}

export async function addToken({ db }: Store, token: Omit<ApiToken, 'lastUsedAt'>): Promise<void> {
  await db.apiToken.create({ data: token });
}

export async function findToken({ direct }: Store, digest: string): Promise<ApiToken | null> {
  const [token] = await direct.$queryRaw<ApiToken[]>`SELECT * FROM "ApiToken" WHERE digest = ${digest}`;
  return token ?? null;
}

/** The newest first. */
export async function tokensOf({ db }: Store, userId: string): Promise<ApiToken[]> {
  return (await db.apiToken.findMany({ where: { userId }, orderBy: { createdAt: 'desc' } })) as ApiToken[];
}

export async function markUsed({ db }: Store, digest: string): Promise<void> {
  await db.apiToken.updateMany({ where: { digest }, data: { lastUsedAt: new Date() } });
}

export async function deleteToken({ db }: Store, digest: string): Promise<void> {
  await db.apiToken.deleteMany({ where: { digest } });
}
