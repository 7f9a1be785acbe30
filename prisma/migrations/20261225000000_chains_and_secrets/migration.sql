CREATE TABLE "Secret" (
    "name" TEXT NOT NULL,
    "sealed" BYTEA NOT NULL,

    CONSTRAINT "Secret_pkey" PRIMARY KEY ("name")
);

CREATE TABLE "Chain" (
    "name" TEXT NOT NULL,
    "head" TEXT NOT NULL,

    CONSTRAINT "Chain_pkey" PRIMARY KEY ("name")
);

-- Linking takes the key, so the rows that are there stay without until `closebell verify --adopt`.
ALTER TABLE "TrailEntry" ADD COLUMN "link" TEXT NOT NULL DEFAULT '';
ALTER TABLE "Disclosure" ADD COLUMN "link" TEXT NOT NULL DEFAULT '';
ALTER TABLE "Snapshot" ADD COLUMN "link" TEXT NOT NULL DEFAULT '';
ALTER TABLE "Act" ADD COLUMN "link" TEXT NOT NULL DEFAULT '';

CREATE FUNCTION is_amending() RETURNS boolean LANGUAGE sql STABLE AS $$
    SELECT coalesce(current_setting('closebell.amending', true), '') = 'on'
$$;

CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF is_amending() THEN RETURN NULL; END IF;
    RAISE EXCEPTION '"%" is append-only', TG_TABLE_NAME;
END $$;

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "TrailEntry" EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "Disclosure" EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "Snapshot" EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "Blob" EXECUTE FUNCTION refuse_change();
CREATE TRIGGER done_for_good BEFORE DELETE ON "Act" FOR EACH ROW WHEN (OLD.state = 'done' AND NOT is_amending())
    EXECUTE FUNCTION refuse_change();

-- A process that was left running through a rotation must store nothing under the old key.
CREATE FUNCTION refuse_old_key() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF is_amending() OR encode(substring(NEW.sealed FROM 2 FOR 8), 'hex')
        = (SELECT value ->> 'keyId' FROM "Setting" WHERE key = 'installation') THEN RETURN NEW; END IF;
    RAISE EXCEPTION 'The key has been rotated. Start this process again, with the new one.';
END $$;

CREATE TRIGGER current_key BEFORE INSERT ON "Blob" FOR EACH ROW EXECUTE FUNCTION refuse_old_key();
CREATE TRIGGER current_key BEFORE INSERT ON "UploadPart" FOR EACH ROW EXECUTE FUNCTION refuse_old_key();
CREATE TRIGGER current_key BEFORE INSERT ON "Secret" FOR EACH ROW EXECUTE FUNCTION refuse_old_key();
