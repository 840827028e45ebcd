-- A token without a user is an operator's.
ALTER TABLE tokens ALTER user_id DROP NOT NULL;

ALTER TABLE rules
    ADD is_web boolean NOT NULL DEFAULT false,
    ADD in_body boolean NOT NULL DEFAULT false;

ALTER TABLE samples ADD label text CHECK (label IN ('wrong', 'right'));
CREATE INDEX ON samples (activity_id) WHERE activity_id IS NOT NULL;
CREATE INDEX ON samples (id) WHERE label IS NOT NULL;

-- A rule that its owner has offered to the community list. It goes when the rule goes.
CREATE TABLE submissions (
    id          uuid PRIMARY KEY,
    user_id     uuid NOT NULL REFERENCES users ON DELETE CASCADE,
    rule_id     uuid NOT NULL UNIQUE REFERENCES rules ON DELETE CASCADE,
    status      text NOT NULL CHECK (status IN ('pending', 'approved', 'rejected')),
    created_at  timestamptz NOT NULL DEFAULT clock_timestamp()
);
CREATE INDEX ON submissions (user_id);

-- Nothing here leads to a submitter: no id of theirs, and no time.
CREATE TABLE community (
    id           uuid PRIMARY KEY,
    kind         text NOT NULL CHECK (kind IN ('domain', 'display-name')),
    text_hash    bytea NOT NULL,
    sealed_text  bytea NOT NULL,
    UNIQUE (kind, text_hash)
);

-- OAuth sign-ins between their start and their callback.
CREATE TABLE sign_ins (
    id             uuid PRIMARY KEY,
    user_id        uuid NOT NULL REFERENCES users ON DELETE CASCADE,
    state_hash     bytea NOT NULL UNIQUE,
    sealed_secret  bytea NOT NULL,
    expires_at     timestamptz NOT NULL
);
CREATE INDEX ON sign_ins (user_id);

CREATE TABLE rate_limits (
    user_id     uuid NOT NULL REFERENCES users ON DELETE CASCADE,
    action      text NOT NULL,
    used        integer NOT NULL,
    expires_at  timestamptz NOT NULL,
    PRIMARY KEY (user_id, action)
);
