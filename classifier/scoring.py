"""Layer 3: the signals and their sum.

Three kinds of signal add up: gambling (words, brands), lures that any business uses, and style.
Only gambling with company can block; without it the sum stops just under the threshold.
"""

import re
from typing import NamedTuple

from classifier.domains import registrable_domain
from classifier.known import Kind
from classifier.lexicon import GAMBLING, Role, Term
from classifier.operators import operator_of
from classifier.reading import Field, Reading

BLOCK_FROM = 50
CERTAIN_FROM = 80
DOUBT_FROM = 25

# Points for the strongest gambling term in the subject, the display name and the domain.
_WORD_POINTS = {
    Role.OFFER: (60, 60, 40),
    Role.EVASION: (60, 60, 40),
    Role.PITCH: (50, 50, 40),
    Role.TOPIC: (35, 40, 40),
    Role.GAME: (25, 30, 25),
    Role.HINT: (15, 15, 10),
}
_PLACES = ("subject", "name", "domain")
_FURTHER_WORD = {
    Role.OFFER: 20,
    Role.EVASION: 20,
    Role.PITCH: 20,
    Role.TOPIC: 10,
    Role.GAME: 10,
    Role.HINT: 10,
}
_REPEATED_WEAK_WORD = 5
_BRAND_IS_THE_NAME = 50
_BRAND = 35
_EVERYDAY_BRAND = 30
_LINKED_OPERATOR = 50
_LISTED = 25
_REWARD = 25
_BAIT = 10
_MAX_BAITS = 2
_RANDOM_TOKENS = 10
_THROWAWAY_SENDER = 15
_STYLE_POINTS = {
    "money-pattern": 20,
    "urgency": 15,
    "all-caps": 5,
    "short-random-domain": 15,
    "disguise": 15,
}
_OTHER_BUSINESS = -35
_KNOWN_SENDER = -35
_PRIVATE_MAIL = -20

_CAPITALS = re.compile(r"\b[A-ZÄÖÜ]{4,}\b")
_SHORT_RANDOM = re.compile(r"(?=[^.]*\d)(?=[^.]*[a-z])[a-z\d]{2,5}\.")
_DIGIT = re.compile(r"\d")
_CONTEXT = {Role.JOB: "work", Role.COVERAGE: "news, law or research", Role.TRADE: "another trade"}
REPUTABLE = (Kind.MAINSTREAM, Kind.PAYMENT, Kind.HELP)


class Signal(NamedTuple):
    points: int
    description: str


class Score(NamedTuple):
    total: int
    signals: list[Signal]
    style_flags: tuple[str, ...]
    # Whether any word, brand or linked domain points to gambling.
    gambling: bool
    # Whether the sum was held under the threshold for want of company.
    capped: bool


def score(reading: Reading, listed: bool) -> Score:
    """`listed`: an imported list names a domain of this mail without deciding the verdict."""
    flags = _style_flags(reading)
    gambling = _word_signals(reading) + _sender_signals(reading, listed)
    throwaway = reading.kind is Kind.THROWAWAY or reading.dmarc_failed or not reading.domain
    # A bonus from nobody in particular is a casino's; a bank or a shop signs its own.
    anonymous_bonus = throwaway and Role.REWARD in reading.roles
    lures = _lure_signals(reading) if gambling or anonymous_bonus else []
    signals = gambling + lures + [Signal(_STYLE_POINTS[flag], f"Style: {flag}") for flag in flags]
    if reading.random_tokens and not reading.sender_brands:
        signals.append(Signal(_RANDOM_TOKENS, "The address holds random tokens"))
    if gambling or anonymous_bonus:
        if throwaway:
            signals.append(Signal(_THROWAWAY_SENDER, "The sender is throwaway, forged or missing"))
        signals += _innocent_signals(reading)
    total = max(0, min(100, sum(signal.points for signal in signals)))
    capped = total >= BLOCK_FROM and not (
        anonymous_bonus or _has_company(reading, gambling, lures, flags)
    )
    return Score(BLOCK_FROM - 1 if capped else total, signals, flags, bool(gambling), capped)


def gambling_terms(field: Field) -> list[Term]:
    """Strongest first, each once."""
    if not field.terms:
        return []
    terms = dict.fromkeys(term for term in field.terms if term.role in _WORD_POINTS)
    return sorted(terms, key=lambda term: GAMBLING.index(term.role))


def _has_company(
    reading: Reading, gambling: list[Signal], lures: list[Signal], flags: tuple[str, ...]
) -> bool:
    points = sum(signal.points for signal in gambling)
    lure_points = sum(signal.points for signal in lures)
    if points >= BLOCK_FROM:
        return True
    if points >= _BRAND:
        in_sender = reading.sender_brands or any(t.role is Role.TOPIC for t in reading.name.terms)
        return bool(lures or in_sender or "disguise" in flags)
    if points >= _WORD_POINTS[Role.GAME][0]:
        return lure_points >= 2 * _BAIT or "disguise" in flags or reading.kind is Kind.THROWAWAY
    return bool(gambling) and lure_points >= _REWARD + _BAIT


def _word_signals(reading: Reading) -> list[Signal]:
    signals = []
    seen: set[str] = set()
    for place, field in enumerate((reading.subject, reading.name, reading.domain_words)):
        terms = gambling_terms(field)
        if not terms:
            continue
        # A firm with "Bingo" in its name has it in its domain and its subjects too.
        first, *others = [t for t in terms if t.label not in seen] or terms
        repeated = first.label in seen and first.role in (Role.GAME, Role.HINT)
        points = _REPEATED_WEAK_WORD if repeated else _WORD_POINTS[first.role][place]
        signals.append(Signal(points, f'The {_PLACES[place]} holds "{first.label}" ({first.role})'))
        signals += [
            Signal(_FURTHER_WORD[term.role], f'The {_PLACES[place]} also holds "{term.label}"')
            for term in others[:2]
        ]
        seen.update(term.label for term in terms)
    return signals


def _sender_signals(reading: Reading, listed: bool) -> list[Signal]:
    signals = []
    named, owner = reading.named_brand, reading.domain_brand
    distinct = [brand for brand in reading.sender_brands if not brand.everyday]
    if named and not named.everyday:
        signals.append(Signal(_BRAND_IS_THE_NAME, f"The sender calls itself {named.name}"))
        if owner == named:
            signals.append(Signal(_BRAND, "The domain is named after the same brand"))
    elif distinct:
        signals.append(Signal(_BRAND, f"The sender bears the brand {distinct[0].name}"))
    elif named and not reading.personal and not gambling_terms(reading.name):
        signals.append(Signal(_EVERYDAY_BRAND, f"{named.name} is a brand, and an everyday name"))
    for brand in reading.subject.brands:
        if not brand.everyday and brand not in distinct:
            signals.append(Signal(_BRAND, f"The subject names the brand {brand.name}"))
            break
    for domain in reading.linked_domains:
        if operator := operator_of(domain):
            signals.append(Signal(_LINKED_OPERATOR, f"Replies or links lead to {operator}"))
            break
    if listed:
        signals.append(Signal(_LISTED, "An imported list names a domain of this mail"))
    return signals


def _lure_signals(reading: Reading) -> list[Signal]:
    terms = dict.fromkeys(reading.subject.terms + reading.name.terms)
    rewards = [term for term in terms if term.role is Role.REWARD]
    baits = rewards[1:] + [term for term in terms if term.role in (Role.BAIT, Role.CASHIER)]
    return [Signal(_REWARD, f'It promises "{term.label}"') for term in rewards[:1]] + [
        Signal(_BAIT, f'It tempts with "{term.label}"') for term in baits[:_MAX_BAITS]
    ]


def _innocent_signals(reading: Reading) -> list[Signal]:
    signals = [
        Signal(_OTHER_BUSINESS, f"The wording is that of {subject}")
        for role, subject in _CONTEXT.items()
        if role in reading.roles
    ][:1]
    if reading.kind in REPUTABLE and not reading.dmarc_failed:
        signals.append(Signal(_KNOWN_SENDER, "The sender is known for other business"))
    elif reading.reply or reading.kind is Kind.FREEMAIL:
        signals.append(Signal(_PRIVATE_MAIL, "It is a reply or comes from a private address"))
    return signals


def _style_flags(reading: Reading) -> tuple[str, ...]:
    subject, name = reading.subject, reading.name
    flags = []
    if subject.money:
        flags.append("money-pattern")
    if Role.URGENCY in reading.roles and any(t.role is Role.URGENCY for t in subject.terms):
        flags.append("urgency")
    if _CAPITALS.search(subject.unmasked):
        flags.append("all-caps")
    if _DIGIT.search(reading.origin) and _SHORT_RANDOM.match(
        registrable_domain(reading.origin) or ""
    ):
        flags.append("short-random-domain")
    if subject.disguised or name.disguised:
        flags.append("disguise")
    return tuple(flags)
