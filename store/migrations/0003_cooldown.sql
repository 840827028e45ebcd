ALTER TABLE users ADD cooldown_seconds integer NOT NULL DEFAULT 0;

-- Changes that weaken protection, and wait. Once one has ended, only its kind and times are kept.
CREATE TABLE cooldowns (
    id             uuid PRIMARY KEY,
    user_id        uuid NOT NULL REFERENCES users ON DELETE CASCADE,
    kind           text NOT NULL,
    status         text NOT NULL CHECK (status IN ('pending', 'applied', 'cancelled')),
    subject_hash   bytea,
    sealed_change  bytea,
    requested_at   timestamptz NOT NULL DEFAULT clock_timestamp(),
    due_at         timestamptz NOT NULL,
    UNIQUE (user_id, subject_hash)
);
CREATE INDEX ON cooldowns (due_at) WHERE status = 'pending';
