-- f8f9e9d46109177bf5aa65e3124a42d87c138352e33b51f63c6af4d3c463f052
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
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES ('34ad5511-f37b-40e9-a6eb-78320dffea64', 1, '6e77d768-30a9-4afb-be19-a96758b5ac0a', '43e5a00b-4c49-461b-b56d-7d18337d9fff', 'watch', '\x0446cae305d422af4242126708ff8a80de59632b', 1798162781, 1, '\xfc4d53774970fb8f210f8b1b9ecfb519b9e678b4', '\xc951e914958e1ac9ee92708138397278e70fd41b', '\x01ddb970c16888ad7c894f9bdd900e9272624ca9a51a6bf764590480dc4f9b9795be65c6999e5c65eb2a9bc0fa6eb81c7220ffcb1aabe3b0c0f02e477dbef8e0d9b2e047bf3d96817f4b3782ce8c49a6a2ee1aa16f3892db51d237f07eba6dd94b8fbd8143bab3e7b236465e19f2a5a192777fd4e7bc5da9cda416b406863e38dcf7039eded96a53738a0907a4ca6c7b47ec24b350df6ddf0c7b59373ccbde6099855ed2281a34527cf831d8367d07710e1934e8e9f5', 'score:100', true, 100, NULL, 'delete', 'deleted', 0, NULL, NULL, '2026-12-25 01:39:43.545248+00');
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES ('0656c4bd-d54c-44a6-a494-ae9b2f22c074', 3, '6e77d768-30a9-4afb-be19-a96758b5ac0a', '43e5a00b-4c49-461b-b56d-7d18337d9fff', 'watch', '\x0446cae305d422af4242126708ff8a80de59632b', 1798162781, 3, '\xe6e236a8bf026394d18841b77f834cba1a352ec5', '\xa7550be980bb2a3622add5c8698b163586133028', '\x01ddb970c136025af7726b67eec00c9eda6bbc867297fa82adb20047280db2c2cd7dcd39026fcfb5f96d70762a558e23a6dc4599b33eb0ca6254b1b3234919cd8f056716521cd9eb3d9813c4f515dca8fd593db84b9837fade11d440652abffa2c25487dc713578f14db0a7fde411b5f610d2d0e0192dcb998045da5213a1e055a9c8de4618e91b2958796f2a9a7f3269869a35574a76fa1c207eec9fe69ee7db923456738ac4d9a8f7aeb130bb2', 'domain', false, 100, NULL, 'hold', 'held', 0, '2027-01-24 01:39:43.536962+00', '2027-01-24 01:39:43.536962+00', '2026-12-25 01:39:43.545248+00');
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES ('8436e758-0a42-477d-b561-e6deca5e11ab', 2, '6e77d768-30a9-4afb-be19-a96758b5ac0a', '43e5a00b-4c49-461b-b56d-7d18337d9fff', 'watch', '\x0446cae305d422af4242126708ff8a80de59632b', 1798162781, 2, '\x1789118e68b43588ce799da03a7a7c793110a15f', '\xa7550be980bb2a3622add5c8698b163586133028', '\x01ddb970c16fb02a0e5492da0e99751e2ed758843eb9b72d2fa3007725bcb3238739a65f6d2504d2bafbeae861ce95bd3fd861985c9fcb4dad41ba70d9e1c919cbee91b959c08cac7945505e15a95e65ca4890fb4e46082a447baf547a40ab3a12338383cbc25f9cbd96efcaa49424824b1da79320a8c130a398c9f945a2582898555a6e5805704faf9bfbc1d0967f5d2465cc3931ce2d73b529b0fb1c8a1d277849ab50e99251a031324b00f45e', 'domain', false, 100, NULL, 'restore', 'restored', 0, '2027-01-24 01:39:43.536899+00', NULL, '2026-12-25 01:39:43.545248+00');
INSERT INTO public.consent_log VALUES ('b067fae1-32f8-4c6e-aecf-ab2af6f4f3bb', 'grant', 1, '2026-12-25 01:39:43.216648+00');
INSERT INTO public.consent_subjects VALUES ('b067fae1-32f8-4c6e-aecf-ab2af6f4f3bb', '6e77d768-30a9-4afb-be19-a96758b5ac0a', '43e5a00b-4c49-461b-b56d-7d18337d9fff', NULL);
INSERT INTO public.cursors VALUES ('43e5a00b-4c49-461b-b56d-7d18337d9fff', 'watch', '\x527dc4d0d950ee01e69e98ed8f3dc6e5acf69df8', 1798162783, 0, '2026-12-25 01:39:43.576581+00');
INSERT INTO public.cursors VALUES ('43e5a00b-4c49-461b-b56d-7d18337d9fff', 'watch', '\x0446cae305d422af4242126708ff8a80de59632b', 1798162781, 5, '2026-12-25 01:39:43.941713+00');
INSERT INTO public.list_entries VALUES ('48be6704-fbe0-43c2-8ea3-94714e7e2423', 'listed.example');
INSERT INTO public.lists VALUES ('48be6704-fbe0-43c2-8ea3-94714e7e2423', 'a list', 1, '2026-12-25 01:39:43.12793+00');
INSERT INTO public.mailboxes VALUES ('43e5a00b-4c49-461b-b56d-7d18337d9fff', '6e77d768-30a9-4afb-be19-a96758b5ac0a', '\xe8b9d17b8cb0a86521df9565cea5f0bb5086ae72', '\x01ddb970c1f5e5021e1a5fb0d1ae756f2c1c4d893772697c6cae39c525a260047a9b19148822d0e3ed7081eb6e2564813f30061a170c8f7eeff56ca4fb7d871c675a89ba528717552d747abaaf2e131675729d4810321f0d6ed718d8625652b3983e16c24f3ea58b33c865759d022f6da345c61e5665e84fdc4a6fe642e99448be0b682fa68653cd4de9feb62d8fafa8961f39bd4bb2a4cfbc0bbb2f8ab9d343b5bde14610b584f6039c22abe8364b2c1162b671c329ecfb04896c04e2ce9caea90ef1bffdc7f7e117e1111879a70ab439fa4e444c66d06fa81eeaf8fa487af2165fb8c70278d422b9694fdc1ca08cddd2b87226492ed32a781dbaff2acfbea43391bb8c30b66065b8657358dbe14d98096f3cf1dd99ce3ab024baec08f01185e01b2d5fcfed3f8a69db81442b876b7ea44158af3354181d29771582ee463ebafa850ee067fa138edafdd93222789f7302a2e651bd6b0e511d3f72fce7ed59cff95e67f46fe9279958579815145cb8d051b9bb92df6daf151f8e65eda744e3b4f68ec45610b9b67b24fdec81f0651ef4c99425ef3893e68b3f1fe2882d4cdeee287e7241421094abd553981c0e2572d58fa7546d3ce2e1a4e54f17430f2d51c74d7f714014eaf35f48172dddc5ad2ecc29848ad80e97a72a8d575eba78112c624a6de18909e5dac4f23f802a036e793421dc39dd587ac8ba420380bb7403d0969a5c9a0c09909736d41491f5d402820f34bac9c591c92540db80929a583653dc0aca40fdefb09f4ef0e7f19b6988d9df671ec38a9ce6958a6dbd516f895f4e49b3fa0fc71e433cb12d8e447f60dd0f79d46da222517ffbaf079feba9ac3ab8c7f1cf49ce05b68b558720e877c10418325b33f275e59dfc028eefaf68fbdb2fc218d33506313cb71f3a715d1bfa642bf51d102a64da39287d5d2353ba5c2ac7727ab0ff78fa338ea0dad2b0bfb8beec3c01d0a1a173e30567945ccfdc8b75bba961b8924ec28549a359aca8c4a0e5d73ea3d08dd988bb4df9f9faa64719e52f312fb814c866c60089c7c0181b4c0d656f365335386d1f8403799df624b33254ccd2e9a26bf713651a2d8b57339ac55daaab16a43240dacc0c92152bdfbc05b4871f4c47f4348b49d4cf203a26387d0f13026bdaca2710703110dfb8720097c9e8674ff1c75bd86e03d3858dd60ebd62ba870450b6f5fbc5bb9714fcc1a1a30ccdb5f91156d6da', '\x01ddb970c1a8cbfa8723fea825f41e9c3e5c5d6ae54c08c9ed68ba81a9e930d2ab3d00235c0f4e4e9673bff3de5f5c5f0c52', 'other', 'app_password', 'delete', 1, NULL, NULL, 2, 'watching', NULL, NULL, 0, NULL, '2026-12-25 01:39:43.209105+00');
INSERT INTO public.rules VALUES ('cfde396f-2510-4f3e-ac9b-e42d455cdaa9', '6e77d768-30a9-4afb-be19-a96758b5ac0a', 'domain', '\x274f88f42dbde826f092a774e3a8eec4fa31896c', '\x01ddb970c13d814d22d05e2e77414769316d0d375894f1ed94e164a40df1f5281430d91b1db291152001e3815c5a2361736b', '2026-12-25 01:39:42.573519+00', false, false);
INSERT INTO public.rules VALUES ('9dbb5729-17d3-4f91-bc3c-2dab320fc2dc', '6e77d768-30a9-4afb-be19-a96758b5ac0a', 'display-name', '\x02a6c321c26f0cf43869ceaa10773f2b0f0bc8dc', '\x01ddb970c109cc316e35c8ea170a8dae4ecc1eaf935fcaf4feb4c36e31f16f47d1e19eeeb65227c7c5', '2026-12-25 01:39:42.677075+00', false, false);
INSERT INTO public.rules VALUES ('1a66ee54-1fed-4e69-abcd-6c0d65b21785', '6e77d768-30a9-4afb-be19-a96758b5ac0a', 'keyword', '\xb97e70594f867f7f16f71228eda4ba3fbca645d4', '\x01ddb970c15b37ee94511691a2317e7c3443de09e09e440d3cc49eaf4f9801a7cdb0afe71bc067e27a1e649e3e994d40e18c10fb', '2026-12-25 01:39:42.828155+00', false, false);
INSERT INTO public.samples OVERRIDING SYSTEM VALUE VALUES (1, '6e77d768-30a9-4afb-be19-a96758b5ac0a', '34ad5511-f37b-40e9-a6eb-78320dffea64', true, 'score:100', '{"offer": true, "score": 100, "urgency": false, "all_caps": false, "disguise": false, "brand_match": true, "style_flags": 0, "money_pattern": false, "random_tokens": false, "relay_decoded": false, "whitelist_hit": false, "domain_blocked": false, "keyword_hits_name": 1, "keyword_hits_domain": 0, "short_random_domain": false, "keyword_hits_subject": 2}', '2026-12-25 01:39:43.545248+00', NULL);
INSERT INTO public.samples OVERRIDING SYSTEM VALUE VALUES (2, '6e77d768-30a9-4afb-be19-a96758b5ac0a', '8436e758-0a42-477d-b561-e6deca5e11ab', true, 'domain', '{"offer": false, "score": 100, "urgency": true, "all_caps": false, "disguise": false, "brand_match": true, "style_flags": 1, "money_pattern": false, "random_tokens": false, "relay_decoded": false, "whitelist_hit": false, "domain_blocked": true, "keyword_hits_name": 1, "keyword_hits_domain": 1, "short_random_domain": false, "keyword_hits_subject": 0}', '2026-12-25 01:39:43.545248+00', NULL);
INSERT INTO public.samples OVERRIDING SYSTEM VALUE VALUES (3, '6e77d768-30a9-4afb-be19-a96758b5ac0a', '0656c4bd-d54c-44a6-a494-ae9b2f22c074', true, 'domain', '{"offer": false, "score": 100, "urgency": true, "all_caps": false, "disguise": false, "brand_match": true, "style_flags": 1, "money_pattern": false, "random_tokens": false, "relay_decoded": false, "whitelist_hit": false, "domain_blocked": true, "keyword_hits_name": 1, "keyword_hits_domain": 1, "short_random_domain": false, "keyword_hits_subject": 0}', '2026-12-25 01:39:43.545248+00', NULL);
INSERT INTO public.samples OVERRIDING SYSTEM VALUE VALUES (4, '6e77d768-30a9-4afb-be19-a96758b5ac0a', NULL, false, 'no-signal', '{"offer": false, "score": 0, "urgency": false, "all_caps": false, "disguise": false, "brand_match": false, "style_flags": 0, "money_pattern": false, "random_tokens": false, "relay_decoded": false, "whitelist_hit": false, "domain_blocked": false, "keyword_hits_name": 0, "keyword_hits_domain": 0, "short_random_domain": false, "keyword_hits_subject": 0}', '2026-12-25 01:39:43.545248+00', NULL);
INSERT INTO public.schema_migrations VALUES (1, '2026-12-25 01:39:42.476354+00');
INSERT INTO public.schema_migrations VALUES (2, '2026-12-25 01:39:42.476354+00');
INSERT INTO public.schema_migrations VALUES (3, '2026-12-25 01:39:42.476354+00');
INSERT INTO public.secrets VALUES (1, '\xddb970c1', '{}', false, '\x01ddb970c12924157f1f93a0dbe37d912f86f6c8c2671636021e2595d66d539218bd13ff6356e2483ef7d4c50ef6834112da33344e51d65d04b00b419b34294b66');
INSERT INTO public.spared VALUES ('43e5a00b-4c49-461b-b56d-7d18337d9fff', '\x1789118e68b43588ce799da03a7a7c793110a15f');
INSERT INTO public.tokens VALUES ('537b1993-02b7-4a0e-89a5-c373beb1cc8e', '0e8bcada-0679-4163-971b-7d0ae125249f', '\xa2bf7c043a926113977123befe304cf33f13adcb', '2026-12-25 01:39:42.966869+00');
INSERT INTO public.users VALUES ('6e77d768-30a9-4afb-be19-a96758b5ac0a', '\x695dd98658daac8de7b2e68c01fd250ce502567b', '\x01ddb970c189af149862f3db73a23c1cc4ef0430025ed1fc7ac44cbb21d7160b5afd81c83a26b101b32d', 'unlimited', '2026-12-25 01:39:42.554187+00', 0);
INSERT INTO public.users VALUES ('0e8bcada-0679-4163-971b-7d0ae125249f', '\xd33e46ded4f7c7ff75f7f2983a7c89f7092c0109', '\x01ddb970c116d6bd6ba1fd9d8c9b7e844243a15e25c93ab99727fef95cc54da3bc460d2be5a5e5b0095e225c', 'pro', '2026-12-25 01:39:42.963885+00', 0);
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
