-- 778ba3fd178a029faccd53eccaf98f1f01eb13edefe33dfe2874cc2c21b9bdaf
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
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES ('bcdb585f-0ad0-4bb1-a1d5-b571af52fe2a', 1, 'f65d81ac-2915-4c14-b406-5eb4193080e3', '47cff70b-9167-476d-a318-93f0c90612d8', 'watch', '\x61dd25c0af93f573ea8c5d6ce4e7aef5888fb0dc', 1798163303, 1, '\xd1ffaa50ad9dd8f767256bd7e3bfe657a4c21d36', '\x58f1db7b7862270c2edf6065b28bb244b58a71d4', '\x01ddb970c150f62cbabcdc539d53e32b87815b98ab299c19e84169cbefa094d63c8616568bff9a3484a19f16c2b605f87c967a2b7ae557c9c563e1586c12aea708f6bf0d7e3f3f20dd954c9f48b8466c0bca46f7d93960f8e0f545cfa35d958fbe8e8480ac35f95f93c617b9d5463419bb0f0a3b99f1ba21ed7850cede9550ce5d60efb8485ab7e5d139b430dc0a7b7e000c1d330aa79d2295da6be2cc25fdd5370a32e310ed968dc14a547e76826a5bea5d0fca8b4d', 'score:100', true, 100, NULL, 'delete', 'deleted', 0, NULL, NULL, '2026-12-25 01:48:25.905349+00');
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES ('00cd2300-4d1c-45c0-9e5c-1d485f3f9e83', 3, 'f65d81ac-2915-4c14-b406-5eb4193080e3', '47cff70b-9167-476d-a318-93f0c90612d8', 'watch', '\x61dd25c0af93f573ea8c5d6ce4e7aef5888fb0dc', 1798163303, 3, '\xe9c82416b9eb30b43ee7160115f809260c19ed3e', '\x8172aa082f80eaa2a580afa27b43bcc9271903da', '\x01ddb970c1ef027011b9fcac4e225f506cbab61f9fe9335535cae8f164351fc411d4b8d5420cd6e5d4a2b73939b83e5fa89ac342675d96f85cb59a3fd7b798b8c349fd7cacd7005778ea51eef3c2cd89f69d7b39a0a6b0e954f1b8c5dcddc092cdd4e6e8088b598307d8bbac8a5fe6e032e0948997065501962c1b3eb9556a6ebf0d74f39aaf88c201359448487bbbdabc7e5a5382b871577a77fe97987298d42cf929e965ba06249757ff236072', 'domain', false, 100, NULL, 'hold', 'held', 0, '2027-01-24 01:48:25.900704+00', '2027-01-24 01:48:25.900704+00', '2026-12-25 01:48:25.905349+00');
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES ('949a0bf7-5632-4fa6-8a1a-a89fb2229933', 2, 'f65d81ac-2915-4c14-b406-5eb4193080e3', '47cff70b-9167-476d-a318-93f0c90612d8', 'watch', '\x61dd25c0af93f573ea8c5d6ce4e7aef5888fb0dc', 1798163303, 2, '\x5b0f398f20a4ee19397a64ef48a947a73529105c', '\x8172aa082f80eaa2a580afa27b43bcc9271903da', '\x01ddb970c119cd1f1ecd0d8b96178b04563670f27a07308dd888e6b7647867115061aba86a8ff686f9fc5a1a6cc66db56ec9cb2d95bbe6c7fa117eac77ea61c83e18308187fbea7100e8c0e042f08b3278f4dcbb91a28636b29879cae57361e627fdc838c6602bfc3778d99b5555d975d3955f23ba4b85f8dad75f00d86f85a2438ede8a16c193c8a0631534b4778bd786413a78861c1c9d8ca63913b016fe68e7d4d122a84199d2cb4bbfd16e79', 'domain', false, 100, NULL, 'restore', 'restored', 0, '2027-01-24 01:48:25.900662+00', NULL, '2026-12-25 01:48:25.905349+00');
INSERT INTO public.consent_log VALUES ('f8263096-165a-4bc0-aa1d-af96cc9b44b1', 'grant', 1, '2026-12-25 01:48:25.645825+00');
INSERT INTO public.consent_subjects VALUES ('f8263096-165a-4bc0-aa1d-af96cc9b44b1', 'f65d81ac-2915-4c14-b406-5eb4193080e3', '47cff70b-9167-476d-a318-93f0c90612d8', NULL);
INSERT INTO public.cursors VALUES ('47cff70b-9167-476d-a318-93f0c90612d8', 'watch', '\x114983ad9cf46a412f2abd8b4050ec2447fca830', 1798163305, 0, '2026-12-25 01:48:25.929359+00');
INSERT INTO public.cursors VALUES ('47cff70b-9167-476d-a318-93f0c90612d8', 'watch', '\x61dd25c0af93f573ea8c5d6ce4e7aef5888fb0dc', 1798163303, 5, '2026-12-25 01:48:26.242249+00');
INSERT INTO public.list_entries VALUES ('18c5223f-b717-4366-b69c-85f24df43cee', 'listed.example');
INSERT INTO public.lists VALUES ('18c5223f-b717-4366-b69c-85f24df43cee', 'a list', 1, '2026-12-25 01:48:25.580517+00');
INSERT INTO public.mailboxes VALUES ('47cff70b-9167-476d-a318-93f0c90612d8', 'f65d81ac-2915-4c14-b406-5eb4193080e3', '\xcc8dd72c7ec1f42ad4b82a86c0ee525c3579e88e', '\x01ddb970c1a72c14698891f2956cc66fccdd455ade7781e0a8dddfa2c900fd732d492240723f9df79d07d8a86f6bd6d6d9c41e8b0423394bf88e2ef83d49e8b2b1d73c42ef8e8f85c926a6414f1ac60af156466fd325ea134b3bf5a56fcfce24086b3a9c1508c5fb34b283ff273d43e07926a09c46142aecafb15c5a13bd3eeda5ec9bae6aa7a85215eebf70a18f68d0e07ca1fc23d3bf46cee3ef59fe5e448f32f901ad09989474ffc34ba53b4eaa6a2f89415dac6706605319311b3d4e87798ffce4b9c2f2469d02522bba719d8260f1e404fdbe991f034a7cdd60e75523b1ae3e993caf256ccdfee6f4ca78c1c43c91eec03cd7cdf2bea9fe04a260ecdeffb7b0f27877bbd3938c02b841854abd045eeed8067f1d3eb13fd06e75af463a44261b1777ea92be7b2e2a06310f42c941ef53a8e987147a73d08a132c0883645bcc011d2d662c5ecb819ea73f3218d3124dc666c618e4dca9027e31b45f4e7426470d014d3bf5f48d5f1ac4f22046c73a4e63e31e2cf04ffa5222df6d597869ba4409109a6294cbf2893f3ec4000c368cdf5d049eaea3d278300e7fb79e9ef99299bc1a17c254072566809cf1a95550c7d418e487259d917b2754f7b234adb3946e61a7375029569b690a61086d9968edee8b1327cd4208deaaac70dce4acb4f1c23313c62fb1b992d42199c43217905ffa4e2c4debce8496c605a17cd02616cd6751ec696f49966c3e6928dfd8ce6d6344c6d3cacbf2b5f312b4e519ad634042582d5ec200a03beaf1f14f0055af361d4a4679b3eef3ea5c5a3152f798c35c880057571a59aadbe6ed8205864f8bf4c2776fa354729a61909d19b831f92b270cfabfd0532612d19846a27e08bf631a3226a2309aa1169e4f713ee0bcf4ed377d9648bbfa217044b18d0b0f626aeb3269bdc0a245484bc6e66ced669d2d3b4c921c4a1012cfdf048b1126075cb685853d45c10ef40ac1670c7f3a8d150b848ddfebd759b44df5affd9566848523880ba595cbe9ada9c59f7415ee995495a2a02bd0e0ad827f054afdd138f89268e16153224e309cf969f993256ef18719b2acce26de0200d28cb76bc95067d0cc554d169eb9a229e5d3d48807862ceb99754ee508df4b2e40be4ba5c46a9a05acea26ebbb9d3ba4e187317c8af0c7b9c8588677f27da4095b4b6ca314234b2a0b46599929f67baa2887994c32581f2c247c4e5dc2fd0279bc40', '\x01ddb970c10957716a6726e44ba52d8b10b65ac48da4516bf8f8870e293925ee6ed8d146fc1afbb06c0d6efd2f07ce2c4bed', 'other', 'app_password', 'delete', 1, NULL, NULL, 2, 'watching', NULL, NULL, 0, NULL, '2026-12-25 01:48:25.640995+00', false, NULL, NULL);
INSERT INTO public.rules VALUES ('bab11302-dd86-4558-8eb8-f7a4f377149f', 'f65d81ac-2915-4c14-b406-5eb4193080e3', 'domain', '\x7f2d09446c427c0ec46087bedc7c9cc4f7b4f3cf', '\x01ddb970c1799045568ed3f2591131231652de4e8581f7540860505b662a2e27939d6465aea89d70a80872030f82aac15aae', '2026-12-25 01:48:25.014662+00', false, false);
INSERT INTO public.rules VALUES ('a6906c6c-ec28-451e-afcf-0907f584be86', 'f65d81ac-2915-4c14-b406-5eb4193080e3', 'display-name', '\xef6c54456afadd3d2e2600438b16ff839b277962', '\x01ddb970c13033dc37c1afa7423878365ac7d50375b2e616aa75247826786debb78163f0fd7002c704', '2026-12-25 01:48:25.148323+00', false, false);
INSERT INTO public.rules VALUES ('59deb030-3d3d-4c92-9543-9c1f0c17b052', 'f65d81ac-2915-4c14-b406-5eb4193080e3', 'keyword', '\x9b50122ba42602e8fd5d6f800f09499780f5c6a7', '\x01ddb970c1967523444575ae92fc57b538fd13b1b7c79e9851034cbc367919badef3df068d8fab4fd9c1a3bab37ea38ca70d1c48', '2026-12-25 01:48:25.307926+00', false, false);
INSERT INTO public.samples OVERRIDING SYSTEM VALUE VALUES (1, 'f65d81ac-2915-4c14-b406-5eb4193080e3', 'bcdb585f-0ad0-4bb1-a1d5-b571af52fe2a', true, 'score:100', '{"offer": true, "score": 100, "urgency": false, "all_caps": false, "disguise": false, "brand_match": true, "style_flags": 0, "money_pattern": false, "random_tokens": false, "relay_decoded": false, "whitelist_hit": false, "domain_blocked": false, "keyword_hits_name": 1, "keyword_hits_domain": 0, "short_random_domain": false, "keyword_hits_subject": 2}', '2026-12-25 01:48:25.905349+00', NULL);
INSERT INTO public.samples OVERRIDING SYSTEM VALUE VALUES (2, 'f65d81ac-2915-4c14-b406-5eb4193080e3', '949a0bf7-5632-4fa6-8a1a-a89fb2229933', true, 'domain', '{"offer": false, "score": 100, "urgency": true, "all_caps": false, "disguise": false, "brand_match": true, "style_flags": 1, "money_pattern": false, "random_tokens": false, "relay_decoded": false, "whitelist_hit": false, "domain_blocked": true, "keyword_hits_name": 1, "keyword_hits_domain": 1, "short_random_domain": false, "keyword_hits_subject": 0}', '2026-12-25 01:48:25.905349+00', NULL);
INSERT INTO public.samples OVERRIDING SYSTEM VALUE VALUES (3, 'f65d81ac-2915-4c14-b406-5eb4193080e3', '00cd2300-4d1c-45c0-9e5c-1d485f3f9e83', true, 'domain', '{"offer": false, "score": 100, "urgency": true, "all_caps": false, "disguise": false, "brand_match": true, "style_flags": 1, "money_pattern": false, "random_tokens": false, "relay_decoded": false, "whitelist_hit": false, "domain_blocked": true, "keyword_hits_name": 1, "keyword_hits_domain": 1, "short_random_domain": false, "keyword_hits_subject": 0}', '2026-12-25 01:48:25.905349+00', NULL);
INSERT INTO public.samples OVERRIDING SYSTEM VALUE VALUES (4, 'f65d81ac-2915-4c14-b406-5eb4193080e3', NULL, false, 'no-signal', '{"offer": false, "score": 0, "urgency": false, "all_caps": false, "disguise": false, "brand_match": false, "style_flags": 0, "money_pattern": false, "random_tokens": false, "relay_decoded": false, "whitelist_hit": false, "domain_blocked": false, "keyword_hits_name": 0, "keyword_hits_domain": 0, "short_random_domain": false, "keyword_hits_subject": 0}', '2026-12-25 01:48:25.905349+00', NULL);
INSERT INTO public.schema_migrations VALUES (1, '2026-12-25 01:48:24.898049+00');
INSERT INTO public.schema_migrations VALUES (2, '2026-12-25 01:48:24.898049+00');
INSERT INTO public.schema_migrations VALUES (3, '2026-12-25 01:48:24.898049+00');
INSERT INTO public.schema_migrations VALUES (4, '2026-12-25 01:48:24.898049+00');
INSERT INTO public.schema_migrations VALUES (5, '2026-12-25 01:48:24.898049+00');
INSERT INTO public.schema_migrations VALUES (6, '2026-12-25 01:48:24.898049+00');
INSERT INTO public.secrets VALUES (1, '\xddb970c1', '{}', false, '\x01ddb970c1a998611fc94309cc2edb52cab04ca73ed6f3ac52078d33c10b85602348601aaf6f029d4b7f06b5223b9cd786ffb8985802faeca83c81a090d3597fac');
INSERT INTO public.spared VALUES ('47cff70b-9167-476d-a318-93f0c90612d8', '\x5b0f398f20a4ee19397a64ef48a947a73529105c');
INSERT INTO public.tokens VALUES ('e50ae2ef-7156-4eef-bd8a-b0ba8907154e', '3c82d153-350f-4887-b50e-b0c0def92bac', '\x888926bd818ff88fd2f77b34777a0b1dce74242c', '2026-12-25 01:48:25.451612+00');
INSERT INTO public.users VALUES ('f65d81ac-2915-4c14-b406-5eb4193080e3', '\x52647867b645255e5fb6fcdfb44dc3b8a99d3f63', '\x01ddb970c19be22dd2d786eace3f7d18880ff061cb5f340dd87ecba08458637d5b91666e797f300cb30f', 'unlimited', '2026-12-25 01:48:24.987437+00', 0);
INSERT INTO public.users VALUES ('3c82d153-350f-4887-b50e-b0c0def92bac', '\xf8ead768c446f3a88553e0027b2cea83a8a8cf40', '\x01ddb970c15fdd98c89a116167c2804c439ab4675f3fd5540a9284aca8e6e58d05b2a2671532b3df75e1ea7c', 'pro', '2026-12-25 01:48:25.449831+00', 0);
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
