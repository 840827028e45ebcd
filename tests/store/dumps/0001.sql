-- cd353cff0620fcb08ed820a153775648bce029362d2bb7c603a317d3ae30a22c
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
    CONSTRAINT rules_kind_check CHECK ((kind = ANY (ARRAY['domain'::text, 'display-name'::text, 'keyword'::text, 'allow'::text])))
);
CREATE TABLE public.samples (
    id bigint NOT NULL,
    user_id uuid NOT NULL,
    activity_id uuid,
    blocked boolean NOT NULL,
    trigger_source text NOT NULL,
    features jsonb NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL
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
CREATE TABLE public.spared (
    mailbox_id uuid NOT NULL,
    fingerprint bytea NOT NULL
);
CREATE TABLE public.tokens (
    id uuid NOT NULL,
    user_id uuid NOT NULL,
    token_hash bytea NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.users (
    id uuid NOT NULL,
    name_hash bytea NOT NULL,
    sealed_name bytea NOT NULL,
    plan text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL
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
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES ('32e37711-0918-48ad-b628-1a30a6410317', 1, 'c19c195d-7280-459a-8f83-d73cf3d8edaf', 'cebb522e-bbba-4cc3-b9f3-6f7648ee0cec', 'watch', '\xa039606efe56b72abbd29c53668fb7718c304186', 1798157922, 1, '\x9912f74ec0913f185f7e9a12587cb4be653ce117', '\xcb0c751c2fc281058c7b0f276abd376fa013965d', '\x01ddb970c104b0fc2c8bfe80901343a128b8456aeb011df71030d764999ddbb9bac175d3d45282393a689cb406f434807550136305f42a2da4dd93e788f87776f71d40a5b2f2ec5f4a5491e135932ca228ab865827a84c9439d55b16074dee8950c7e9495c8e39f9fc258a9a3f3ff004f77451218bc2844cedc17bc2b4b37fc6cba994667b219cd9cf8025eed07d9cecd95a527df75d87157627a38666f5332de0413547ad6de189f3c30d71e228bd17b0cfa5989561', 'score:100', true, 100, NULL, 'delete', 'deleted', 0, NULL, NULL, '2026-12-25 00:18:48.011619+00');
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES ('2142ae0c-1d5d-4a83-87ca-9d7f278ec185', 3, 'c19c195d-7280-459a-8f83-d73cf3d8edaf', 'cebb522e-bbba-4cc3-b9f3-6f7648ee0cec', 'watch', '\xa039606efe56b72abbd29c53668fb7718c304186', 1798157922, 3, '\xcee664c8de9f85a1e2da64ca4587bcf581fc661f', '\x044b88dafa721a23d4040811009365b8d023ddd4', '\x01ddb970c1f0d77673789418e785664bda6b2260b55a5c6325dd56b3470f0142cac94b0e66eb1f4b31b3400aa994a5bdec4b3b9a0fe5402c993ee9d1b1efc545672045e1da37f5f6663b4a4348b416348b6b556c240d4fce6afc4278717c25ea1de358a82a8bf51d4c5ecfb30d925eb63d2abf0bae44ebd112791381db70717a1345b55b43a675f3cd48312bb4779e30f63eeb3a342a5dec79a10570527438848b82eed4dc15b2ebf5ebdd68d6e4', 'domain', false, 100, NULL, 'hold', 'held', 0, '2027-01-24 00:18:48.002263+00', '2027-01-24 00:18:48.002263+00', '2026-12-25 00:18:48.011619+00');
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES ('cabd26d8-ee06-487c-b92b-37353f3d2840', 2, 'c19c195d-7280-459a-8f83-d73cf3d8edaf', 'cebb522e-bbba-4cc3-b9f3-6f7648ee0cec', 'watch', '\xa039606efe56b72abbd29c53668fb7718c304186', 1798157922, 2, '\x1d5442f536ee2bc6437cec70e5290ae35cc9897a', '\x044b88dafa721a23d4040811009365b8d023ddd4', '\x01ddb970c19af5ebeb1dc7a9224c0c72cbce70ff165b246681ac2b86e56660bc30a1355471a17b6239190ead3d86a112367625b01e722d067239765fbf06c302a76f369419c3a44fb4a5a082b9ef1127abaea96059d188d8d747119f9197be14a279a5de7af089597026418844a52f3e20a191a00fed7a20c9de30e2b2d2ed8426c00f8d5a843eab2c340c70a3cff59f3b3d4716fa543b5745355090e20528ab4a63890008ff2dc0b7fb0f597971', 'domain', false, 100, NULL, 'restore', 'restored', 0, '2027-01-24 00:18:48.002195+00', NULL, '2026-12-25 00:18:48.011619+00');
INSERT INTO public.consent_log VALUES ('362090a9-76dc-405d-a8c6-ec17633fda89', 'grant', 1, '2026-12-25 00:18:47.156413+00');
INSERT INTO public.consent_subjects VALUES ('362090a9-76dc-405d-a8c6-ec17633fda89', 'c19c195d-7280-459a-8f83-d73cf3d8edaf', 'cebb522e-bbba-4cc3-b9f3-6f7648ee0cec', NULL);
INSERT INTO public.cursors VALUES ('cebb522e-bbba-4cc3-b9f3-6f7648ee0cec', 'watch', '\x1491e7e69a2fc3c743024da32dc5059e77d52d4f', 1798157924, 0, '2026-12-25 00:18:48.042571+00');
INSERT INTO public.cursors VALUES ('cebb522e-bbba-4cc3-b9f3-6f7648ee0cec', 'watch', '\xa039606efe56b72abbd29c53668fb7718c304186', 1798157922, 5, '2026-12-25 00:18:50.000309+00');
INSERT INTO public.list_entries VALUES ('a0292589-9484-4b70-80f0-b5ae2f9ee36a', 'listed.example');
INSERT INTO public.lists VALUES ('a0292589-9484-4b70-80f0-b5ae2f9ee36a', 'a list', 1, '2026-12-25 00:18:46.895178+00');
INSERT INTO public.mailboxes VALUES ('cebb522e-bbba-4cc3-b9f3-6f7648ee0cec', 'c19c195d-7280-459a-8f83-d73cf3d8edaf', '\x192c380552785ff3a9605327b2d9022efba6d98b', '\x01ddb970c149a091c555788b8ba764b91717560bb23af61ad2b07d7e9ee26cd733684d805e22285d48842e6b49f509c4a20204e54d90935cb0c47f6aeca0a56b50fce24dd007f70d6be0a0d15cc84cd74e557a075fbe56bc60f0ffd92393e58ef22cf3b97e2c71462f6a8048d2156696f6b11bf615f931ce987bbe66ba15620487a274aebcf56592b8afde084d069945f56f60d158c2686d6e0c3876036c4508429369e2671f8ce85cbb0493acd921dcf6b99a415ce5aeb22947f97147688e4e73e173cdcea63d545c16dfc06fcfb76dba5a88a000478e6bc2a4fd310dc64068006735ea026a609416135c24275f8a5de19b6f9c9e96a15b2e51e36f212fe971b4a690a0a51ce323b1ee32f67974d5f535a8487b400dd9359659ba0c55558d0ea05e65fea3153934ab11b2cccdacda90ba0aeb723f1b403c9696e4239c92aa668dcb8d2bfbd1609a9ca540a9c778dd7c61d0d7fe3fcc0b336d2215108955e1b3baec71f5e106948bfd1152b741994de961a64233a6d80caa7511025f3b3915a798e0b5a41b8cf9f54257e3072e44ec9b98603dec8eb273ba2be16805e7e93602d9b37a83704cbe97d891e606814b70165f876d5e7bc682776b797696a779adeea7f579a5aa3c7f4a150c9a191d2700bbaeb2a13d2c8278ed4b84993be485254e529c4f1ce4c7443609241e18c63879bd0057d6f8c5f82aa19f5dba8fd82e47cf1edc251cc1483d805b23eca665c8e9395037c8b56db23478f83d92d53319e97615f98a2e5c7a951f81db37d733ed7fd01fceddb76c5ea83d78304fd4717cb78c05cfc5693faa0adda4a80a63fc352d1ff551eb8bb9147dd25220c40bfbba33f8c42c08360fd74c4030ed9edf5402bb52270d57c2f56c7bec8a5b542dffa8cd2e07bf8468139595c6efd6eb49377413f4c64639615454476442e1462a4a402848243875fd3e5611968612ecd40a7357ba69e3399b20aabf303ecc1a4114e6ed6cf682b3159eb8da9b453a4a05d1ea55142dcba9c1e0f2c1f0477cc5e695f8a984a6a35bf404aea9da66a274d2e9a75cb759cdc7bc3421a0216a75f983a0fcc7580dbd3750d2f307bc066682e85fafe31c538f06e49c7ed30615eb4a75147a070101baa89e861b39db203ef520a55bff5ff0060ab628e151211a8f224579e248136421587e82374ed45e3f3909416411a0141b62c4', '\x01ddb970c11122ad77446cdf2d08699898f46dab9e5be26db06cf922a088954dd31e136a6cd43638b48188c9e6f293a0c1e1', 'other', 'app_password', 'delete', 1, NULL, NULL, 2, 'watching', NULL, NULL, 0, NULL, '2026-12-25 00:18:47.151968+00');
INSERT INTO public.rules VALUES ('7cbca362-6db6-4be3-a8cd-7a6284b8db19', 'c19c195d-7280-459a-8f83-d73cf3d8edaf', 'domain', '\x5a99c034a6b89975b7f71b7b1085be08664273c0', '\x01ddb970c1e877b6521d82ab189698832361e156c46e2e34a24d36ad63a25aae20b5d4d0a2f2c1fb16c4c24983159a21d44c', '2026-12-25 00:18:43.584618+00');
INSERT INTO public.rules VALUES ('d04bcd5b-2aa6-42e8-b3f0-b5b3863b8dc5', 'c19c195d-7280-459a-8f83-d73cf3d8edaf', 'display-name', '\x639f584d050d270d0328f47737b72a5839097081', '\x01ddb970c13b8509ed8251a848ff427fcda13d3563446cc471cb04710b05a217d7d25c60998662c183', '2026-12-25 00:18:44.413658+00');
INSERT INTO public.rules VALUES ('0790af1a-cf23-475e-91fc-e2152e8ae186', 'c19c195d-7280-459a-8f83-d73cf3d8edaf', 'keyword', '\xd55d50e7f22d9c43a819eddb95703378cb768d11', '\x01ddb970c1622026134750877939f66e6f6be7b6d188c43da3d3131b6da5d0f77839fca1cdfd2d7e8c1cdea286f1d778b6224921', '2026-12-25 00:18:45.222026+00');
INSERT INTO public.samples OVERRIDING SYSTEM VALUE VALUES (1, 'c19c195d-7280-459a-8f83-d73cf3d8edaf', '32e37711-0918-48ad-b628-1a30a6410317', true, 'score:100', '{"offer": true, "score": 100, "urgency": false, "all_caps": false, "disguise": false, "brand_match": true, "style_flags": 0, "money_pattern": false, "random_tokens": false, "relay_decoded": false, "whitelist_hit": false, "domain_blocked": false, "keyword_hits_name": 1, "keyword_hits_domain": 0, "short_random_domain": false, "keyword_hits_subject": 2}', '2026-12-25 00:18:48.011619+00');
INSERT INTO public.samples OVERRIDING SYSTEM VALUE VALUES (2, 'c19c195d-7280-459a-8f83-d73cf3d8edaf', 'cabd26d8-ee06-487c-b92b-37353f3d2840', true, 'domain', '{"offer": false, "score": 100, "urgency": true, "all_caps": false, "disguise": false, "brand_match": true, "style_flags": 1, "money_pattern": false, "random_tokens": false, "relay_decoded": false, "whitelist_hit": false, "domain_blocked": true, "keyword_hits_name": 1, "keyword_hits_domain": 1, "short_random_domain": false, "keyword_hits_subject": 0}', '2026-12-25 00:18:48.011619+00');
INSERT INTO public.samples OVERRIDING SYSTEM VALUE VALUES (3, 'c19c195d-7280-459a-8f83-d73cf3d8edaf', '2142ae0c-1d5d-4a83-87ca-9d7f278ec185', true, 'domain', '{"offer": false, "score": 100, "urgency": true, "all_caps": false, "disguise": false, "brand_match": true, "style_flags": 1, "money_pattern": false, "random_tokens": false, "relay_decoded": false, "whitelist_hit": false, "domain_blocked": true, "keyword_hits_name": 1, "keyword_hits_domain": 1, "short_random_domain": false, "keyword_hits_subject": 0}', '2026-12-25 00:18:48.011619+00');
INSERT INTO public.samples OVERRIDING SYSTEM VALUE VALUES (4, 'c19c195d-7280-459a-8f83-d73cf3d8edaf', NULL, false, 'no-signal', '{"offer": false, "score": 0, "urgency": false, "all_caps": false, "disguise": false, "brand_match": false, "style_flags": 0, "money_pattern": false, "random_tokens": false, "relay_decoded": false, "whitelist_hit": false, "domain_blocked": false, "keyword_hits_name": 0, "keyword_hits_domain": 0, "short_random_domain": false, "keyword_hits_subject": 0}', '2026-12-25 00:18:48.011619+00');
INSERT INTO public.schema_migrations VALUES (1, '2026-12-25 00:18:43.479154+00');
INSERT INTO public.secrets VALUES (1, '\xddb970c1', '{}', false, '\x01ddb970c1c339ae291b825af9581418c11afdc21a25ac7241a27040ed08b4a553a892c80c8908a10facd509737eda51ef54ba853b441c88ebb2296e1d7b7cf3ce');
INSERT INTO public.spared VALUES ('cebb522e-bbba-4cc3-b9f3-6f7648ee0cec', '\x1d5442f536ee2bc6437cec70e5290ae35cc9897a');
INSERT INTO public.tokens VALUES ('0c1cd2a4-0a92-4bba-a943-fe0ea49edb5f', '9fd8f4f4-d40a-417b-987f-1158b5f4fa95', '\x0cdac3d2e90b1eb8d0b182fbe85b5056a96a034b', '2026-12-25 00:18:45.993116+00');
INSERT INTO public.users VALUES ('c19c195d-7280-459a-8f83-d73cf3d8edaf', '\x3f05e925af5999a25fcc027498853b43d0933ec2', '\x01ddb970c18f9bfef7b116c6c41277d7be33fa07c2d0c77ac4eb9c291384b9d891528c16cb3911ef5b85', 'unlimited', '2026-12-25 00:18:43.55455+00');
INSERT INTO public.users VALUES ('9fd8f4f4-d40a-417b-987f-1158b5f4fa95', '\x605e88b9f95f9b0016e02ca401bd91ef7a4780bd', '\x01ddb970c1ea6143916e586d08cf53f1a07b0f4459da9845dd84236bf0af5a15671f2fdf471d51a3c329d6f3', 'pro', '2026-12-25 00:18:45.991136+00');
SELECT pg_catalog.setval('public.activity_seq_seq', 3, true);
SELECT pg_catalog.setval('public.samples_id_seq', 4, true);
SELECT pg_catalog.setval('public.workers_id_seq', 1, true);
ALTER TABLE ONLY public.activity
    ADD CONSTRAINT activity_mailbox_id_folder_hash_uidvalidity_uid_key UNIQUE (mailbox_id, folder_hash, uidvalidity, uid);
ALTER TABLE ONLY public.activity
    ADD CONSTRAINT activity_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.brakes
    ADD CONSTRAINT brakes_pkey PRIMARY KEY (mailbox_id, source_id);
ALTER TABLE ONLY public.consent_log
    ADD CONSTRAINT consent_log_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.consent_subjects
    ADD CONSTRAINT consent_subjects_pkey PRIMARY KEY (id);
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
ALTER TABLE ONLY public.spared
    ADD CONSTRAINT spared_pkey PRIMARY KEY (mailbox_id, fingerprint);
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
CREATE INDEX list_entries_list_id_idx ON public.list_entries USING btree (list_id);
CREATE INDEX mailboxes_worker_id_idx ON public.mailboxes USING btree (worker_id);
CREATE INDEX samples_created_at_idx ON public.samples USING brin (created_at);
CREATE INDEX samples_user_id_idx ON public.samples USING btree (user_id);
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
ALTER TABLE ONLY public.cursors
    ADD CONSTRAINT cursors_mailbox_id_fkey FOREIGN KEY (mailbox_id) REFERENCES public.mailboxes(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.mailboxes
    ADD CONSTRAINT mailboxes_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.mailboxes
    ADD CONSTRAINT mailboxes_worker_id_fkey FOREIGN KEY (worker_id) REFERENCES public.workers(id) ON DELETE SET NULL;
ALTER TABLE ONLY public.retries
    ADD CONSTRAINT retries_mailbox_id_fkey FOREIGN KEY (mailbox_id) REFERENCES public.mailboxes(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.rules
    ADD CONSTRAINT rules_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.samples
    ADD CONSTRAINT samples_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.spared
    ADD CONSTRAINT spared_mailbox_id_fkey FOREIGN KEY (mailbox_id) REFERENCES public.mailboxes(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.tokens
    ADD CONSTRAINT tokens_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
