-- A column named sealed_* is AES-256-GCM, bound to its table, column and row id.
-- A column named *_hash or fingerprint is a keyed hash, unless it says otherwise.

-- One row. The hash key is random and never changes, because fingerprints cannot be made again.
CREATE TABLE secrets (
    id               integer PRIMARY KEY CHECK (id = 1),
    current_key_id   bytea NOT NULL,
    retired_key_ids  bytea[] NOT NULL DEFAULT '{}',
    rotating         boolean NOT NULL DEFAULT false,
    sealed_hash_key  bytea NOT NULL
);

CREATE TABLE users (
    id           uuid PRIMARY KEY,
    name_hash    bytea NOT NULL UNIQUE,
    sealed_name  bytea NOT NULL,
    plan         text NOT NULL,
    created_at   timestamptz NOT NULL DEFAULT now()
);

CREATE TABLE tokens (
    id          uuid PRIMARY KEY,
    user_id     uuid NOT NULL REFERENCES users ON DELETE CASCADE,
    token_hash  bytea NOT NULL UNIQUE,
    created_at  timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX ON tokens (user_id);

CREATE TABLE workers (
    id              integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    host            text NOT NULL,
    pid             integer NOT NULL,
    key_ids         bytea[] NOT NULL,
    current_key_id  bytea NOT NULL,
    started_at      timestamptz NOT NULL DEFAULT now(),
    seen_at         timestamptz NOT NULL DEFAULT now(),
    expires_at      timestamptz NOT NULL
);

-- A withdrawal empties the sealed columns and keeps the row, so that a mailbox that is connected
-- again finds its held and restored mail.
CREATE TABLE mailboxes (
    id                 uuid PRIMARY KEY,
    user_id            uuid NOT NULL REFERENCES users ON DELETE CASCADE,
    address_hash       bytea NOT NULL,
    sealed_account     bytea,
    sealed_secret      bytea,
    provider           text NOT NULL,
    auth_method        text NOT NULL DEFAULT 'app_password',
    mode               text NOT NULL CHECK (mode IN ('delete', 'hold', 'log')),
    consent_version    integer,
    withdrawn_at       timestamptz,
    -- Both the holder and the revision must match for a worker to record anything. Each change
    -- of the holder or of a setting raises the revision.
    worker_id          integer REFERENCES workers ON DELETE SET NULL,
    revision           bigint NOT NULL DEFAULT 1,
    state              text NOT NULL DEFAULT 'connecting',
    notice             text,
    unprotected_since  timestamptz DEFAULT now(),
    refused_logins     integer NOT NULL DEFAULT 0,
    retry_at           timestamptz,
    created_at         timestamptz NOT NULL DEFAULT now(),
    UNIQUE (user_id, address_hash),
    CHECK (withdrawn_at IS NULL OR
           (consent_version IS NULL AND sealed_account IS NULL AND sealed_secret IS NULL))
);
CREATE INDEX ON mailboxes (worker_id);

CREATE TABLE cursors (
    mailbox_id   uuid NOT NULL REFERENCES mailboxes ON DELETE CASCADE,
    purpose      text NOT NULL CHECK (purpose IN ('watch', 'sweep')),
    folder_hash  bytea NOT NULL,
    uidvalidity  bigint NOT NULL,
    last_uid     bigint NOT NULL,
    moved_at     timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (mailbox_id, purpose, folder_hash)
);

-- Messages behind the cursor whose headers could not be read yet.
CREATE TABLE retries (
    mailbox_id   uuid NOT NULL REFERENCES mailboxes ON DELETE CASCADE,
    folder_hash  bytea NOT NULL,
    uidvalidity  bigint NOT NULL,
    uid          bigint NOT NULL,
    attempts     integer NOT NULL DEFAULT 1,
    retry_at     timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (mailbox_id, folder_hash, uidvalidity, uid)
);

CREATE TABLE rules (
    id           uuid PRIMARY KEY,
    user_id      uuid NOT NULL REFERENCES users ON DELETE CASCADE,
    kind         text NOT NULL CHECK (kind IN ('domain', 'display-name', 'keyword', 'allow')),
    text_hash    bytea NOT NULL,
    sealed_text  bytea NOT NULL,
    created_at   timestamptz NOT NULL DEFAULT clock_timestamp(),
    UNIQUE (user_id, kind, text_hash)
);

CREATE TABLE lists (
    id          uuid PRIMARY KEY,
    name        text NOT NULL UNIQUE,
    entries     integer NOT NULL,
    updated_at  timestamptz NOT NULL DEFAULT clock_timestamp()
);

-- No foreign key: checking one for each row would take most of an import's time.
CREATE TABLE list_entries (
    list_id  uuid NOT NULL,
    domain   text NOT NULL
);
CREATE INDEX ON list_entries (list_id);

-- One row for each blocked mail, written before anything is done to it.
CREATE TABLE activity (
    id              uuid PRIMARY KEY,
    seq             bigint GENERATED ALWAYS AS IDENTITY,
    user_id         uuid NOT NULL REFERENCES users ON DELETE CASCADE,
    mailbox_id      uuid NOT NULL REFERENCES mailboxes ON DELETE CASCADE,
    origin          text NOT NULL CHECK (origin IN ('watch', 'sweep')),
    folder_hash     bytea NOT NULL,
    uidvalidity     bigint NOT NULL,
    uid             bigint NOT NULL,
    fingerprint     bytea NOT NULL,
    sender_hash     bytea NOT NULL,
    sealed_mail     bytea NOT NULL,
    trigger_source  text NOT NULL,
    certain         boolean NOT NULL,
    score           integer NOT NULL,
    -- The rule or the imported list that decided. It may have been removed since.
    source_id       uuid,
    intent          text NOT NULL CHECK (intent IN ('delete', 'hold', 'log', 'purge', 'restore')),
    outcome         text NOT NULL CHECK (outcome IN
        ('pending', 'deleted', 'held', 'logged', 'restored', 'gone', 'marked', 'failed', 'skipped')),
    attempts        integer NOT NULL DEFAULT 0,
    held_until      timestamptz,
    -- When the holder must next see to this mail: to finish a removal, a restore or a purge.
    due_at          timestamptz,
    created_at      timestamptz NOT NULL DEFAULT now(),
    UNIQUE (mailbox_id, folder_hash, uidvalidity, uid)
);
CREATE UNIQUE INDEX ON activity (seq);
CREATE INDEX ON activity (user_id, seq);
CREATE INDEX ON activity (mailbox_id, fingerprint);
CREATE INDEX ON activity (mailbox_id, due_at) WHERE due_at IS NOT NULL;
CREATE INDEX ON activity (mailbox_id, source_id, created_at) WHERE source_id IS NOT NULL;
CREATE INDEX ON activity USING brin (created_at);

-- Restored mail. It outlives the activity row, because a restore is for good.
CREATE TABLE spared (
    mailbox_id   uuid NOT NULL REFERENCES mailboxes ON DELETE CASCADE,
    fingerprint  bytea NOT NULL,
    PRIMARY KEY (mailbox_id, fingerprint)
);

CREATE TABLE brakes (
    mailbox_id  uuid NOT NULL REFERENCES mailboxes ON DELETE CASCADE,
    source_id   uuid NOT NULL,
    since       timestamptz NOT NULL DEFAULT now(),
    released_at timestamptz,
    PRIMARY KEY (mailbox_id, source_id)
);

-- Counts and flags for every verdict, and no word of the mail.
CREATE TABLE samples (
    id              bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    user_id         uuid NOT NULL REFERENCES users ON DELETE CASCADE,
    activity_id     uuid,
    blocked         boolean NOT NULL,
    trigger_source  text NOT NULL,
    features        jsonb NOT NULL,
    created_at      timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX ON samples (user_id);
CREATE INDEX ON samples USING brin (created_at);

CREATE TABLE consent_log (
    id       uuid PRIMARY KEY,
    event    text NOT NULL CHECK (event IN ('grant', 'withdrawal')),
    version  integer,
    at       timestamptz NOT NULL DEFAULT clock_timestamp()
);

-- Who gave or withdrew a consent. Erasure clears this table and leaves the log.
CREATE TABLE consent_subjects (
    id          uuid PRIMARY KEY REFERENCES consent_log,
    user_id     uuid NOT NULL REFERENCES users ON DELETE CASCADE,
    mailbox_id  uuid NOT NULL,
    sealed_ip   bytea
);
CREATE INDEX ON consent_subjects (user_id);

CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION '% is append-only', TG_TABLE_NAME;
END $$;

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON consent_log
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
ALTER TABLE consent_log ENABLE ALWAYS TRIGGER append_only;
