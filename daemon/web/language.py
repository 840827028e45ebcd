"""German and English. The source is English; the catalogues are compiled when first needed."""

import io
import re
from functools import cache
from gettext import GNUTranslations, NullTranslations
from importlib.resources import files
from typing import Literal

from babel.messages.catalog import Catalog
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po

Language = Literal["de", "en"]
LANGUAGES: dict[Language, str] = {"de": "Deutsch", "en": "English"}
SOURCE: Language = "en"
_WISH = re.compile(r"\s*([a-z]+)[a-z0-9-]*\s*(?:;\s*q=([01](?:\.[0-9]*)?))?\s*")


def N_(message: str) -> str:
    """Marks a message for the catalogues. It is translated where it is shown."""
    return message


def known(code: str | None) -> Language | None:
    return next((language for language in LANGUAGES if language == code), None)


def negotiate(accept_language: str) -> Language:
    wishes = filter(None, map(_WISH.fullmatch, accept_language.lower().split(",")))
    ranked = sorted(((float(wish[2] or 1), wish[1]) for wish in wishes), key=lambda w: -w[0])
    return next(filter(None, (known(code) for weight, code in ranked if weight)), SOURCE)


def catalogue(language: Language) -> Catalog:
    with files("daemon.web").joinpath(f"locales/{language}.po").open("rb") as file:
        return read_po(file, abort_invalid=True)


@cache
def translations(language: Language) -> NullTranslations:
    if language == SOURCE:
        return NullTranslations()
    compiled = io.BytesIO()
    write_mo(compiled, catalogue(language))
    compiled.seek(0)
    return GNUTranslations(compiled)
