"""The built-in operators of `data/operators/`: their mail domains and their brands."""

from functools import cache
from typing import NamedTuple

from ahocorasick_rs import AhoCorasick

from classifier.datafiles import read_lines
from classifier.domains import with_parents
from classifier.text import literal, to_words

_MIN_BRAND_CHARS = 4
_MAX_NAME_WORDS = 8


class Brand(NamedTuple):
    name: str
    # Also a word or a name that people and other firms have.
    everyday: bool


class _Operators(NamedTuple):
    by_domain: dict[str, str]
    by_key: dict[str, Brand]
    keys: AhoCorasick
    brands: list[Brand]
    name_fillers: frozenset[str]


def operator_of(domain: str) -> str | None:
    by_domain = _operators().by_domain
    for parent in with_parents(domain):
        if parent in by_domain:
            return by_domain[parent]
    return None


def find_brands(words: str) -> list[Brand]:
    """The brands in the output of `to_words`, however spaced, that lie between word edges."""
    operators = _operators()
    matches = operators.keys.find_matches_as_indexes(words.replace(" ", ""), overlapping=True)
    if not matches:
        return []
    edges, position = {0}, 0
    for word in words.split():
        position += len(word)
        edges.add(position)
    return [operators.brands[i] for i, start, end in matches if start in edges and end in edges]


def brand_spelt(words: str) -> Brand | None:
    return _operators().by_key.get(words.replace(" ", ""))


def brand_named(words: str) -> Brand | None:
    """The brand that these words are and nothing more, as in "Tipico" or "Lena vom Tipico Team"."""
    operators = _operators()
    tokens = words.split()
    if len(tokens) > _MAX_NAME_WORDS:
        return None
    for index, token in enumerate(tokens[:3]):
        if (
            index
            and token in ("von", "vom", "from", "at", "bei")
            and (brand := brand_named(" ".join(tokens[index + 1 :])))
        ):
            return brand
    while tokens:
        if brand := operators.by_key.get("".join(tokens)):
            return brand
        if tokens[-1] in operators.name_fillers:
            tokens.pop()
        elif tokens[0] in operators.name_fillers:
            del tokens[0]
        else:
            break
    return None


@cache
def _operators() -> _Operators:
    by_domain: dict[str, str] = {}
    by_key: dict[str, Brand] = {}
    fillers: set[str] = set()
    for section, line in read_lines("operators/*.txt"):
        if section == "name fillers":
            fillers.update(line.split())
            continue
        names, _, domains = line.partition(":")
        brands = [Brand(name.strip(" ?"), "?" in name) for name in names.split(",")]
        by_domain.update(dict.fromkeys(domains.split(), brands[0].name))
        for brand in brands:
            for spelling in (brand.name, literal(brand.name)):
                key = to_words(spelling).replace(" ", "")
                if len(key) >= _MIN_BRAND_CHARS:
                    by_key[key] = brand
    return _Operators(
        by_domain, by_key, AhoCorasick(list(by_key)), list(by_key.values()), frozenset(fillers)
    )
