-- 108224551f476b840ba610e53ad626d85c66eac891b7de30ad4c65f11284cb4e
SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE FUNCTION public.refuse_change() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    RAISE EXCEPTION '% is append-only', TG_TABLE_NAME;
END $$;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public.activity (
    id uuid NOT NULL,
    seq bigint NOT NULL,
    user_id uuid NOT NULL,
    mailbox_id uuid NOT NULL,
    origin text NOT NULL,
    folder_hash bytea NOT NULL,
    uidvalidity bigint NOT NULL,
    uid bigint NOT NULL,
    fingerprint bytea NOT NULL,
    sender_hash bytea NOT NULL,
    sealed_mail bytea NOT NULL,
    trigger_source text NOT NULL,
    certain boolean NOT NULL,
    score integer NOT NULL,
    source_id uuid,
    intent text NOT NULL,
    outcome text NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    held_until timestamp with time zone,
    due_at timestamp with time zone,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT activity_intent_check CHECK ((intent = ANY (ARRAY['delete'::text, 'hold'::text, 'log'::text, 'purge'::text, 'restore'::text]))),
    CONSTRAINT activity_origin_check CHECK ((origin = ANY (ARRAY['watch'::text, 'sweep'::text]))),
    CONSTRAINT activity_outcome_check CHECK ((outcome = ANY (ARRAY['pending'::text, 'deleted'::text, 'held'::text, 'logged'::text, 'restored'::text, 'gone'::text, 'marked'::text, 'failed'::text, 'skipped'::text])))
);
ALTER TABLE public.activity ALTER COLUMN seq ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.activity_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.brakes (
    mailbox_id uuid NOT NULL,
    source_id uuid NOT NULL,
    since timestamp with time zone DEFAULT now() NOT NULL,
    released_at timestamp with time zone
);
CREATE TABLE public.community (
    id uuid NOT NULL,
    kind text NOT NULL,
    text_hash bytea NOT NULL,
    sealed_text bytea NOT NULL,
    CONSTRAINT community_kind_check CHECK ((kind = ANY (ARRAY['domain'::text, 'display-name'::text])))
);
CREATE TABLE public.consent_log (
    id uuid NOT NULL,
    event text NOT NULL,
    version integer,
    at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    CONSTRAINT consent_log_event_check CHECK ((event = ANY (ARRAY['grant'::text, 'withdrawal'::text])))
);
CREATE TABLE public.consent_purposes (
    id uuid NOT NULL,
    purpose text NOT NULL,
    endpoint text NOT NULL,
    CONSTRAINT consent_purposes_purpose_check CHECK ((purpose = 'second_opinion'::text))
);
CREATE TABLE public.consent_subjects (
    id uuid NOT NULL,
    user_id uuid NOT NULL,
    mailbox_id uuid NOT NULL,
    sealed_ip bytea
);
CREATE TABLE public.cooldowns (
    id uuid NOT NULL,
    user_id uuid NOT NULL,
    kind text NOT NULL,
    status text NOT NULL,
    subject_hash bytea,
    sealed_change bytea,
    requested_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    due_at timestamp with time zone NOT NULL,
    CONSTRAINT cooldowns_status_check CHECK ((status = ANY (ARRAY['pending'::text, 'applied'::text, 'cancelled'::text])))
);
CREATE TABLE public.cursors (
    mailbox_id uuid NOT NULL,
    purpose text NOT NULL,
    folder_hash bytea NOT NULL,
    uidvalidity bigint NOT NULL,
    last_uid bigint NOT NULL,
    moved_at timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT cursors_purpose_check CHECK ((purpose = ANY (ARRAY['watch'::text, 'sweep'::text])))
);
CREATE TABLE public.list_entries (
    list_id uuid NOT NULL,
    domain text NOT NULL
);
CREATE TABLE public.lists (
    id uuid NOT NULL,
    name text NOT NULL,
    entries integer NOT NULL,
    updated_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL
);
CREATE TABLE public.mailboxes (
    id uuid NOT NULL,
    user_id uuid NOT NULL,
    address_hash bytea NOT NULL,
    sealed_account bytea,
    sealed_secret bytea,
    provider text NOT NULL,
    auth_method text DEFAULT 'app_password'::text NOT NULL,
    mode text NOT NULL,
    consent_version integer,
    withdrawn_at timestamp with time zone,
    worker_id integer,
    revision bigint DEFAULT 1 NOT NULL,
    state text DEFAULT 'connecting'::text NOT NULL,
    notice text,
    unprotected_since timestamp with time zone DEFAULT now(),
    refused_logins integer DEFAULT 0 NOT NULL,
    retry_at timestamp with time zone,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    look_inside boolean DEFAULT false NOT NULL,
    second_opinion_endpoint text,
    second_opinion_version integer,
    CONSTRAINT mailboxes_check CHECK (((withdrawn_at IS NULL) OR ((consent_version IS NULL) AND (sealed_account IS NULL) AND (sealed_secret IS NULL)))),
    CONSTRAINT mailboxes_check1 CHECK (((second_opinion_endpoint IS NULL) = (second_opinion_version IS NULL))),
    CONSTRAINT mailboxes_check2 CHECK (((withdrawn_at IS NULL) OR (second_opinion_endpoint IS NULL))),
    CONSTRAINT mailboxes_mode_check CHECK ((mode = ANY (ARRAY['delete'::text, 'hold'::text, 'log'::text])))
);
CREATE TABLE public.notice_addresses (
    id uuid NOT NULL,
    user_id uuid NOT NULL,
    sealed_address bytea NOT NULL,
    language text NOT NULL,
    confirmed boolean NOT NULL,
    code_hash bytea,
    guesses integer DEFAULT 0 NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.notice_codes (
    user_id uuid NOT NULL,
    address_hash bytea NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.notice_episodes (
    mailbox_id uuid NOT NULL,
    since timestamp with time zone NOT NULL,
    reason text NOT NULL,
    reason_since timestamp with time zone DEFAULT now() NOT NULL,
    over_since timestamp with time zone,
    told text[] DEFAULT '{}'::text[] NOT NULL,
    channels text[] DEFAULT '{}'::text[] NOT NULL
);
CREATE TABLE public.notice_texts (
    mailbox_id uuid NOT NULL,
    version integer NOT NULL
);
CREATE TABLE public.notices (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    seq bigint NOT NULL,
    user_id uuid NOT NULL,
    mailbox_id uuid NOT NULL,
    channel text NOT NULL,
    reason text,
    state text NOT NULL,
    since timestamp with time zone NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    due_at timestamp with time zone DEFAULT now() NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT notices_channel_check CHECK ((channel = ANY (ARRAY['webhook'::text, 'mail'::text])))
);
ALTER TABLE public.notices ALTER COLUMN seq ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.notices_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.rate_limits (
    user_id uuid NOT NULL,
    action text NOT NULL,
    used integer NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE public.retries (
    mailbox_id uuid NOT NULL,
    folder_hash bytea NOT NULL,
    uidvalidity bigint NOT NULL,
    uid bigint NOT NULL,
    attempts integer DEFAULT 1 NOT NULL,
    retry_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.rules (
    id uuid NOT NULL,
    user_id uuid NOT NULL,
    kind text NOT NULL,
    text_hash bytea NOT NULL,
    sealed_text bytea NOT NULL,
    created_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    is_web boolean DEFAULT false NOT NULL,
    in_body boolean DEFAULT false NOT NULL,
    CONSTRAINT rules_kind_check CHECK ((kind = ANY (ARRAY['domain'::text, 'display-name'::text, 'keyword'::text, 'allow'::text])))
);
CREATE TABLE public.samples (
    id bigint NOT NULL,
    user_id uuid NOT NULL,
    activity_id uuid,
    blocked boolean NOT NULL,
    trigger_source text NOT NULL,
    features jsonb NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    label text,
    CONSTRAINT samples_label_check CHECK ((label = ANY (ARRAY['wrong'::text, 'right'::text])))
);
ALTER TABLE public.samples ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.samples_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.schema_migrations (
    version integer NOT NULL,
    applied_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.secrets (
    id integer NOT NULL,
    current_key_id bytea NOT NULL,
    retired_key_ids bytea[] DEFAULT '{}'::bytea[] NOT NULL,
    rotating boolean DEFAULT false NOT NULL,
    sealed_hash_key bytea NOT NULL,
    CONSTRAINT secrets_id_check CHECK ((id = 1))
);
CREATE TABLE public.sign_ins (
    id uuid NOT NULL,
    user_id uuid NOT NULL,
    state_hash bytea NOT NULL,
    sealed_secret bytea NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE public.spared (
    mailbox_id uuid NOT NULL,
    fingerprint bytea NOT NULL
);
CREATE TABLE public.submissions (
    id uuid NOT NULL,
    user_id uuid NOT NULL,
    rule_id uuid NOT NULL,
    status text NOT NULL,
    created_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    CONSTRAINT submissions_status_check CHECK ((status = ANY (ARRAY['pending'::text, 'approved'::text, 'rejected'::text])))
);
CREATE TABLE public.tokens (
    id uuid NOT NULL,
    user_id uuid,
    token_hash bytea NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.users (
    id uuid NOT NULL,
    name_hash bytea NOT NULL,
    sealed_name bytea NOT NULL,
    plan text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    cooldown_seconds integer DEFAULT 0 NOT NULL
);
CREATE TABLE public.workers (
    id integer NOT NULL,
    host text NOT NULL,
    pid integer NOT NULL,
    key_ids bytea[] NOT NULL,
    current_key_id bytea NOT NULL,
    started_at timestamp with time zone DEFAULT now() NOT NULL,
    seen_at timestamp with time zone DEFAULT now() NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
ALTER TABLE public.workers ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.workers_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES ('0d04e210-d387-429f-9c58-7a1288acc95c', 1, 'dc6975e6-a0f3-45cf-b0d1-62b504b7c4a9', 'f3f5c5c4-0cac-4602-85d1-514cb30c0eb3', 'watch', '\x1f6dcebaada683f968553668a6abffe6984eb8b1', 1798164983, 1, '\x97176173baaa47f3fd9bb36cdef743262d7b659b', '\xa847fe0f657725e82c462c7a96eea6ff1676862e', '\x01ddb970c11d251067070ef12c04dc32c948474f70cd6c51787e7511c0272393ef6edfc95fcc93217a6d700630a161e7dfd2384534d7e5c1199f78eea509d936df102bef39045376285617d08d7320eeb8c2acda3b3245c087da1275b7cbe10bc69f7016c95c09bef55534c6b2dd87be211a062996f76e9a98fd03be8dd2d02ae7e42ca490fa0ebf9d0a4e2a98cd3817229142e588acbf6e0e232d63e8a924eb69da443bb1e48d07400eab770abd6ff4293ea2aa20a2', 'score:100', true, 100, NULL, 'delete', 'deleted', 0, NULL, NULL, '2026-12-25 02:16:26.42688+00');
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES ('ebbaac48-2eaf-4dbd-bb4e-49c71c0ff974', 3, 'dc6975e6-a0f3-45cf-b0d1-62b504b7c4a9', 'f3f5c5c4-0cac-4602-85d1-514cb30c0eb3', 'watch', '\x1f6dcebaada683f968553668a6abffe6984eb8b1', 1798164983, 3, '\x7d68ff1497ae5d4bca9f2a4bade8097cb8b1b9d4', '\xfbb3644f3def44e596d8086bb98618d6fe09c152', '\x01ddb970c12c1a1a04a74fac5bffd230a7b1d2bcb8358f574b896cb031dc46088f528f472bbeb241e862d47e9fc90c73c08c5f2e85130e26c7b88d6ceb2ed50bbd2dec03697a28446ede6a4a3f7048a23b2f2d9f4de8e2e1cc68fb27e7a03ae949aa86439277d6138dc0a3382ffeb79dbb3cca6be31ccb4780e5fa2024802cd55b60c1f9d157e170495d7155fc9417e2e698e0d18340555c15bf798caa63bc933e9a51db4de99d133df76f80a2f0', 'domain', false, 100, NULL, 'hold', 'held', 0, '2027-01-24 02:16:26.422128+00', '2027-01-24 02:16:26.422128+00', '2026-12-25 02:16:26.42688+00');
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES ('bd577c77-642a-4d16-8962-7f0d21b6dc22', 2, 'dc6975e6-a0f3-45cf-b0d1-62b504b7c4a9', 'f3f5c5c4-0cac-4602-85d1-514cb30c0eb3', 'watch', '\x1f6dcebaada683f968553668a6abffe6984eb8b1', 1798164983, 2, '\xaedf22eb78b002415499823d455126a31d8025c6', '\xfbb3644f3def44e596d8086bb98618d6fe09c152', '\x01ddb970c1c5ac80124921a6bed56e4a1c97f88614a68264dd5843e50681d983d2bf133c174db9c6277ebfc3b4e4effb6308dfcb5b43ea8185d80b5e2f5305e3a915fdaad42f5905f8fa0874c56782c2487a8e20465dc3062c68ac091d7a160d403e023e05e9c269c6cc99b0583162ff0d334a9117a25d9b43a655af715c199fb6282b709c49f6542c7fa47bf816cdc9fb78eb07193cb5c80b564a3712f6c85d47d76446d3e552c08263d6e4aca3', 'domain', false, 100, NULL, 'restore', 'restored', 0, '2027-01-24 02:16:26.422006+00', NULL, '2026-12-25 02:16:26.42688+00');
INSERT INTO public.consent_log VALUES ('b514b93c-d18f-4dfb-9778-8b3eadd9f0a9', 'grant', 1, '2026-12-25 02:16:26.121729+00');
INSERT INTO public.consent_subjects VALUES ('b514b93c-d18f-4dfb-9778-8b3eadd9f0a9', 'dc6975e6-a0f3-45cf-b0d1-62b504b7c4a9', 'f3f5c5c4-0cac-4602-85d1-514cb30c0eb3', NULL);
INSERT INTO public.cursors VALUES ('f3f5c5c4-0cac-4602-85d1-514cb30c0eb3', 'watch', '\xfb824edee2e5e4f391b38e2b555c714f9fc1eeed', 1798164985, 0, '2026-12-25 02:16:26.451475+00');
INSERT INTO public.cursors VALUES ('f3f5c5c4-0cac-4602-85d1-514cb30c0eb3', 'watch', '\x1f6dcebaada683f968553668a6abffe6984eb8b1', 1798164983, 5, '2026-12-25 02:16:26.77245+00');
INSERT INTO public.list_entries VALUES ('1dbfe6d4-76a6-4825-89ca-19e751f03e78', 'listed.example');
INSERT INTO public.lists VALUES ('1dbfe6d4-76a6-4825-89ca-19e751f03e78', 'a list', 1, '2026-12-25 02:16:26.038111+00');
INSERT INTO public.mailboxes VALUES ('f3f5c5c4-0cac-4602-85d1-514cb30c0eb3', 'dc6975e6-a0f3-45cf-b0d1-62b504b7c4a9', '\x1f0e7fad38f340d86ef99c478cb0121c790941f8', '\x01ddb970c135e0f79960bacc6558e3680556f478fe465b432eb81a29ae6a4a79e973bdc76308b17036d6280a030ad7e497bb863f4c121fdb9840f98d724aa8c5625d35fcf2bd72ddfbe1e4a52fdb8dd07aefa045dc923010c4be4fdcf1992b1d438752ca33149767791cb4a235df50a09304ba11d94494653093e38eeb96e242ff2ee281f014fe7c5187fb0fe8c5d8d57a39bbe8a69bd38b29d089617305e62cd8fb9401b45abf3ebb2a951fe500ab514a366ee00fa1f5d08e5bfc8565b6f65677c3da7827f162f2a7603a6fefe4c1e9e0d0ef8f31bae16c1f1199cd4abeb744c694f2d92e50e0b5552e5a13dae460568624fc8095cc4e33dd4b07beeaf7ea344bcbd837e2d5275ee9015808c4ba9a058a799a7400af8d6356fb193eedb9b8b1add606277ab32b493c69c9f4de8e985ba01b484ae39e565ec95bd5fbd10cb1f09f900606e4187e8718d1e8b74ded85c56aacb9a867d23d9e697206c0302d1b15a852106e4c0d597415f00d6002ceacc2b72e595bdeab3ae953f67f3f607286e03d7824fd498f784d7f52db2881e7d2c3bba0df2b5b0bfed2c9f23396ccb58b16e4099dbb78549815dcc0540cb5209ae8a6acc099ce85d2c8d6f4c7e17c21f26e189752c3901becf2f7d79297dae0dcfd4dd79ae77b8441514b04a0b140d96c5e198a95730135b20aec2d05bd1b3051a1f341039c63a158f88d50d08cda022a2ca555b06a014bf5c3c1d5c9cfdf996622b214085292c0cf6879e5eafc5c175b1696e6d1c33b91d84a82a0da8452469f14228e4bb68817590678ea69ca62ecc145e7798b1d4308c049ef83840785f68e75f60bfcaf1fe418f365510737e50c739dcc5c050cb88b326f84a22727bb17033e8fe2bf3f2a0c7fa8b9da28b66e5ffd786fce4864629003acc08c91e34b5fdf3eaefa462ceb919ec47d950572d710521a129b7f2ebb8fe89d14636934dd38499114336ca0adea04549752d5c3aa55073c18f413ae7a74cff5044c7b5602ad96291d3cfa5af70ada60487bf58fa5f0a07e17376b5f410b9e805dc6daf0054e058360f5a47d9ba7ad8aa58f9cf2b3c0c88eb3ff8431e99736255ced5da98d419f299d784af748d840fd05b9fe7530920fd993566be252d3598be3a3a12fb597d28b39d21bac6daa6ddb0bfc7fa0ff58a17fcebae8f55b537de77b130c806f663a11cb4f88d09ccc776eb957e53a4217445f3cab74bfd13d', '\x01ddb970c1b4b1f3787bfc99f036b7e2d795cd3c26ceac191b4781c022f18a72e30b86f64b6cb9e5c2e3281a62d6cc413c25', 'other', 'app_password', 'delete', 1, NULL, NULL, 2, 'watching', NULL, NULL, 0, NULL, '2026-12-25 02:16:26.115514+00', false, NULL, NULL);
INSERT INTO public.rules VALUES ('e2a3c9eb-8450-499e-85f3-18ace0f067bc', 'dc6975e6-a0f3-45cf-b0d1-62b504b7c4a9', 'domain', '\x0ea389abeeecc8d6c34fd715e3c14830355600ee', '\x01ddb970c17dd229436872cf6ba8fc616946815dc2d84bc26f6fc75fc466ad69de5201ef793c62576858d982ade0bb431e37', '2026-12-25 02:16:25.46756+00', false, false);
INSERT INTO public.rules VALUES ('4dbff7d6-3705-4052-8f33-a02b52327117', 'dc6975e6-a0f3-45cf-b0d1-62b504b7c4a9', 'display-name', '\x07d313ea87bdfa3ff6ed05edebf5268cd07dfc08', '\x01ddb970c1e5b50dab4cc806317f06906394deecc88f4faf86cd71325246cb16c779a2bca2625ef6ab', '2026-12-25 02:16:25.619442+00', false, false);
INSERT INTO public.rules VALUES ('ce6847e2-6fb4-4b29-956c-c0668e4db4dc', 'dc6975e6-a0f3-45cf-b0d1-62b504b7c4a9', 'keyword', '\x143647e3ee65d9ecfd8369d6bb6c05ab61d353ea', '\x01ddb970c1bf28ac853a89f8a1ce1de606b845ee35f6805d39d434d64ab64d30b2e928bb0553cbe9c64ca8b9d6385d7718020992', '2026-12-25 02:16:25.77628+00', false, false);
INSERT INTO public.samples OVERRIDING SYSTEM VALUE VALUES (1, 'dc6975e6-a0f3-45cf-b0d1-62b504b7c4a9', '0d04e210-d387-429f-9c58-7a1288acc95c', true, 'score:100', '{"offer": true, "score": 100, "urgency": false, "all_caps": false, "disguise": false, "brand_match": true, "style_flags": 0, "money_pattern": false, "random_tokens": false, "relay_decoded": false, "whitelist_hit": false, "domain_blocked": false, "keyword_hits_name": 1, "keyword_hits_domain": 0, "short_random_domain": false, "keyword_hits_subject": 2}', '2026-12-25 02:16:26.42688+00', NULL);
INSERT INTO public.samples OVERRIDING SYSTEM VALUE VALUES (2, 'dc6975e6-a0f3-45cf-b0d1-62b504b7c4a9', 'bd577c77-642a-4d16-8962-7f0d21b6dc22', true, 'domain', '{"offer": false, "score": 100, "urgency": true, "all_caps": false, "disguise": false, "brand_match": true, "style_flags": 1, "money_pattern": false, "random_tokens": false, "relay_decoded": false, "whitelist_hit": false, "domain_blocked": true, "keyword_hits_name": 1, "keyword_hits_domain": 1, "short_random_domain": false, "keyword_hits_subject": 0}', '2026-12-25 02:16:26.42688+00', NULL);
INSERT INTO public.samples OVERRIDING SYSTEM VALUE VALUES (3, 'dc6975e6-a0f3-45cf-b0d1-62b504b7c4a9', 'ebbaac48-2eaf-4dbd-bb4e-49c71c0ff974', true, 'domain', '{"offer": false, "score": 100, "urgency": true, "all_caps": false, "disguise": false, "brand_match": true, "style_flags": 1, "money_pattern": false, "random_tokens": false, "relay_decoded": false, "whitelist_hit": false, "domain_blocked": true, "keyword_hits_name": 1, "keyword_hits_domain": 1, "short_random_domain": false, "keyword_hits_subject": 0}', '2026-12-25 02:16:26.42688+00', NULL);
INSERT INTO public.samples OVERRIDING SYSTEM VALUE VALUES (4, 'dc6975e6-a0f3-45cf-b0d1-62b504b7c4a9', NULL, false, 'no-signal', '{"offer": false, "score": 0, "urgency": false, "all_caps": false, "disguise": false, "brand_match": false, "style_flags": 0, "money_pattern": false, "random_tokens": false, "relay_decoded": false, "whitelist_hit": false, "domain_blocked": false, "keyword_hits_name": 0, "keyword_hits_domain": 0, "short_random_domain": false, "keyword_hits_subject": 0}', '2026-12-25 02:16:26.42688+00', NULL);
INSERT INTO public.schema_migrations VALUES (1, '2026-12-25 02:16:25.224963+00');
INSERT INTO public.schema_migrations VALUES (2, '2026-12-25 02:16:25.224963+00');
INSERT INTO public.schema_migrations VALUES (3, '2026-12-25 02:16:25.224963+00');
INSERT INTO public.schema_migrations VALUES (4, '2026-12-25 02:16:25.224963+00');
INSERT INTO public.schema_migrations VALUES (5, '2026-12-25 02:16:25.224963+00');
INSERT INTO public.schema_migrations VALUES (6, '2026-12-25 02:16:25.224963+00');
INSERT INTO public.secrets VALUES (1, '\xddb970c1', '{}', false, '\x01ddb970c1d79509e5fd547eb5dd603993cedfa424556b991f9b20e17ed7371128027c008f2dd8dcdc593537405e992b24229a350ef1887f9fb2e0f1854dfb83c8');
INSERT INTO public.spared VALUES ('f3f5c5c4-0cac-4602-85d1-514cb30c0eb3', '\xaedf22eb78b002415499823d455126a31d8025c6');
INSERT INTO public.tokens VALUES ('2e6952ea-e32b-42e0-9958-3b7e6ece6f8c', '86973cac-c32c-496d-987b-9b11de810fd3', '\xfb9142158751975ac6107634b29715b55cf0ed69', '2026-12-25 02:16:25.895411+00');
INSERT INTO public.users VALUES ('dc6975e6-a0f3-45cf-b0d1-62b504b7c4a9', '\x19d620f5d200de4e97eb373ed049de50b891b647', '\x01ddb970c1b745087a792528b702eeccaf74b37f60fb9b9406e39a1d887982aaa63811753ac1aced68b3', 'unlimited', '2026-12-25 02:16:25.437206+00', 0);
INSERT INTO public.users VALUES ('86973cac-c32c-496d-987b-9b11de810fd3', '\x8b457555795bdcd984e434c068842817b94a8f51', '\x01ddb970c1e6e83bf65b1e5f09eda62921aa56f308ae50928617b2cb1d4bd9e291e17fe6c848b2b11259a657', 'pro', '2026-12-25 02:16:25.892672+00', 0);
SELECT pg_catalog.setval('public.activity_seq_seq', 3, true);
SELECT pg_catalog.setval('public.notices_seq_seq', 1, false);
SELECT pg_catalog.setval('public.samples_id_seq', 4, true);
SELECT pg_catalog.setval('public.workers_id_seq', 1, true);
ALTER TABLE ONLY public.activity
    ADD CONSTRAINT activity_mailbox_id_folder_hash_uidvalidity_uid_key UNIQUE (mailbox_id, folder_hash, uidvalidity, uid);
ALTER TABLE ONLY public.activity
    ADD CONSTRAINT activity_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.brakes
    ADD CONSTRAINT brakes_pkey PRIMARY KEY (mailbox_id, source_id);
ALTER TABLE ONLY public.community
    ADD CONSTRAINT community_kind_text_hash_key UNIQUE (kind, text_hash);
ALTER TABLE ONLY public.community
    ADD CONSTRAINT community_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.consent_log
    ADD CONSTRAINT consent_log_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.consent_purposes
    ADD CONSTRAINT consent_purposes_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.consent_subjects
    ADD CONSTRAINT consent_subjects_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.cooldowns
    ADD CONSTRAINT cooldowns_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.cooldowns
    ADD CONSTRAINT cooldowns_user_id_subject_hash_key UNIQUE (user_id, subject_hash);
ALTER TABLE ONLY public.cursors
    ADD CONSTRAINT cursors_pkey PRIMARY KEY (mailbox_id, purpose, folder_hash);
ALTER TABLE ONLY public.lists
    ADD CONSTRAINT lists_name_key UNIQUE (name);
ALTER TABLE ONLY public.lists
    ADD CONSTRAINT lists_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.mailboxes
    ADD CONSTRAINT mailboxes_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.mailboxes
    ADD CONSTRAINT mailboxes_user_id_address_hash_key UNIQUE (user_id, address_hash);
ALTER TABLE ONLY public.notice_addresses
    ADD CONSTRAINT notice_addresses_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.notice_addresses
    ADD CONSTRAINT notice_addresses_user_id_confirmed_key UNIQUE (user_id, confirmed);
ALTER TABLE ONLY public.notice_episodes
    ADD CONSTRAINT notice_episodes_pkey PRIMARY KEY (mailbox_id);
ALTER TABLE ONLY public.notice_texts
    ADD CONSTRAINT notice_texts_pkey PRIMARY KEY (mailbox_id);
ALTER TABLE ONLY public.notices
    ADD CONSTRAINT notices_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.rate_limits
    ADD CONSTRAINT rate_limits_pkey PRIMARY KEY (user_id, action);
ALTER TABLE ONLY public.retries
    ADD CONSTRAINT retries_pkey PRIMARY KEY (mailbox_id, folder_hash, uidvalidity, uid);
ALTER TABLE ONLY public.rules
    ADD CONSTRAINT rules_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.rules
    ADD CONSTRAINT rules_user_id_kind_text_hash_key UNIQUE (user_id, kind, text_hash);
ALTER TABLE ONLY public.samples
    ADD CONSTRAINT samples_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.schema_migrations
    ADD CONSTRAINT schema_migrations_pkey PRIMARY KEY (version);
ALTER TABLE ONLY public.secrets
    ADD CONSTRAINT secrets_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.sign_ins
    ADD CONSTRAINT sign_ins_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.sign_ins
    ADD CONSTRAINT sign_ins_state_hash_key UNIQUE (state_hash);
ALTER TABLE ONLY public.spared
    ADD CONSTRAINT spared_pkey PRIMARY KEY (mailbox_id, fingerprint);
ALTER TABLE ONLY public.submissions
    ADD CONSTRAINT submissions_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.submissions
    ADD CONSTRAINT submissions_rule_id_key UNIQUE (rule_id);
ALTER TABLE ONLY public.tokens
    ADD CONSTRAINT tokens_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.tokens
    ADD CONSTRAINT tokens_token_hash_key UNIQUE (token_hash);
ALTER TABLE ONLY public.users
    ADD CONSTRAINT users_name_hash_key UNIQUE (name_hash);
ALTER TABLE ONLY public.users
    ADD CONSTRAINT users_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.workers
    ADD CONSTRAINT workers_pkey PRIMARY KEY (id);
CREATE INDEX activity_created_at_idx ON public.activity USING brin (created_at);
CREATE INDEX activity_mailbox_id_due_at_idx ON public.activity USING btree (mailbox_id, due_at) WHERE (due_at IS NOT NULL);
CREATE INDEX activity_mailbox_id_fingerprint_idx ON public.activity USING btree (mailbox_id, fingerprint);
CREATE INDEX activity_mailbox_id_source_id_created_at_idx ON public.activity USING btree (mailbox_id, source_id, created_at) WHERE (source_id IS NOT NULL);
CREATE UNIQUE INDEX activity_seq_idx ON public.activity USING btree (seq);
CREATE INDEX activity_user_id_seq_idx ON public.activity USING btree (user_id, seq);
CREATE INDEX consent_subjects_user_id_idx ON public.consent_subjects USING btree (user_id);
CREATE INDEX cooldowns_due_at_idx ON public.cooldowns USING btree (due_at) WHERE (status = 'pending'::text);
CREATE INDEX list_entries_list_id_idx ON public.list_entries USING btree (list_id);
CREATE INDEX mailboxes_worker_id_idx ON public.mailboxes USING btree (worker_id);
CREATE INDEX notice_codes_address_hash_idx ON public.notice_codes USING btree (address_hash);
CREATE INDEX notice_codes_user_id_idx ON public.notice_codes USING btree (user_id);
CREATE INDEX notices_channel_due_at_idx ON public.notices USING btree (channel, due_at);
CREATE INDEX notices_mailbox_id_idx ON public.notices USING btree (mailbox_id);
CREATE INDEX notices_user_id_channel_seq_idx ON public.notices USING btree (user_id, channel, seq);
CREATE INDEX samples_activity_id_idx ON public.samples USING btree (activity_id) WHERE (activity_id IS NOT NULL);
CREATE INDEX samples_created_at_idx ON public.samples USING brin (created_at);
CREATE INDEX samples_id_idx ON public.samples USING btree (id) WHERE (label IS NOT NULL);
CREATE INDEX samples_user_id_idx ON public.samples USING btree (user_id);
CREATE INDEX sign_ins_user_id_idx ON public.sign_ins USING btree (user_id);
CREATE INDEX submissions_user_id_idx ON public.submissions USING btree (user_id);
CREATE INDEX tokens_user_id_idx ON public.tokens USING btree (user_id);
CREATE TRIGGER append_only BEFORE DELETE OR UPDATE OR TRUNCATE ON public.consent_log FOR EACH STATEMENT EXECUTE FUNCTION public.refuse_change();
ALTER TABLE public.consent_log ENABLE ALWAYS TRIGGER append_only;
CREATE TRIGGER append_only BEFORE DELETE OR UPDATE OR TRUNCATE ON public.consent_purposes FOR EACH STATEMENT EXECUTE FUNCTION public.refuse_change();
ALTER TABLE public.consent_purposes ENABLE ALWAYS TRIGGER append_only;
ALTER TABLE ONLY public.activity
    ADD CONSTRAINT activity_mailbox_id_fkey FOREIGN KEY (mailbox_id) REFERENCES public.mailboxes(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.activity
    ADD CONSTRAINT activity_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.brakes
    ADD CONSTRAINT brakes_mailbox_id_fkey FOREIGN KEY (mailbox_id) REFERENCES public.mailboxes(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.consent_purposes
    ADD CONSTRAINT consent_purposes_id_fkey FOREIGN KEY (id) REFERENCES public.consent_log(id);
ALTER TABLE ONLY public.consent_subjects
    ADD CONSTRAINT consent_subjects_id_fkey FOREIGN KEY (id) REFERENCES public.consent_log(id);
ALTER TABLE ONLY public.consent_subjects
    ADD CONSTRAINT consent_subjects_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.cooldowns
    ADD CONSTRAINT cooldowns_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.cursors
    ADD CONSTRAINT cursors_mailbox_id_fkey FOREIGN KEY (mailbox_id) REFERENCES public.mailboxes(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.mailboxes
    ADD CONSTRAINT mailboxes_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.mailboxes
    ADD CONSTRAINT mailboxes_worker_id_fkey FOREIGN KEY (worker_id) REFERENCES public.workers(id) ON DELETE SET NULL;
ALTER TABLE ONLY public.notice_addresses
    ADD CONSTRAINT notice_addresses_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.notice_codes
    ADD CONSTRAINT notice_codes_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.notice_episodes
    ADD CONSTRAINT notice_episodes_mailbox_id_fkey FOREIGN KEY (mailbox_id) REFERENCES public.mailboxes(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.notice_texts
    ADD CONSTRAINT notice_texts_mailbox_id_fkey FOREIGN KEY (mailbox_id) REFERENCES public.mailboxes(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.notices
    ADD CONSTRAINT notices_mailbox_id_fkey FOREIGN KEY (mailbox_id) REFERENCES public.mailboxes(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.notices
    ADD CONSTRAINT notices_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.rate_limits
    ADD CONSTRAINT rate_limits_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.retries
    ADD CONSTRAINT retries_mailbox_id_fkey FOREIGN KEY (mailbox_id) REFERENCES public.mailboxes(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.rules
    ADD CONSTRAINT rules_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.samples
    ADD CONSTRAINT samples_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.sign_ins
    ADD CONSTRAINT sign_ins_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.spared
    ADD CONSTRAINT spared_mailbox_id_fkey FOREIGN KEY (mailbox_id) REFERENCES public.mailboxes(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.submissions
    ADD CONSTRAINT submissions_rule_id_fkey FOREIGN KEY (rule_id) REFERENCES public.rules(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.submissions
    ADD CONSTRAINT submissions_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.tokens
    ADD CONSTRAINT tokens_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
