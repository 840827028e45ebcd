"""Layer 4: the second look, at the body of a mail whose envelope passed."""

from collections.abc import Sequence
from dataclasses import replace

from classifier import text
from classifier.body import Body
from classifier.envelope import MAX_FIELD_CHARS
from classifier.fields import read_field
from classifier.lexicon import Role
from classifier.lists import DomainList
from classifier.rules import Rules
from classifier.verdict import Verdict

_NO_RULES = Rules()


def may_open(verdict: Verdict) -> bool:
    """Whether the body may be read at all: never that of protected mail or an allowed sender."""
    return not verdict.blocked and verdict.trigger_source not in ("protected", "allow-list")


def classify_body(
    verdict: Verdict,
    body: Body,
    rules: Rules = _NO_RULES,
    lists: Sequence[DomainList] = (),
    community: Rules | None = None,
    *,
    look_inside: bool,
) -> Verdict:
    """The envelope's verdict, or a block that is never certain."""
    if not may_open(verdict):
        return verdict
    if rule := rules.matching_body_keyword(text.unmask(body.text)[0]):
        reasons = (f'The text holds your keyword "{rule}".',)
        return replace(
            verdict,
            blocked=True,
            trigger_source="custom-keyword",
            score=100,
            reasons=reasons,
            rule=rule,
        )
    if look_inside:
        found = read_field(body.text[: 4 * MAX_FIELD_CHARS]).gambling
        if len(found) > 2 and found[0].role is Role.OFFER:
            reasons = (f'The text offers "{found[0].label}".',)
            return replace(verdict, blocked=True, trigger_source="body", score=60, reasons=reasons)
    return verdict
