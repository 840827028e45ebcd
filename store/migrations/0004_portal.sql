-- The portal's sign-in links and sessions. One without a user is an operator's.
CREATE TABLE portal_links (
    id           uuid PRIMARY KEY,
    user_id      uuid REFERENCES users ON DELETE CASCADE,
    secret_hash  bytea NOT NULL UNIQUE,
    expires_at   timestamptz NOT NULL
);
CREATE INDEX ON portal_links (user_id);

CREATE TABLE portal_sessions (
    id              uuid PRIMARY KEY,
    user_id         uuid REFERENCES users ON DELETE CASCADE,
    secret_hash     bytea NOT NULL UNIQUE,
    -- The consent text that was agreed to for a mailbox that is not connected yet.
    agreed_version  integer,
    expires_at      timestamptz NOT NULL
);
CREATE INDEX ON portal_sessions (user_id);
