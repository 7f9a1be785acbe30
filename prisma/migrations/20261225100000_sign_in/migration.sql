ALTER TABLE "User" ADD COLUMN "isRemoved" BOOLEAN NOT NULL DEFAULT false;

ALTER TABLE "Session" ADD COLUMN "hasCode" BOOLEAN NOT NULL DEFAULT false, ADD COLUMN "newSecret" TEXT;

ALTER TABLE "Invitation" ADD COLUMN "isFirst" BOOLEAN NOT NULL DEFAULT true;

-- Tokens that there are keep all that they could do, for a year.
ALTER TABLE "ApiToken"
    ADD COLUMN "name" TEXT NOT NULL DEFAULT 'Command line',
    ADD COLUMN "scope" TEXT NOT NULL DEFAULT 'all',
    ADD COLUMN "irn" TEXT,
    ADD COLUMN "expiresAt" TIMESTAMPTZ(3) NOT NULL DEFAULT now() + interval '365 days',
    ADD COLUMN "lastUsedAt" TIMESTAMPTZ(3),
    ADD COLUMN "isSelfMade" BOOLEAN NOT NULL DEFAULT false;
ALTER TABLE "ApiToken"
    ALTER COLUMN "name" DROP DEFAULT,
    ALTER COLUMN "scope" DROP DEFAULT,
    ALTER COLUMN "expiresAt" DROP DEFAULT,
    ALTER COLUMN "isSelfMade" DROP DEFAULT;

CREATE TABLE "PasswordReset" (
    "digest" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "PasswordReset_pkey" PRIMARY KEY ("digest")
);

CREATE TABLE "Authenticator" (
    "userId" TEXT NOT NULL,
    "secret" TEXT NOT NULL,
    "lastStep" INTEGER NOT NULL,
    "recoveryCodes" TEXT[],

    CONSTRAINT "Authenticator_pkey" PRIMARY KEY ("userId")
);

CREATE TABLE "Identity" (
    "issuer" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "userId" TEXT NOT NULL,

    CONSTRAINT "Identity_pkey" PRIMARY KEY ("issuer","subject")
);

CREATE TABLE "Tally" (
    "key" TEXT NOT NULL,
    "tries" INTEGER NOT NULL,
    "endsAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Tally_pkey" PRIMARY KEY ("key")
);

CREATE UNIQUE INDEX "Identity_userId_issuer_key" ON "Identity"("userId", "issuer");

CREATE INDEX "Tally_endsAt_idx" ON "Tally"("endsAt");

ALTER TABLE "PasswordReset" ADD CONSTRAINT "PasswordReset_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Authenticator" ADD CONSTRAINT "Authenticator_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Identity" ADD CONSTRAINT "Identity_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;
