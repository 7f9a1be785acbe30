-- CreateTable
CREATE TABLE "ChecklistFile" (
    "version" INTEGER NOT NULL,
    "checklist" TEXT NOT NULL,
    "isOverlay" BOOLEAN NOT NULL,
    "irn" TEXT,
    "name" TEXT NOT NULL,
    "text" TEXT,
    "publishedBy" TEXT NOT NULL,
    "publishedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "ChecklistFile_pkey" PRIMARY KEY ("version")
);
