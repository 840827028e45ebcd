-- Where a user wants notices mailed: one confirmed address, and one that waits for its code.
CREATE TABLE notice_addresses (
    id              uuid PRIMARY KEY,
    user_id         uuid NOT NULL REFERENCES users ON DELETE CASCADE,
    sealed_address  bytea NOT NULL,
    language        text NOT NULL,
    confirmed       boolean NOT NULL,
    code_hash       bytea,
    guesses         integer NOT NULL DEFAULT 0,
    created_at      timestamptz NOT NULL DEFAULT now(),
    UNIQUE (user_id, confirmed)
);

-- The codes that were mailed in the last day, so that nobody can be flooded with them.
CREATE TABLE notice_codes (
    user_id       uuid NOT NULL REFERENCES users ON DELETE CASCADE,
    address_hash  bytea NOT NULL,
    created_at    timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX ON notice_codes (user_id);
CREATE INDEX ON notice_codes (address_hash);

-- A mailbox's trouble, from when it is first seen until it has been over for a while.
CREATE TABLE notice_episodes (
    mailbox_id    uuid PRIMARY KEY REFERENCES mailboxes ON DELETE CASCADE,
    since         timestamptz NOT NULL,
    reason        text NOT NULL,
    reason_since  timestamptz NOT NULL DEFAULT now(),
    over_since    timestamptz,
    -- The reasons that a notice was made for, and the channels that have heard of one.
    told          text[] NOT NULL DEFAULT '{}',
    channels      text[] NOT NULL DEFAULT '{}'
);

-- The newest consent text that a notice was made for.
CREATE TABLE notice_texts (
    mailbox_id  uuid PRIMARY KEY REFERENCES mailboxes ON DELETE CASCADE,
    version     integer NOT NULL
);

-- The outbox. A notice is deleted once it is delivered.
CREATE TABLE notices (
    id          uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    seq         bigint GENERATED ALWAYS AS IDENTITY,
    user_id     uuid NOT NULL REFERENCES users ON DELETE CASCADE,
    mailbox_id  uuid NOT NULL REFERENCES mailboxes ON DELETE CASCADE,
    channel     text NOT NULL CHECK (channel IN ('webhook', 'mail')),
    -- Without a reason it says that the mailbox is protected again.
    reason      text,
    state       text NOT NULL,
    since       timestamptz NOT NULL,
    attempts    integer NOT NULL DEFAULT 0,
    due_at      timestamptz NOT NULL DEFAULT now(),
    created_at  timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX ON notices (user_id, channel, seq);
CREATE INDEX ON notices (channel, due_at);
CREATE INDEX ON notices (mailbox_id);
