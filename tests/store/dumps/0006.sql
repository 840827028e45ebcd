-- 476eed0084f2586f7c8c51fddea98fe4341b05e4237ff30d3748b4c69820d92f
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
CREATE TABLE public.portal_links (
    id uuid NOT NULL,
    user_id uuid,
    secret_hash bytea NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE public.portal_sessions (
    id uuid NOT NULL,
    user_id uuid,
    secret_hash bytea NOT NULL,
    agreed_version integer,
    expires_at timestamp with time zone NOT NULL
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
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES ('cd016e63-6160-4ce1-84c7-b360ab34752d', 1, '41c2e1a9-b018-4ce9-ad5c-48b3cbee2b3d', '6b2aa174-d3b2-4d85-a811-9b97e7f30908', 'watch', '\xd0ada26f6ed8a52dbb2801613db7320195be0a96', 1798165463, 1, '\xea6aaa387a3bc945907b6a06d95919ace519b157', '\x3ef964c01a7d1dbfe0ac392537080ebcda6d5ca0', '\x01ddb970c175a134b12e8453d4afa97368380ca90d5fcb118c2d512d5e5087a9c0f0f1192690551c1548d6f81904de6f3d40e03e6cc1edebd3d5ee7b515d74992d77c4f0e4b486c1ee8c8f3393f587b854eff1e134beb8f3215ce5fcb7b872d70c9f93feedcac29b138f7fd1652dc4706485d3ff2a24c651c5f566dc7a14a46447a0677eb2aff9281baf98dd9c9f84fdd93590b1c402b2662896bad260d3695b9097947f8b12483fa5404550dedfca8ddd4256cf91ea', 'score:100', true, 100, NULL, 'delete', 'deleted', 0, NULL, NULL, '2026-12-25 02:24:26.374625+00');
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES ('0f8043da-65cc-470f-b402-e4ff094b91d5', 3, '41c2e1a9-b018-4ce9-ad5c-48b3cbee2b3d', '6b2aa174-d3b2-4d85-a811-9b97e7f30908', 'watch', '\xd0ada26f6ed8a52dbb2801613db7320195be0a96', 1798165463, 3, '\xb01713f1658211e219d6318d3594dbb1e7c04c25', '\xf2f479cdac9fb7706c24e15c6e9b6c1a8a917ac9', '\x01ddb970c1548293fdcf4d3dd410acb75cb9242f3b326e0efb8e03d967e3f4b7893dd881ac2e23d801855052040e26cc8d8dce263b55c48f96be40e8401a99497c2bf4c3f76bcb56f82f52a119c0a2e2efd49c10f116937d84b6299d3152a15396f217aeeccf1b94eefb8143f2fc71b394a748b9f70f255007afc921f334f21ad367eb9366c862015c6c8889188d96ed197558b44dcf234d4efad1237d353290ad3acc76bb589ce8b8c0b30c15f8', 'domain', false, 100, NULL, 'hold', 'held', 0, '2027-01-24 02:24:26.36605+00', '2027-01-24 02:24:26.36605+00', '2026-12-25 02:24:26.374625+00');
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES ('12d4a6bf-20a9-45f9-8541-578a86b5ef96', 2, '41c2e1a9-b018-4ce9-ad5c-48b3cbee2b3d', '6b2aa174-d3b2-4d85-a811-9b97e7f30908', 'watch', '\xd0ada26f6ed8a52dbb2801613db7320195be0a96', 1798165463, 2, '\xcee0501b76b3b9c4839224b503d36d8bf6025b13', '\xf2f479cdac9fb7706c24e15c6e9b6c1a8a917ac9', '\x01ddb970c147a2fb23bdd478ed86f36d9afbe52fd97a4d733c638bd75fca5bb61a02b5b6c1501f1053de2696d61ec78b1064b55493feef83a3b65c3ab792bed4f997f98ae74d6decce370d8e5df23e1dc629907723c33e5b954ee3a8aa2946bcd4e9f85d9a59a500880e0de9a0824fd343783ada5a323ef1d5188e3b9630edc6c9160dfa5bb433672010a1ff660c3affeedf0c20a9264e5fc4511f38333c9d54a8b371a074171d964a8dbcd6367b', 'domain', false, 100, NULL, 'restore', 'restored', 0, '2027-01-24 02:24:26.365976+00', NULL, '2026-12-25 02:24:26.374625+00');
INSERT INTO public.consent_log VALUES ('0c565b80-c78e-4cfc-aef0-6bf7c16e1c47', 'grant', 1, '2026-12-25 02:24:25.910878+00');
INSERT INTO public.consent_subjects VALUES ('0c565b80-c78e-4cfc-aef0-6bf7c16e1c47', '41c2e1a9-b018-4ce9-ad5c-48b3cbee2b3d', '6b2aa174-d3b2-4d85-a811-9b97e7f30908', NULL);
INSERT INTO public.cursors VALUES ('6b2aa174-d3b2-4d85-a811-9b97e7f30908', 'watch', '\x54f74850c9f2b93ef51054a5c41fc260b102e3f7', 1798165465, 0, '2026-12-25 02:24:26.394444+00');
INSERT INTO public.cursors VALUES ('6b2aa174-d3b2-4d85-a811-9b97e7f30908', 'watch', '\xd0ada26f6ed8a52dbb2801613db7320195be0a96', 1798165463, 5, '2026-12-25 02:24:26.726741+00');
INSERT INTO public.list_entries VALUES ('310a73a7-f523-4c32-ae8f-417ece9baf94', 'listed.example');
INSERT INTO public.lists VALUES ('310a73a7-f523-4c32-ae8f-417ece9baf94', 'a list', 1, '2026-12-25 02:24:25.80151+00');
INSERT INTO public.mailboxes VALUES ('6b2aa174-d3b2-4d85-a811-9b97e7f30908', '41c2e1a9-b018-4ce9-ad5c-48b3cbee2b3d', '\xe47216a9ee9ce736b479b774e7eb48be48e7d9e0', '\x01ddb970c19989c06a7f8c189bc0cca02b91879af14161a8901527e6dad90f588a5acb1d2752d834772ce78becfe436a2b17b0686ce2a42426c3dfc2daae121107f817b541f57e63b396771ec7ae9e59dce55af650239c8ef3fc4a364309b2a906d452678c13be0083419220baf4bfb0d2de4597b740cb08f857af399563aafa663c432b42effd11751287880ce751597162362cec9dee5afe943ec483b80d894d52a0f98fcbe5c6352508e31b3c577bb4111784c1ec21eb31e918891d9cc44bda1abbbc4480506cbd70ffdaaeaac02799c5b266e1119a792d48d115d22261e18a92fd29898bccafe8fedb5a8a9ffe884caf69434bfa62e3a96c9323bbbf6dd01e6405e998e886b2a81fc112fbc5be4e667fb01dfc2b2ea5ac77422de47380c730b6df1dc91bec03fd0aa15dd3f12e674264c5d0d4e8466b56fb741a9915bf884661d530d92ffbca6b824873e55c956e830141dd88aefbf82596ef184e39fffc544ead2fe3d75e6dcfb0d18a0710ed495cdc8645a5f8c2aa6316332b5e19cfff551d78ac80f5a0fb17c57ced26a68dc0bf00fee70b74e4a3fc4dcaf1a3424ab56c9354e4599e48c0fba1085d97a75773085a5b5198e968d71f4e8f12d1355f2b94c1cf8b8d25a97239b876c2108d1181d9ed5043aaf4cdaee07ac1e70a6e377e101a01555d023aed118e902eaeeee1908042bccf4dfd89be6b84e6db026e21fd539058755b659b03fc04c040e649d54ad3c454098d2f54c775de184ca41622276b596e79b44be5c92422f49a1724d6057341273cc96df18c171a142e909eadff829d012a7fc59afffdd07350a0507282524cfbfca4a425c36232fc0a97e244efb8c7597def935f8124140c4675a5e2893ae0edfbce78d936698447ff6d587c8c2ca0ed177adb70a9f76c0a76eb18976c16efca67981422ff1374e348103353587148a8559b8705d9fae37be509d77f6c335d9f475f3ca9754208f8f13babaa1f659b91582e77141a2e56d5706092bcca77bb98a008749c40ee6d6e3fea5e2fd69dbd85c3d9551dd03d2a2bc1b17c55f5937dbc9753d7d868b03af02af25c9e96f599aab6ff429427f9ac754c1048a0f1f92367918533008b57d6d8d01425660e24cbb9872ed9bb02e342f1a815e84eae9b18daeebd1b48808e758ac47ac52c2680d59be05e82b7e18501f39b1dfb6b01c380f10e83e836c2b8dc586c8675ac3376e9f8b620a3', '\x01ddb970c1f35d572ca3510e87cb67a09a7a21d846f019a0ff69200af7791f8a71e07e41c72efbb45e6df2ebe39580adfc2c', 'other', 'app_password', 'delete', 1, NULL, NULL, 2, 'watching', NULL, NULL, 0, NULL, '2026-12-25 02:24:25.903462+00', false, NULL, NULL);
INSERT INTO public.rules VALUES ('6b7e92ed-edce-4ef1-b625-fa3c0eb5565d', '41c2e1a9-b018-4ce9-ad5c-48b3cbee2b3d', 'domain', '\x620846f91c90e12c67ccd603a6bd6f59f308ff91', '\x01ddb970c12f41bcfbd0c5eb414a200a2424e89b568d978aa7925a993ccaceeb521f2c08ab0d5492d0e14341eb4c8231798f', '2026-12-25 02:24:25.09429+00', false, false);
INSERT INTO public.rules VALUES ('d8219a39-f313-4e2a-8d0f-2830bc77b60a', '41c2e1a9-b018-4ce9-ad5c-48b3cbee2b3d', 'display-name', '\x1dc86b05d38021fbc30ea78e001707b79bd806a4', '\x01ddb970c15222edde9b687f83588cc22365e9ef33145363c5838cc459d0f07605cdd9e7148347f515', '2026-12-25 02:24:25.261603+00', false, false);
INSERT INTO public.rules VALUES ('983a7b1d-5aa8-4fd9-bf11-28e83e85a91e', '41c2e1a9-b018-4ce9-ad5c-48b3cbee2b3d', 'keyword', '\xc4c6625a73f14556a79fadd023b96130ff2087d9', '\x01ddb970c191bea3695c7204c7370b612a83d4196bb1694f8adb0fc84d1c1b5cd4353cc8dd1f5e25c45ed660eaae4290737eecfe', '2026-12-25 02:24:25.423283+00', false, false);
INSERT INTO public.samples OVERRIDING SYSTEM VALUE VALUES (1, '41c2e1a9-b018-4ce9-ad5c-48b3cbee2b3d', 'cd016e63-6160-4ce1-84c7-b360ab34752d', true, 'score:100', '{"offer": true, "score": 100, "urgency": false, "all_caps": false, "disguise": false, "brand_match": true, "style_flags": 0, "money_pattern": false, "random_tokens": false, "relay_decoded": false, "whitelist_hit": false, "domain_blocked": false, "keyword_hits_name": 1, "keyword_hits_domain": 0, "short_random_domain": false, "keyword_hits_subject": 2}', '2026-12-25 02:24:26.374625+00', NULL);
INSERT INTO public.samples OVERRIDING SYSTEM VALUE VALUES (2, '41c2e1a9-b018-4ce9-ad5c-48b3cbee2b3d', '12d4a6bf-20a9-45f9-8541-578a86b5ef96', true, 'domain', '{"offer": false, "score": 100, "urgency": true, "all_caps": false, "disguise": false, "brand_match": true, "style_flags": 1, "money_pattern": false, "random_tokens": false, "relay_decoded": false, "whitelist_hit": false, "domain_blocked": true, "keyword_hits_name": 1, "keyword_hits_domain": 1, "short_random_domain": false, "keyword_hits_subject": 0}', '2026-12-25 02:24:26.374625+00', NULL);
INSERT INTO public.samples OVERRIDING SYSTEM VALUE VALUES (3, '41c2e1a9-b018-4ce9-ad5c-48b3cbee2b3d', '0f8043da-65cc-470f-b402-e4ff094b91d5', true, 'domain', '{"offer": false, "score": 100, "urgency": true, "all_caps": false, "disguise": false, "brand_match": true, "style_flags": 1, "money_pattern": false, "random_tokens": false, "relay_decoded": false, "whitelist_hit": false, "domain_blocked": true, "keyword_hits_name": 1, "keyword_hits_domain": 1, "short_random_domain": false, "keyword_hits_subject": 0}', '2026-12-25 02:24:26.374625+00', NULL);
INSERT INTO public.samples OVERRIDING SYSTEM VALUE VALUES (4, '41c2e1a9-b018-4ce9-ad5c-48b3cbee2b3d', NULL, false, 'no-signal', '{"offer": false, "score": 0, "urgency": false, "all_caps": false, "disguise": false, "brand_match": false, "style_flags": 0, "money_pattern": false, "random_tokens": false, "relay_decoded": false, "whitelist_hit": false, "domain_blocked": false, "keyword_hits_name": 0, "keyword_hits_domain": 0, "short_random_domain": false, "keyword_hits_subject": 0}', '2026-12-25 02:24:26.374625+00', NULL);
INSERT INTO public.schema_migrations VALUES (1, '2026-12-25 02:24:24.880042+00');
INSERT INTO public.schema_migrations VALUES (2, '2026-12-25 02:24:24.880042+00');
INSERT INTO public.schema_migrations VALUES (3, '2026-12-25 02:24:24.880042+00');
INSERT INTO public.schema_migrations VALUES (4, '2026-12-25 02:24:24.880042+00');
INSERT INTO public.schema_migrations VALUES (5, '2026-12-25 02:24:24.880042+00');
INSERT INTO public.schema_migrations VALUES (6, '2026-12-25 02:24:24.880042+00');
INSERT INTO public.secrets VALUES (1, '\xddb970c1', '{}', false, '\x01ddb970c1373351be83c513e87fcf08a82781e8ec6f1a9222a9e205652415f96b2d9e3ea54151adb765db82d26637e8b7e9aa93eee2f71b0811a335e5710ccd8c');
INSERT INTO public.spared VALUES ('6b2aa174-d3b2-4d85-a811-9b97e7f30908', '\xcee0501b76b3b9c4839224b503d36d8bf6025b13');
INSERT INTO public.tokens VALUES ('25bf8e3c-29f8-403a-9d68-396771d8fe7d', '21cbfde4-cb46-4438-a292-1b94553c7cae', '\x94d276e58157763c200502955b57c2d1a844e9be', '2026-12-25 02:24:25.584068+00');
INSERT INTO public.users VALUES ('41c2e1a9-b018-4ce9-ad5c-48b3cbee2b3d', '\x52c4c3b46c4349f7dedf8f505833045dd0e45d5c', '\x01ddb970c14a18e1ffd0414b844872ceeea3ba8de056e5ba567aaecb3f51c9df5660391396f28850f3ff', 'unlimited', '2026-12-25 02:24:25.051212+00', 0);
INSERT INTO public.users VALUES ('21cbfde4-cb46-4438-a292-1b94553c7cae', '\x8fa1495bb76b10a5d2ce727027b2547fe9a14777', '\x01ddb970c1ed37a0a41989fb4307fb1cb8e0a2f189421d592123b9086012714f11b267b301a7702ddd663dd4', 'pro', '2026-12-25 02:24:25.581405+00', 0);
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
ALTER TABLE ONLY public.portal_links
    ADD CONSTRAINT portal_links_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.portal_links
    ADD CONSTRAINT portal_links_secret_hash_key UNIQUE (secret_hash);
ALTER TABLE ONLY public.portal_sessions
    ADD CONSTRAINT portal_sessions_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.portal_sessions
    ADD CONSTRAINT portal_sessions_secret_hash_key UNIQUE (secret_hash);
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
CREATE INDEX portal_links_user_id_idx ON public.portal_links USING btree (user_id);
CREATE INDEX portal_sessions_user_id_idx ON public.portal_sessions USING btree (user_id);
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
ALTER TABLE ONLY public.portal_links
    ADD CONSTRAINT portal_links_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.portal_sessions
    ADD CONSTRAINT portal_sessions_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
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
