-- 749fdbaf9632b30a32f9bb487a2e6ec6984d6c4bc119796136b75fb99488e969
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
    CONSTRAINT mailboxes_check CHECK (((withdrawn_at IS NULL) OR ((consent_version IS NULL) AND (sealed_account IS NULL) AND (sealed_secret IS NULL)))),
    CONSTRAINT mailboxes_mode_check CHECK ((mode = ANY (ARRAY['delete'::text, 'hold'::text, 'log'::text])))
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
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES ('f0b64f2d-a4cf-491d-aa5b-be20da26ecc1', 1, '59ffe0f2-84dc-4808-bf91-ea406e1093a2', 'a8c0b305-cdcc-4435-a518-728d5ff598fc', 'watch', '\xa273c6d4c4086bc7786c9ef44f363979c0460623', 1798162893, 1, '\xf8246f3e17a2cad70553fe4199642338450f5e75', '\xee0bb40716dc33db50779f20dfc179d285f7c187', '\x01ddb970c1c8e76cce2c23c63c8d59689568f194e1da531bac992ef6a69f64d89210c3abd99d5fcd7414af56dd810ef39e2ada85029ce9d69d52328f50e5fe81a6ae3e7096eb3d7a9b6249578b31a7a8323bab776a13d7e6388b54bd6b5d3050a80035eb0e43e6dd771c1cb91fbf16830aeb5e573ace59d9a1058a0ae3b8f66e8553ab696f60ed1690f7aae3f08a21e693ef24950fab3194f137fca38b596a953d19d37fdbbdfc8e27237731ab283fc769a08045317a', 'score:100', true, 100, NULL, 'delete', 'deleted', 0, NULL, NULL, '2026-12-25 01:41:36.124724+00');
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES ('f225d0a6-2f51-46ee-9a88-e94cf6ad5352', 3, '59ffe0f2-84dc-4808-bf91-ea406e1093a2', 'a8c0b305-cdcc-4435-a518-728d5ff598fc', 'watch', '\xa273c6d4c4086bc7786c9ef44f363979c0460623', 1798162893, 3, '\xf6ff6d78bed4ffd17f3196cb39b1adc381b80b61', '\x8a7b6db1aca143dff1511ae54df7c80b8463fa3b', '\x01ddb970c1b8f18119afa9512cc01ee72b599e65c51c40c21090df127726579df5a06d2ef834063df3d6e7cd65e1ec88438c579961c40db9ec951039689fd3fc45cd0651697e7deffa2a7ed1a8ebf2ac536d518a83ff413975f82e2d0d0a54ceb4b6347eb5100a8ce7490f3e8d6b2f2a538237d4c17ea27c3b0d81321d1005974b907b57a89743c6b45c89bec88dba13fca0034305f4fcdae061630c524927fe5c112177e5b6888df766f0fc7387', 'domain', false, 100, NULL, 'hold', 'held', 0, '2027-01-24 01:41:36.11723+00', '2027-01-24 01:41:36.11723+00', '2026-12-25 01:41:36.124724+00');
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES ('7c417ccc-b2e6-459c-b556-a7c5f4ea5213', 2, '59ffe0f2-84dc-4808-bf91-ea406e1093a2', 'a8c0b305-cdcc-4435-a518-728d5ff598fc', 'watch', '\xa273c6d4c4086bc7786c9ef44f363979c0460623', 1798162893, 2, '\xe3c8925d0e563c5d9a8b7d6640b5449abde55785', '\x8a7b6db1aca143dff1511ae54df7c80b8463fa3b', '\x01ddb970c15d6b9a2c61f8115f38c9eb4f450db77837582057a7ee5661b3d5785561b9badcf4d9886ca1cd5fb7f58db5baef0fb89d04fe8ea2901881134dd919ea5448090a0b2f38e0add1858c66101c2dc437ac4d9eff440ad0bc43eb7541b0a5a51ab2de8b0dc657c89450a5fa2c38647fc11b9f4301c3d3e4c68f5f5482521b492aa6d207e9e4428bc20d15303a77a34b624fe6dbcb3d3909d4638316d02b56fc1ae4635143de3700679e1597', 'domain', false, 100, NULL, 'restore', 'restored', 0, '2027-01-24 01:41:36.11713+00', NULL, '2026-12-25 01:41:36.124724+00');
INSERT INTO public.consent_log VALUES ('43aa137d-e287-4aeb-89c3-844382499e32', 'grant', 1, '2026-12-25 01:41:35.757695+00');
INSERT INTO public.consent_subjects VALUES ('43aa137d-e287-4aeb-89c3-844382499e32', '59ffe0f2-84dc-4808-bf91-ea406e1093a2', 'a8c0b305-cdcc-4435-a518-728d5ff598fc', NULL);
INSERT INTO public.cursors VALUES ('a8c0b305-cdcc-4435-a518-728d5ff598fc', 'watch', '\x894d54c455bfbfbd73012f48d74b08d3f2569b3b', 1798162895, 0, '2026-12-25 01:41:36.153918+00');
INSERT INTO public.cursors VALUES ('a8c0b305-cdcc-4435-a518-728d5ff598fc', 'watch', '\xa273c6d4c4086bc7786c9ef44f363979c0460623', 1798162893, 5, '2026-12-25 01:41:36.467443+00');
INSERT INTO public.list_entries VALUES ('a6ccf304-33b5-44b4-923b-f735a584e575', 'listed.example');
INSERT INTO public.lists VALUES ('a6ccf304-33b5-44b4-923b-f735a584e575', 'a list', 1, '2026-12-25 01:41:35.676326+00');
INSERT INTO public.mailboxes VALUES ('a8c0b305-cdcc-4435-a518-728d5ff598fc', '59ffe0f2-84dc-4808-bf91-ea406e1093a2', '\x3793eda8c7fc598464f769b48fc1b88e6ff6323c', '\x01ddb970c11adf84e426d22478594619856c401015e71a3cf41ab173ad322379d7a7bce53313a2de3af767a91c20deaf9de42ab17410d4e87d6f1c9c2a71f71d17343bc482b42cb8a0ad3859ab34c256c7f1bdab857ebf2307f04eecd958e0f1178cae203ab4e0e6fb35738cb395c894aa0f5b7bea15e892e381e0f855f1c25ce0cc60a10c7f9f589fc36b8ba774c368f56e79beff698a65066ff1fd6e6c19f55cd0ffefec67b1198a49ecbb8887741adc0451b2d1ce7e45ed8f8894d6c2d87b351045b8e15944a89948aba5a59c6b2ca037b24c18b3ea1b863f2d356888b64d299361d0fdfc6a1e4d6d48daaa4d41df22565406c9ef13f8afc50b2625acbeb49293c08a9c872ffba30d92a383ce4993783517cec95abb27b8902ede3d6b7c675aa77f16b6cbdd8d009a8517987be15dd56fc58fe267e226d850f5d2f532146cc14425d86a5f768b0d842deb67154e6c02b1e74744ff7e708b2e0089240623c4c6a93f8684e9b587d9727b822ffaac10556cd1cc0d1449d5d4d799a18a9f74a4477cce13eda54072fb2d5a0f552ac99088eb5513ee778cd899595a14fbbb890c196c7de254a2547707ece04c0fd81dba4ae8cc825b97be779bfb00e7fad8404bc17cd635a402c7c08696fcb51f817989931acb2e29ef6b9a856373686b6d3ba1fc6c9e5e277e6f1d2c569eccfd1e5c641d394f246bd9c8a6b2e4fe8883ed6e8844c53d94060b2759ee1fba7653e86123d1e19100c094c56ad483c67141311b6b613125472cf01407be8a731a3f79a0693109661f135f27d9b5783beee492f24c065d25aed84352b5e9c275360d9af1e6433835091ad9e19c4ebea8ed103c2c63a2f65bf27ef8dc9c2d90f97420d6aa6a3ede2e977baf36995ef1241e4c3ece74eb60e94cc8b909447de64bb26a90ae92e24ed43264917dc5f15f2a57d9201457b55f319fd886e8fd5eb45a39c996eee776c5d17a11771e943d9c7eb5ecd8c764f6dc8999692976fd5aaf80cee8bb26e1233b0a0a5f28f202eb661cb0f839ca85eb2c6084e3d5b8b4acdfbe49a9eb59752cda7c7d77afede3e96acba3298893d80527e708747d3cab8e3cfee6766d7554845f8bc793c818eb3b6371f1911fa80d665bb2d49c87c45ac56f40ae05a7266f4b6a98a515dfdb1fc0571078e73ca5d1ad7cf9d318620f8dcfc89da8656255584d4f317261f6a70cb9fc9830799b0e022c2175d1895a', '\x01ddb970c1d16745c4e232a78dea9ef73474dace0d8594dc7d26d44a4ca08cd62b9d2cf4f79fa560ac9747d38107ac6d1296', 'other', 'app_password', 'delete', 1, NULL, NULL, 2, 'watching', NULL, NULL, 0, NULL, '2026-12-25 01:41:35.75182+00');
INSERT INTO public.rules VALUES ('728dfcbf-3241-474b-8c16-f2e3bf897652', '59ffe0f2-84dc-4808-bf91-ea406e1093a2', 'domain', '\xf8ece5cbf35aafb278a0f7a2dd3665aa5ae825ad', '\x01ddb970c1b1dbdb5110292400aa1ff44bbfcf0f0ca5993a63fe8d4b68ecbc78848a5684dea544b2606c6901cdec49beeccd', '2026-12-25 01:41:35.152882+00', false, false);
INSERT INTO public.rules VALUES ('4be4893a-a52d-4303-ad02-744f69384777', '59ffe0f2-84dc-4808-bf91-ea406e1093a2', 'display-name', '\xe57537f695fd5a99eb9ea8619ddcb6d165f1442c', '\x01ddb970c1f836346b97f7671f908fd350828273b24841bc2a0ccbfa68f2ae29f7cd6b201041e57b43', '2026-12-25 01:41:35.283672+00', false, false);
INSERT INTO public.rules VALUES ('80d2ab83-b9a3-4c12-bc0e-2512bec5df39', '59ffe0f2-84dc-4808-bf91-ea406e1093a2', 'keyword', '\x4c3f74e60f16f69c970552b1cd6133fa6de8958a', '\x01ddb970c1d76c72771046e476d34a9d041fceb8c50b58d7d1d0e9eeb9b3a162d8f3ee128f76e234acfe9783652ce87ccc9395b4', '2026-12-25 01:41:35.404261+00', false, false);
INSERT INTO public.samples OVERRIDING SYSTEM VALUE VALUES (1, '59ffe0f2-84dc-4808-bf91-ea406e1093a2', 'f0b64f2d-a4cf-491d-aa5b-be20da26ecc1', true, 'score:100', '{"offer": true, "score": 100, "urgency": false, "all_caps": false, "disguise": false, "brand_match": true, "style_flags": 0, "money_pattern": false, "random_tokens": false, "relay_decoded": false, "whitelist_hit": false, "domain_blocked": false, "keyword_hits_name": 1, "keyword_hits_domain": 0, "short_random_domain": false, "keyword_hits_subject": 2}', '2026-12-25 01:41:36.124724+00', NULL);
INSERT INTO public.samples OVERRIDING SYSTEM VALUE VALUES (2, '59ffe0f2-84dc-4808-bf91-ea406e1093a2', '7c417ccc-b2e6-459c-b556-a7c5f4ea5213', true, 'domain', '{"offer": false, "score": 100, "urgency": true, "all_caps": false, "disguise": false, "brand_match": true, "style_flags": 1, "money_pattern": false, "random_tokens": false, "relay_decoded": false, "whitelist_hit": false, "domain_blocked": true, "keyword_hits_name": 1, "keyword_hits_domain": 1, "short_random_domain": false, "keyword_hits_subject": 0}', '2026-12-25 01:41:36.124724+00', NULL);
INSERT INTO public.samples OVERRIDING SYSTEM VALUE VALUES (3, '59ffe0f2-84dc-4808-bf91-ea406e1093a2', 'f225d0a6-2f51-46ee-9a88-e94cf6ad5352', true, 'domain', '{"offer": false, "score": 100, "urgency": true, "all_caps": false, "disguise": false, "brand_match": true, "style_flags": 1, "money_pattern": false, "random_tokens": false, "relay_decoded": false, "whitelist_hit": false, "domain_blocked": true, "keyword_hits_name": 1, "keyword_hits_domain": 1, "short_random_domain": false, "keyword_hits_subject": 0}', '2026-12-25 01:41:36.124724+00', NULL);
INSERT INTO public.samples OVERRIDING SYSTEM VALUE VALUES (4, '59ffe0f2-84dc-4808-bf91-ea406e1093a2', NULL, false, 'no-signal', '{"offer": false, "score": 0, "urgency": false, "all_caps": false, "disguise": false, "brand_match": false, "style_flags": 0, "money_pattern": false, "random_tokens": false, "relay_decoded": false, "whitelist_hit": false, "domain_blocked": false, "keyword_hits_name": 0, "keyword_hits_domain": 0, "short_random_domain": false, "keyword_hits_subject": 0}', '2026-12-25 01:41:36.124724+00', NULL);
INSERT INTO public.schema_migrations VALUES (1, '2026-12-25 01:41:35.037829+00');
INSERT INTO public.schema_migrations VALUES (2, '2026-12-25 01:41:35.037829+00');
INSERT INTO public.schema_migrations VALUES (3, '2026-12-25 01:41:35.037829+00');
INSERT INTO public.schema_migrations VALUES (4, '2026-12-25 01:41:35.037829+00');
INSERT INTO public.schema_migrations VALUES (5, '2026-12-25 01:41:35.037829+00');
INSERT INTO public.schema_migrations VALUES (6, '2026-12-25 01:41:35.037829+00');
INSERT INTO public.secrets VALUES (1, '\xddb970c1', '{}', false, '\x01ddb970c1ccdcdaeead15e5f147e5e0af936cca6057f7e8aa87e5aff92b84f2b1f7d1d4f54e9b28e193345dcf3d2f5d12ea8a68f617744abfd1d3f863d8fcb9a0');
INSERT INTO public.spared VALUES ('a8c0b305-cdcc-4435-a518-728d5ff598fc', '\xe3c8925d0e563c5d9a8b7d6640b5449abde55785');
INSERT INTO public.tokens VALUES ('30c6c47b-b038-4b0d-9b8d-0249f55dafca', '7dd1847e-e343-4cbe-991c-92056ac26cde', '\xf58282d86620572b1870e94cf027b9b9066b897a', '2026-12-25 01:41:35.525594+00');
INSERT INTO public.users VALUES ('59ffe0f2-84dc-4808-bf91-ea406e1093a2', '\x861761c5591b14bff901e09fedd9fe79f9cda283', '\x01ddb970c1447cc663d094f023fe9a90158cdc61275e92c5eb84077589e2bc87dd236a38cedb31f30909', 'unlimited', '2026-12-25 01:41:35.129885+00', 0);
INSERT INTO public.users VALUES ('7dd1847e-e343-4cbe-991c-92056ac26cde', '\x4c90410a7af715455418c6412cd4ba11b8ce7fb9', '\x01ddb970c1922729f6ef53e085f85def79c133f3200ff32292320bad55110a20f8e406b0dc35cc66800aac7f', 'pro', '2026-12-25 01:41:35.523867+00', 0);
SELECT pg_catalog.setval('public.activity_seq_seq', 3, true);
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
CREATE INDEX samples_activity_id_idx ON public.samples USING btree (activity_id) WHERE (activity_id IS NOT NULL);
CREATE INDEX samples_created_at_idx ON public.samples USING brin (created_at);
CREATE INDEX samples_id_idx ON public.samples USING btree (id) WHERE (label IS NOT NULL);
CREATE INDEX samples_user_id_idx ON public.samples USING btree (user_id);
CREATE INDEX sign_ins_user_id_idx ON public.sign_ins USING btree (user_id);
CREATE INDEX submissions_user_id_idx ON public.submissions USING btree (user_id);
CREATE INDEX tokens_user_id_idx ON public.tokens USING btree (user_id);
CREATE TRIGGER append_only BEFORE DELETE OR UPDATE OR TRUNCATE ON public.consent_log FOR EACH STATEMENT EXECUTE FUNCTION public.refuse_change();
ALTER TABLE public.consent_log ENABLE ALWAYS TRIGGER append_only;
ALTER TABLE ONLY public.activity
    ADD CONSTRAINT activity_mailbox_id_fkey FOREIGN KEY (mailbox_id) REFERENCES public.mailboxes(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.activity
    ADD CONSTRAINT activity_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.brakes
    ADD CONSTRAINT brakes_mailbox_id_fkey FOREIGN KEY (mailbox_id) REFERENCES public.mailboxes(id) ON DELETE CASCADE;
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
