-- CreateTable
CREATE TABLE "Upload" (
    "id" TEXT NOT NULL,
    "irn" TEXT NOT NULL,
    "madeBy" TEXT NOT NULL,
    "madeAt" TIMESTAMPTZ(3) NOT NULL,
    "contents" TEXT,

    CONSTRAINT "Upload_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "UploadPart" (
    "uploadId" TEXT NOT NULL,
    "digest" TEXT NOT NULL,
    "sealed" BYTEA NOT NULL,

    CONSTRAINT "UploadPart_pkey" PRIMARY KEY ("uploadId","digest")
);

-- CreateTable
CREATE TABLE "Mapping" (
    "id" SERIAL NOT NULL,
    "irn" TEXT,
    "file" TEXT NOT NULL,
    "savedBy" TEXT NOT NULL,
    "savedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Mapping_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "Upload_irn_idx" ON "Upload"("irn");

-- CreateIndex
CREATE INDEX "Mapping_irn_idx" ON "Mapping"("irn");

-- AddForeignKey
ALTER TABLE "Upload" ADD CONSTRAINT "Upload_irn_fkey" FOREIGN KEY ("irn") REFERENCES "District"("irn") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "UploadPart" ADD CONSTRAINT "UploadPart_uploadId_fkey" FOREIGN KEY ("uploadId") REFERENCES "Upload"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Mapping" ADD CONSTRAINT "Mapping_irn_fkey" FOREIGN KEY ("irn") REFERENCES "District"("irn") ON DELETE CASCADE ON UPDATE CASCADE;
