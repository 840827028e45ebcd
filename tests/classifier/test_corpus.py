"""The accuracy targets, on public data that is kept beside the checkout and not in it."""

from pathlib import Path

import pytest

from classifier import DomainList
from daemon.evaluation import evaluate, overall
from daemon.listfiles import read_list
from daemon.mailfiles import read_mail

SHARED = Path(__file__).parents[3] / "shared"
pytestmark = pytest.mark.skipif(
    not (SHARED / "corpus").is_dir(), reason="the public corpus is not beside this checkout"
)


def measure(*names, lists=()):
    mails = (mail for name in names for mail in read_mail(SHARED / "corpus" / name, []))
    return evaluate(mails, lists)


def test_recent_spam_is_blocked():
    """At least 88% of recent gambling spam is blocked with no list."""
    assert overall(measure("gambling-recent.jsonl.gz"), "gambling").blocked_share >= 0.88


def test_wanted_mail_survives_the_largest_public_list():
    """None is destroyed, at most 1 in 20,000 is held, and no help or service mail is blocked."""
    domains = read_list(SHARED / "blocklists/hagezi-domains.txt.gz").domains
    tallies = measure("ham.jsonl.gz", "written.jsonl", lists=[DomainList("public", domains)])
    ham = overall(tallies, "ham")
    assert ham.certain == 0
    assert ham.held <= ham.total / 20_000
    assert [t.held for t in tallies if t.kind in ("help", "operator-service")] == [0, 0]
