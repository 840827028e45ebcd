"""Everything that can be read from an envelope, before anything is judged."""

import re
from typing import NamedTuple

from classifier import text
from classifier.domains import readable_domain, registrable_domain, split_address
from classifier.envelope import MAX_FIELD_CHARS, Envelope
from classifier.known import Kind, kind_of
from classifier.lexicon import Role, Term, find_terms
from classifier.operators import Brand, brand_named, find_brands
from classifier.relays import Relayed, decode_relay, decode_srs

_MAX_LINKED_DOMAINS = 16
_LOCAL_SEPARATORS = re.compile(r"[_.+-]")
_RANDOM_TOKEN = re.compile(r"(?=.*\d)(?=.*[a-z])[a-z\d]{6,}")
_REPLY_PREFIX = re.compile(
    r"\s*(?:\[[^\]]{0,40}\]\s*)?(?:re|aw|antw|antwort|fwd?|wg|sv)(?:\[\d+\])? ?:", re.I
)
_JOB_MAILBOX = re.compile(
    r"(?:^|[._@-])(?:jobs?|careers?|karriere|recruit\w*|talent\w*|hr|bewerbung\w*)[._@-]"
)
_SHARED = (Kind.FREEMAIL, Kind.ALIAS, Kind.MAILING, Kind.HOST)


class Field(NamedTuple):
    """The subject, the display name or the domain."""

    unmasked: str
    words: str
    terms: list[Term]
    brands: list[Brand]
    harmless: bool
    money: bool
    disguised: bool


class Reading(NamedTuple):
    local: str
    domain: str
    relayed: Relayed | None
    # The domain behind an alias, else that of From, and what kind of sender it is known as.
    origin: str
    kind: Kind | None
    # Reply-To, Return-Path, List-Unsubscribe and further From addresses.
    linked_domains: list[str]
    subject: Field
    name: Field
    domain_words: Field
    roles: set[Role]
    # The brand that the display name is, and the brand that the domain is.
    named_brand: Brand | None
    domain_brand: Brand | None
    # Brands anywhere in the name, the domain or a relayed domain.
    sender_brands: list[Brand]
    random_tokens: bool
    # The address spells the display name, as a person's does.
    personal: bool
    reply: bool
    dmarc_failed: bool


_NOTHING = Field("", " ", [], [], False, False, False)


def read(envelope: Envelope) -> Reading:
    local, domain = split_address(envelope.sender_email[:MAX_FIELD_CHARS])
    name = _read_field(envelope.sender_name[:MAX_FIELD_CHARS])
    subject = _read_field(envelope.subject[:MAX_FIELD_CHARS])
    relayed = decode_relay(local, domain, name.unmasked, envelope.alias_sender[:MAX_FIELD_CHARS])
    own_local, origin = local, domain
    if relayed and relayed.names_sender:
        own_local, origin = relayed.local, relayed.domains[0] if relayed.domains else ""
    kind = kind_of(origin)
    domain_words = _NOTHING if kind in _SHARED else _read_field(readable_domain(origin))

    roles = {term.role for field in (subject, name, domain_words) for term in field.terms}
    if _JOB_MAILBOX.search(f"{own_local}@{origin}"):
        roles.add(Role.JOB)
    named_brand = brand_named(name.words) if name.brands else None
    domain_brand = _brand_owning(origin) if domain_words.brands else None
    # "Coral Travel" and "Stake Center" are no bookmakers, but "Lucky Casino" is what it says.
    sender_brands = [
        brand
        for field in (name, domain_words)
        for brand in field.brands
        if not brand.everyday
        or brand in (named_brand, domain_brand)
        or Term(Role.TOPIC, brand.name.lower()) in field.terms
    ]
    if relayed and not relayed.names_sender and (brand := _brand_owning(relayed.domains[0])):
        sender_brands.append(brand)
    pieces = _LOCAL_SEPARATORS.split(own_local)
    return Reading(
        local=local,
        domain=domain,
        relayed=relayed,
        origin=origin,
        kind=kind,
        linked_domains=_linked_domains(envelope, domain),
        subject=subject,
        name=name,
        domain_words=domain_words,
        roles=roles,
        named_brand=named_brand,
        domain_brand=domain_brand,
        sender_brands=sender_brands,
        random_tokens=kind is not Kind.ALIAS and _has_random_tokens(pieces),
        personal=_is_personal(pieces, name, domain_brand),
        reply=envelope.in_thread or _REPLY_PREFIX.match(subject.unmasked) is not None,
        dmarc_failed=envelope.dmarc_failed,
    )


def _read_field(raw: str) -> Field:
    if not raw:
        return _NOTHING
    unmasked, disguised = text.unmask(raw)
    words = text.to_words(unmasked)
    phrased = text.with_placeholders(words)
    terms, harmless = find_terms(phrased)
    brands = find_brands(words)
    if second := text.respell(unmasked):
        second_words = text.to_words(second[0])
        found = find_terms(text.with_placeholders(second_words))
        new_terms = [term for term in found.terms if term not in terms and not harmless]
        new_brands = [brand for brand in find_brands(second_words) if brand not in brands]
        disguised |= second[1] and bool(new_terms or new_brands)
        # Of "FamBet" and "Fam Bet" only one may count.
        terms = terms + [t for t in new_terms if not any(t.label in old.label for old in terms)]
        brands = brands + new_brands
    if harmless and brands:
        brands = [b for b in brands if not any(b.name.lower() in h.label for h in harmless)]
    return Field(unmasked, words, terms, brands, bool(harmless), text.MONEY in phrased, disguised)


def _brand_owning(domain: str) -> Brand | None:
    label = readable_domain(registrable_domain(domain) or "").partition(".")[0]
    return brand_named(text.to_words(label))


def _has_random_tokens(pieces: list[str]) -> bool:
    return len(pieces) > 1 and sum(bool(_RANDOM_TOKEN.fullmatch(p)) for p in pieces) >= 2


def _is_personal(pieces: list[str], name: Field, domain_brand: Brand | None) -> bool:
    if len(pieces) != 2 or (domain_brand and domain_brand in name.brands):
        return False
    words = name.words.split()
    given, family = pieces
    return (
        len(words) > 1
        and family in words
        and any(w != family and w.startswith(given) for w in words)
    )


def _linked_domains(envelope: Envelope, domain: str) -> list[str]:
    linked = list(envelope.unsubscribe_domains[:_MAX_LINKED_DOMAINS])
    for address in (
        envelope.reply_to,
        envelope.return_path,
        *envelope.other_senders[:_MAX_LINKED_DOMAINS],
    ):
        if address:
            local, host = split_address(address[:MAX_FIELD_CHARS])
            # In a Return-Path the `=` form names the recipient; only SRS names the sender.
            relayed = (
                decode_srs(local)
                if address is envelope.return_path
                else decode_relay(local, host, "", "")
            )
            linked += relayed.domains if relayed and relayed.names_sender else (host,)
    return [found for found in dict.fromkeys(linked) if found and found != domain]
