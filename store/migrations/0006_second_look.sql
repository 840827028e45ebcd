-- The second opinion's consent holds only for the endpoint that its text named.
ALTER TABLE mailboxes
    ADD look_inside boolean NOT NULL DEFAULT false,
    ADD second_opinion_endpoint text,
    ADD second_opinion_version integer,
    ADD CHECK ((second_opinion_endpoint IS NULL) = (second_opinion_version IS NULL)),
    ADD CHECK (withdrawn_at IS NULL OR second_opinion_endpoint IS NULL);

-- Part of the consent log. An entry without a row here is about the mailbox's own consent.
CREATE TABLE consent_purposes (
    id        uuid PRIMARY KEY REFERENCES consent_log,
    purpose   text NOT NULL CHECK (purpose IN ('second_opinion')),
    endpoint  text NOT NULL
);

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON consent_purposes
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
ALTER TABLE consent_purposes ENABLE ALWAYS TRIGGER append_only;
