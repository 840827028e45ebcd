-- 1d8428a4aa50603f70a05eb568281f9053177f376f1276b19f9e4a1b35b6f556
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
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES ('f44ec80c-8873-4b81-bf0d-1a2be0089fbf', 1, '2c1db83a-8891-479b-b46c-479526789034', 'a4ff2ad2-66a9-45e4-9b9b-821860543323', 'watch', '\x3bc28507118c03df060db195eb59b6254fcc6bb7', 1798158882, 1, '\x1672299c965813501a801f9b401c2f7227043796', '\x4a8b1b8538e4ba0c632884a9ac61462557cfa2c0', '\x01ddb970c1cbb11ad251e7a402b9b92734b0ed15f6a7680dbb433b66fb7f0fea0cf65b25a5d7e9488773394bb7e72c96cbacd8283f4deeb796d52737171d38736de6196933a2ba5c3e50d6143cd1d514e027339fc7900c2fbd66ffd51cc3723b409e0bf99e0dd8f358cabc7776aaec2af26b3656241fbd43cca0e7a0918e8c8633a23fd618435d1d8698702a5b812e316b0f80c6e1d9c9f2c6f2417e2d88bd552ead4d969909e5abfd821b4753a899f59cff0009883e', 'score:100', true, 100, NULL, 'delete', 'deleted', 0, NULL, NULL, '2026-12-25 00:34:47.406109+00');
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES ('ec992997-2723-4709-a03b-7e8862092b84', 3, '2c1db83a-8891-479b-b46c-479526789034', 'a4ff2ad2-66a9-45e4-9b9b-821860543323', 'watch', '\x3bc28507118c03df060db195eb59b6254fcc6bb7', 1798158882, 3, '\x7ffebab9fd2afe5cee2a09792dcd68bcd6b2441f', '\x6cb9d3dabf1d651c78525e46949790234e1d77b9', '\x01ddb970c152814e1fbf68906808fd82328b806d31b9b424136aadef2e6f8139476fdc9b2129a51b59beb44b3990d79186bf9ab7ce6a0ed7e1efed03cc5e1ef03c54669e841e42dabef92989b0b601bea7aa76a56f44bf380a4b226cd8eb17111998f373c75775585bdc70465552e029709a404e74ad7968ed3f89aa18fee2bfc3290dad6e6bd9afed9c5db1ee22ec1bfc7c3adfcb81c64b9988b91f93ec13899ba9eba7c331ab3b1301492c02b5', 'domain', false, 100, NULL, 'hold', 'held', 0, '2027-01-24 00:34:47.400768+00', '2027-01-24 00:34:47.400768+00', '2026-12-25 00:34:47.406109+00');
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES ('354d0ca3-b35d-46ad-9032-eccfd78d21c3', 2, '2c1db83a-8891-479b-b46c-479526789034', 'a4ff2ad2-66a9-45e4-9b9b-821860543323', 'watch', '\x3bc28507118c03df060db195eb59b6254fcc6bb7', 1798158882, 2, '\xa276db308bec6e69b670b6c631ef1d934ae3296b', '\x6cb9d3dabf1d651c78525e46949790234e1d77b9', '\x01ddb970c1e5985ef625acb0fc3168e9b36e1006996f1456a599c406d3711833fbb89a98115ca1fbf93aa68d8c5cc35b3895b66bee8788db95c6d186cd21e68aa6f22148ea2a930058163b51e97a45608479c37e23225095c5d1d3bebf8f24f22e05cc7f2138f1a2babdb1e49a62832797146cfba99c910dd126bc4839d4fcd1426d2a15f2dd883e0b5a9ce19613f14f12aa7c3f447fb8434344fa20a28920d0268804229877a4c335937065d96a', 'domain', false, 100, NULL, 'restore', 'restored', 0, '2027-01-24 00:34:47.400723+00', NULL, '2026-12-25 00:34:47.406109+00');
INSERT INTO public.consent_log VALUES ('8ddc0fc8-c49c-4023-bebc-947956ff5dc1', 'grant', 1, '2026-12-25 00:34:46.207062+00');
INSERT INTO public.consent_subjects VALUES ('8ddc0fc8-c49c-4023-bebc-947956ff5dc1', '2c1db83a-8891-479b-b46c-479526789034', 'a4ff2ad2-66a9-45e4-9b9b-821860543323', NULL);
INSERT INTO public.cursors VALUES ('a4ff2ad2-66a9-45e4-9b9b-821860543323', 'watch', '\x2e1e6129b30a0f00706a59aa5a5bb577b7e2f640', 1798158884, 0, '2026-12-25 00:34:47.431629+00');
INSERT INTO public.cursors VALUES ('a4ff2ad2-66a9-45e4-9b9b-821860543323', 'watch', '\x3bc28507118c03df060db195eb59b6254fcc6bb7', 1798158882, 5, '2026-12-25 00:34:48.99684+00');
INSERT INTO public.list_entries VALUES ('7006cf2b-81fa-44d7-9a7d-db9a7488aa7b', 'listed.example');
INSERT INTO public.lists VALUES ('7006cf2b-81fa-44d7-9a7d-db9a7488aa7b', 'a list', 1, '2026-12-25 00:34:45.981828+00');
INSERT INTO public.mailboxes VALUES ('a4ff2ad2-66a9-45e4-9b9b-821860543323', '2c1db83a-8891-479b-b46c-479526789034', '\xed829bcfef8d3f06d8d24bacc16cbbb7f4de5eca', '\x01ddb970c16df0e7a67c648c625d9909d744c8e4b897a54b80a3ced37a8feac997becc174434e06d0a544dd4d09390f949c9889e4b974bc1f7f5f9ad9c6d8f9fde5b8d542a463b6c921cc54ee685a1f1f576f2331d926888dab21ca3abd59c696b7377b4a27db622db0b1968bb90e617aca74afc4e1af91994c79d41192f62d3e0e7a246f55100f02f5de4abbad9cd28b880b81b4f364fe575859b56767b2f3849f1906a828e7b734ce70ea9753edd99d16ada9e8bd76b2f6611445261e250f74a5bae5621f744b3b20bfa12b8d7a7c6384aea35e207fef5f62e9cf74b98393c6e88b3c3734b3ac09f22af5ae24be6fc4aba092ee4d695c30543be99e70661d215f42ce36fe6b014064209fed9ac7fa6f0587d8df1dbe5bb701562e515a8f29ecd13910e3980e161f60ce1ceb64805cd849a0d6037ade30116ef3820f270af7d8b8df5265b49de71ebc41c5653223ac25fe794188a4d735bf928557e9ebc1c62b9dc584e2e8565d128966471726695d21fdfadc0250e30f781d9b008e73d0a801f8703c5f1e2aa273c78faf170db73999300a4df032488a2bb393fef38c29f46ba46ba928ac695347b290d7f5de8914c964329702f5a4d9fc23adad69357b3664c82bfd2743db25960873650c07f9c9a4ae58323bf7810a996c63e4a1d288e2d004174f525efafceb15ec61f524646b3b24067daeeabaabf8d48d89f6f9be38d60d4740c0d1dda6a63f0fc7e23febd446cd680101c6af8f0d7e397a108d48d3bd901ac6881f82537686c6c675592a3ae928000a6b0edbd8239d81c8d2ec3b87478128eb51fc750745a8618cf87df7cad0b759faed66f62bd294b29fde6927baf0a884ea10ebddc73ebb66ada7b031ef6e00fefdbd2724fddc52322ac54f77f3401a92f7bc9c85c8bcbde1b2266b1d8db0d0c0cabf76bf2e9f87ecced6706565160d96fa7c21ffc35b9c156435faacdfb3d9cba4d41f03c78d31eace7cd5d47e6d46154544a5614dad552cf3a816a3242bc1bf0068d5ea9c5330e556db785934b22b6b6a192fc07cbf147061bba89717359ffd344c593dd6b29ad1f5151da3f509ae4f40b1bf4d4017df2d67e279566e5a1bb3271111815b0ff958d06b89e1416362f6fdd37e6c65af44b4f85373d2b2759019e3489e6f146bc78298180f6145d03919cbc50d7fe13294f39a1378eb236002a45b27128a563cbf3ed92f303a479d51af670513a', '\x01ddb970c1934a7e86a2f45c06ea18c1b035973f0ba79daf81edbeed5914eff25053a32a201bb428183b86b5240c2a6f126b', 'other', 'app_password', 'delete', 1, NULL, NULL, 2, 'watching', NULL, NULL, 0, NULL, '2026-12-25 00:34:46.203636+00');
INSERT INTO public.rules VALUES ('df28cb79-e4e5-47bd-82ee-b7cbb1523a04', '2c1db83a-8891-479b-b46c-479526789034', 'domain', '\x440f76be95756ba009780d1a5b155cd1214f27c3', '\x01ddb970c120c962f7e532a1c9d23a757d2c2d64f110f36634475a1390cdff5a32fa5e53a765ae9107c21ee9ef2b1566205d', '2026-12-25 00:34:43.153758+00', false, false);
INSERT INTO public.rules VALUES ('bbfa2d5c-78c4-4183-8da0-2636cb77d584', '2c1db83a-8891-479b-b46c-479526789034', 'display-name', '\x296ba7cf47bb392ae16b2566dae43408d80a3ae5', '\x01ddb970c1497a924f00e70bbb5e84653adf92e75d9a9e297d306e1d41deb998503c4b97634c5c8a58', '2026-12-25 00:34:44.123389+00', false, false);
INSERT INTO public.rules VALUES ('ae80dae2-fc59-4021-bfd4-f4e33714b613', '2c1db83a-8891-479b-b46c-479526789034', 'keyword', '\x89df129aff8f1aaafdc053abb49f8acb10f71db8', '\x01ddb970c1f2189a5c13fe4befaa13192765945168ca12a3a8b485298acb00f701adc4fc543c784f37fb5919d79b2fa727d7fd57', '2026-12-25 00:34:44.656329+00', false, false);
INSERT INTO public.samples OVERRIDING SYSTEM VALUE VALUES (1, '2c1db83a-8891-479b-b46c-479526789034', 'f44ec80c-8873-4b81-bf0d-1a2be0089fbf', true, 'score:100', '{"offer": true, "score": 100, "urgency": false, "all_caps": false, "disguise": false, "brand_match": true, "style_flags": 0, "money_pattern": false, "random_tokens": false, "relay_decoded": false, "whitelist_hit": false, "domain_blocked": false, "keyword_hits_name": 1, "keyword_hits_domain": 0, "short_random_domain": false, "keyword_hits_subject": 2}', '2026-12-25 00:34:47.406109+00', NULL);
INSERT INTO public.samples OVERRIDING SYSTEM VALUE VALUES (2, '2c1db83a-8891-479b-b46c-479526789034', '354d0ca3-b35d-46ad-9032-eccfd78d21c3', true, 'domain', '{"offer": false, "score": 100, "urgency": true, "all_caps": false, "disguise": false, "brand_match": true, "style_flags": 1, "money_pattern": false, "random_tokens": false, "relay_decoded": false, "whitelist_hit": false, "domain_blocked": true, "keyword_hits_name": 1, "keyword_hits_domain": 1, "short_random_domain": false, "keyword_hits_subject": 0}', '2026-12-25 00:34:47.406109+00', NULL);
INSERT INTO public.samples OVERRIDING SYSTEM VALUE VALUES (3, '2c1db83a-8891-479b-b46c-479526789034', 'ec992997-2723-4709-a03b-7e8862092b84', true, 'domain', '{"offer": false, "score": 100, "urgency": true, "all_caps": false, "disguise": false, "brand_match": true, "style_flags": 1, "money_pattern": false, "random_tokens": false, "relay_decoded": false, "whitelist_hit": false, "domain_blocked": true, "keyword_hits_name": 1, "keyword_hits_domain": 1, "short_random_domain": false, "keyword_hits_subject": 0}', '2026-12-25 00:34:47.406109+00', NULL);
INSERT INTO public.samples OVERRIDING SYSTEM VALUE VALUES (4, '2c1db83a-8891-479b-b46c-479526789034', NULL, false, 'no-signal', '{"offer": false, "score": 0, "urgency": false, "all_caps": false, "disguise": false, "brand_match": false, "style_flags": 0, "money_pattern": false, "random_tokens": false, "relay_decoded": false, "whitelist_hit": false, "domain_blocked": false, "keyword_hits_name": 0, "keyword_hits_domain": 0, "short_random_domain": false, "keyword_hits_subject": 0}', '2026-12-25 00:34:47.406109+00', NULL);
INSERT INTO public.schema_migrations VALUES (1, '2026-12-25 00:34:42.988455+00');
INSERT INTO public.schema_migrations VALUES (2, '2026-12-25 00:34:42.988455+00');
INSERT INTO public.secrets VALUES (1, '\xddb970c1', '{}', false, '\x01ddb970c10b4bbab206a3efd88c81f825984b759a7165cea44a29b45fccbe02061e1f8d07cc47718956d0ee3ce67fb54c8525e06aac5192a4755c6df807f723be');
INSERT INTO public.spared VALUES ('a4ff2ad2-66a9-45e4-9b9b-821860543323', '\xa276db308bec6e69b670b6c631ef1d934ae3296b');
INSERT INTO public.tokens VALUES ('9c22f332-d292-4003-a9b1-acb64c778885', 'e7b5f2b7-0896-44d0-bcab-00eb884d9a6e', '\xd23274a46aa77c5bfae0509f46ce0f9aec953399', '2026-12-25 00:34:45.377124+00');
INSERT INTO public.users VALUES ('2c1db83a-8891-479b-b46c-479526789034', '\xc0fa8753387ce706b42fa33cf898e0e4c0afd7b9', '\x01ddb970c177ce9d3919c4ebe4ebe3add9a7b1971b4c10b709d500e4d4aeeb88bca59b0ad705322f0af9', 'unlimited', '2026-12-25 00:34:43.114917+00');
INSERT INTO public.users VALUES ('e7b5f2b7-0896-44d0-bcab-00eb884d9a6e', '\x5bd1c7c0fa799c6ec62bc4ee38eb253e6e42af11', '\x01ddb970c19d789b0b0ff8529edddb46dd5fb370564e2227e3496bca4283cd5b2f98761f45dec287a1c878c0', 'pro', '2026-12-25 00:34:45.375299+00');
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
