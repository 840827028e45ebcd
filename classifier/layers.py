"""The layers, in order. The first that decides wins."""

from collections.abc import Sequence

from classifier.domains import split_address, with_parents
from classifier.envelope import Envelope
from classifier.lists import DomainList
from classifier.rules import Rules
from classifier.verdict import Features, Verdict

_NO_RULES = Rules()


def classify(
    envelope: Envelope, rules: Rules = _NO_RULES, lists: Sequence[DomainList] = ()
) -> Verdict:
    def verdict(
        source: str,
        score: int,
        certain: bool = False,
        rule: str | None = None,
        list_name: str | None = None,
    ) -> Verdict:
        return Verdict(
            envelope,
            score >= 50,
            certain,
            source,
            score,
            Features(score),
            (source,),
            None,
            rule,
            list_name,
        )

    local, domain = split_address(envelope.sender_email)
    keys = [f"{local}@{domain}", *with_parents(domain)]
    text = f"{envelope.subject} {envelope.sender_name} {envelope.sender_email}".lower()
    for key in keys:
        if key in rules.allowed:
            return verdict("allow-list", 0, rule=rules.allowed[key])
    for key in keys:
        if key in rules.domains:
            return verdict("domain", 100, True, rules.domains[key])
        if key in ("tipico.de", "bet365.com", "bwin.com", "casinoly.com"):
            return verdict("domain", 100, True)
    for imported in lists:
        if imported.match(domain):
            return verdict("domain", 100, list_name=imported.name)
    for name in rules.display_names:
        if name.lower() in envelope.sender_name.lower():
            return verdict("custom-display-name", 100, True, name)
    for keyword in rules.keywords:
        if keyword.lower() in text:
            return verdict("custom-keyword", 100, rule=keyword)
    offer = any(word in text for word in ("freispiele", "free spins", "freiwette", "free bet"))
    score = 55 * offer + 35 * any(word in text for word in ("casino", "sportwetten", "jackpot"))
    return verdict(f"score:{score}" if score else "no-signal", score, score >= 80)
