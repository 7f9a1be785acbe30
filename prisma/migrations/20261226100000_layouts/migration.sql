-- CreateTable
CREATE TABLE "LayoutVersion" (
    "id" SERIAL NOT NULL,
    "file" BYTEA NOT NULL,
    "layout" TEXT NOT NULL,
    "suppliedBy" TEXT NOT NULL,
    "suppliedAt" TIMESTAMPTZ(3) NOT NULL,
    "withdrawnBy" TEXT,
    "withdrawnAt" TIMESTAMPTZ(3),

    CONSTRAINT "LayoutVersion_pkey" PRIMARY KEY ("id")
);
