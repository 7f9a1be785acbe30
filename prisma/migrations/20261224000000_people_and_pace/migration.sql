-- AlterTable
ALTER TABLE "Mail" ADD COLUMN "html" TEXT;

-- AlterTable
ALTER TABLE "User" ADD COLUMN "digest" TEXT NOT NULL DEFAULT 'when-due',
ADD COLUMN "feedSalt" TEXT,
ADD COLUMN "notices" BOOLEAN NOT NULL DEFAULT true;

-- CreateTable
CREATE TABLE "Holiday" (
    "day" TEXT NOT NULL,
    "name" TEXT NOT NULL,

    CONSTRAINT "Holiday_pkey" PRIMARY KEY ("day")
);

-- CreateTable
CREATE TABLE "Recurrence" (
    "checklist" TEXT NOT NULL,
    "lead" INTEGER NOT NULL,
    "next" TEXT NOT NULL,

    CONSTRAINT "Recurrence_pkey" PRIMARY KEY ("checklist")
);

-- CreateTable
CREATE TABLE "Look" (
    "userId" TEXT NOT NULL,
    "closeId" TEXT NOT NULL,
    "step" TEXT NOT NULL,
    "result" TEXT NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Look_pkey" PRIMARY KEY ("userId","closeId","step","result")
);

-- CreateTable
CREATE TABLE "EnteredFigures" (
    "closeId" TEXT NOT NULL,
    "step" TEXT NOT NULL,
    "content" TEXT NOT NULL,
    "enteredBy" TEXT NOT NULL,

    CONSTRAINT "EnteredFigures_pkey" PRIMARY KEY ("closeId","step")
);

-- CreateTable
CREATE TABLE "StandIn" (
    "id" SERIAL NOT NULL,
    "irn" TEXT NOT NULL,
    "role" TEXT NOT NULL,
    "signerId" TEXT NOT NULL,
    "deputyId" TEXT NOT NULL,
    "from" TEXT NOT NULL,
    "to" TEXT NOT NULL,
    "namedAt" TIMESTAMPTZ(3) NOT NULL,
    "endedAt" TIMESTAMPTZ(3),

    CONSTRAINT "StandIn_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Invitation" (
    "userId" TEXT NOT NULL,
    "digest" TEXT NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Invitation_pkey" PRIMARY KEY ("userId")
);

-- CreateIndex
CREATE INDEX "Close_checklist_period_idx" ON "Close"("checklist", "period");

-- CreateIndex
CREATE INDEX "StandIn_deputyId_idx" ON "StandIn"("deputyId");

-- CreateIndex
CREATE UNIQUE INDEX "Invitation_digest_key" ON "Invitation"("digest");

-- AddForeignKey
ALTER TABLE "StandIn" ADD CONSTRAINT "StandIn_signerId_fkey" FOREIGN KEY ("signerId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "StandIn" ADD CONSTRAINT "StandIn_deputyId_fkey" FOREIGN KEY ("deputyId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Invitation" ADD CONSTRAINT "Invitation_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;
