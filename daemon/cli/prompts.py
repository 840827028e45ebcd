"""Ask for consent and for passwords. Questions go to standard error, beside the results."""

import os
import sys
import textwrap
from typing import Literal

import typer

from daemon import consent_text
from daemon.accounts import consent
from daemon.errors import ConsentError, UsageError
from daemon.settings import Settings

_QUESTIONS = {"en": "Do you consent? [yes/no]", "de": "Willigst du ein? [ja/nein]"}


def language() -> Literal["de", "en"]:
    chosen = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG"))), "")
    return "de" if chosen.startswith("de") else "en"


def ask_consent(settings: Settings, *, accepted: bool, password_stdin: bool = False) -> int:
    """Show the text, and return the version that was agreed to."""
    for paragraph in consent.text(settings, language()).split("\n\n"):
        print(textwrap.fill(paragraph, 88), end="\n\n", file=sys.stderr)
    if not accepted:
        if password_stdin:
            raise UsageError(
                "Standard input carries the password, so consent cannot be asked for there. "
                "If the mailbox's owner agrees to the text above, add --accept-consent."
            )
        print(_QUESTIONS[language()], end=" ", file=sys.stderr, flush=True)
        if sys.stdin.readline().strip().lower() not in ("y", "yes", "j", "ja"):
            raise ConsentError("No consent was given, so nothing was connected or saved.")
    return consent_text.VERSION


def ask_password(*, from_stdin: bool) -> str:
    if from_stdin or not sys.stdin.isatty():
        return sys.stdin.readline(4096).removeprefix("\ufeff").rstrip("\r\n")
    return str(typer.prompt("Password", hide_input=True, err=True))


def confirm(question: str, *, already: bool) -> bool:
    if already:
        return True
    print(f"{question} [y/N]", end=" ", file=sys.stderr, flush=True)
    return sys.stdin.readline().strip().lower() in ("y", "yes", "j", "ja")
