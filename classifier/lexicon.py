"""The words and phrases of `data/words/`, matched in one pass. docs/classifier.md has the syntax."""

import re
from collections.abc import Iterator
from enum import StrEnum
from functools import cache
from itertools import product
from typing import NamedTuple

from ahocorasick_rs import AhoCorasick

from classifier import text
from classifier.datafiles import read_lines


class Role(StrEnum):
    """What a term says about a mail. Each is a section of the word files."""

    # Gambling, strongest first.
    OFFER = "offer"
    EVASION = "evasion"
    PITCH = "pitch"
    TOPIC = "topic"
    GAME = "game"
    HINT = "hint"
    # Advertising that any business may use.
    REWARD = "reward"
    BAIT = "bait"
    CASHIER = "cashier"
    URGENCY = "urgency"
    # Signs of other business.
    HARMLESS = "harmless"
    JOB = "job"
    COVERAGE = "coverage"
    TRADE = "trade"
    RECORD = "record"
    # Protected mail.
    HELP = "help"
    CARE = "care"
    SERVICE = "service"
    REFUND = "refund"
    EXCLUSION = "exclusion"
    PAUSE = "pause"
    STARTING = "starting"
    ENDING = "ending"
    ENDED = "ended"


GAMBLING = (Role.OFFER, Role.EVASION, Role.PITCH, Role.TOPIC, Role.GAME, Role.HINT)
_ADVERTISING = frozenset((*GAMBLING, Role.REWARD, Role.BAIT, Role.CASHIER))


class Term(NamedTuple):
    role: Role
    label: str


class Found(NamedTuple):
    terms: list[Term]
    harmless: list[Term]


_PLACEHOLDERS = {
    "<n>": (text.NUMBER,),
    "<money>": (text.MONEY, text.LARGE_MONEY),
    "<large-money>": (text.LARGE_MONEY,),
    "<percent>": (text.PERCENT, text.LARGE_PERCENT),
    "<large-percent>": (text.LARGE_PERCENT,),
}
_CHOICE = re.compile(r"\(([^()]*)\)")
_PIECE = re.compile(r"(<[a-z-]+>|-)")
_NOT_A_WORD = re.compile(r"[\W_]")
_UMLAUT = re.compile("[äöü]")


def find_terms(words: str) -> Found:
    """The terms in the output of `text.with_placeholders`, less those that a harmless word masks."""
    automaton, terms_of = _compiled()
    matches = automaton.find_matches_as_indexes(words, overlapping=True)
    hits = [
        # The spaces around a term belong to its neighbours too.
        (start + (words[start] == " "), end - (words[end - 1] == " "), term)
        for index, start, end in matches
        for term in terms_of[index]
    ]
    found = Found([], [])
    masked = bytearray(len(words))
    for start, end, term in hits:
        if term.role is Role.HARMLESS:
            masked[start:end] = b"\1" * (end - start)
            found.harmless.append(term)
    advertising_end = 0
    for start, end, term in sorted(hits, key=lambda hit: (hit[0], -hit[1])):
        if 1 in masked[start:end]:
            continue
        if term.role in _ADVERTISING:
            # The "spins" of "free spins" is no second sign.
            if end <= advertising_end:
                continue
            advertising_end = end
        found.terms.append(term)
    return found


def harmless_spans(literal: str) -> list[tuple[int, int]]:
    """Where harmless words stand in the output of `text.literal`."""
    automaton, terms_of = _compiled()
    words = f" {_NOT_A_WORD.sub(' ', literal)} "
    return [
        (start - 1, end - 1)
        for index, start, end in automaton.find_matches_as_indexes(words, overlapping=True)
        if any(term.role is Role.HARMLESS for term in terms_of[index])
    ]


@cache
def _compiled() -> tuple[AhoCorasick, list[list[Term]]]:
    terms_of: dict[str, dict[Role, Term]] = {}
    for section, line in read_lines("words/*.txt"):
        role = Role(section)
        for entry in line.split(","):
            for phrase in _expand_choices(entry.strip()):
                term = Term(role, phrase.strip("*"))
                for pattern in _spellings(phrase):
                    terms_of.setdefault(pattern, {}).setdefault(role, term)
    strongest_first = list(Role).index
    return AhoCorasick(list(terms_of)), [
        [terms[role] for role in sorted(terms, key=strongest_first)] for terms in terms_of.values()
    ]


def _expand_choices(entry: str) -> Iterator[str]:
    parts = _CHOICE.split(entry)
    for choice in product(*(p.split("|") if i % 2 else (p,) for i, p in enumerate(parts))):
        if phrase := " ".join("".join(choice).split()):
            yield phrase


def _spellings(phrase: str) -> Iterator[str]:
    before, after = "" if phrase[0] == "*" else " ", "" if phrase[-1] == "*" else " "
    for pieces in product(*map(_piece_spellings, _PIECE.split(phrase.strip("*")))):
        yield before + "".join(pieces) + after


@cache
def _piece_spellings(piece: str) -> tuple[str, ...]:
    if piece == "-":
        return (" ", "")
    if piece in _PLACEHOLDERS:
        return _PLACEHOLDERS[piece]
    if piece.isascii():
        return (piece.replace("'", " "),)
    forms = (piece, text.literal(piece)) if _UMLAUT.search(piece) else (piece,)
    return tuple(
        " ".join(text.to_words(word).strip() for word in form.split(" ")) for form in forms
    )
