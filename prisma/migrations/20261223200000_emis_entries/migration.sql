-- CreateTable
CREATE TABLE "EmisEntry" (
    "id" SERIAL NOT NULL,
    "irn" TEXT NOT NULL,
    "record" TEXT NOT NULL,
    "content" TEXT NOT NULL,
    "removed" BOOLEAN NOT NULL,
    "enteredBy" TEXT NOT NULL,
    "enteredAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "EmisEntry_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "EmisEntry_irn_id_idx" ON "EmisEntry"("irn", "id");

-- AddForeignKey
ALTER TABLE "EmisEntry" ADD CONSTRAINT "EmisEntry_irn_fkey" FOREIGN KEY ("irn") REFERENCES "District"("irn") ON DELETE RESTRICT ON UPDATE CASCADE;
