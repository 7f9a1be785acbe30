-- AlterTable
ALTER TABLE "Act" ADD COLUMN "edits" TEXT, ADD COLUMN "loadedIn" INTEGER, ADD COLUMN "notLoaded" TEXT, ADD COLUMN "settled" TEXT;

-- CreateTable
CREATE TABLE "Rehearsal" (
    "irn" TEXT NOT NULL,
    "checklist" TEXT NOT NULL,
    "period" TEXT NOT NULL,
    "snapshotId" INTEGER NOT NULL,
    "law" INTEGER NOT NULL,
    "outcomes" JSONB NOT NULL,
    "report" TEXT NOT NULL,

    CONSTRAINT "Rehearsal_pkey" PRIMARY KEY ("irn","checklist","period")
);

-- AddForeignKey
ALTER TABLE "Rehearsal" ADD CONSTRAINT "Rehearsal_irn_fkey" FOREIGN KEY ("irn") REFERENCES "District"("irn") ON DELETE RESTRICT ON UPDATE CASCADE;
