"""A user's rules and the lists of their plan, loaded once for a scan and compiled."""

import asyncio
from dataclasses import dataclass
from datetime import datetime
from uuid import UUID

from classifier import DomainList, Envelope, Rules, Verdict, classify
from daemon.accounts.rules import active_rules
from daemon.app import App
from daemon.logs import log
from store import journal, lists, rules
from store.database import Database
from store.leases import Lease
from store.rules import Kind, Rule


class Lists:
    """The imported lists, held once for the whole process."""

    def __init__(self) -> None:
        self.loaded: tuple[DomainList, ...] = ()
        self.ids: dict[str, UUID] = {}
        self._versions: dict[tuple[UUID, datetime], DomainList] = {}

    async def refresh(self, db: Database) -> None:
        versions = {}
        stored_lists = await lists.every(db)
        for stored in stored_lists:
            version = (stored.id, stored.updated_at)
            if version in self._versions:
                versions[version] = self._versions[version]
            else:
                text = await lists.domains(db, stored.id)
                versions[version] = await asyncio.to_thread(DomainList, stored.name, text.split())
        if versions.keys() != self._versions.keys():
            log.info("lists loaded", domains=sum(map(len, versions.values())))
        self._versions, self.loaded = versions, tuple(versions.values())
        self.ids = {stored.name: stored.id for stored in stored_lists}


@dataclass(frozen=True, slots=True)
class Judge:
    # What it was compiled from, to tell whether the next scan can use it again.
    basis: tuple[str, list[UUID]]
    rules: Rules
    active: list[Rule]
    lists: Lists | None

    def verdict(self, envelope: Envelope) -> Verdict:
        return classify(envelope, self.rules, self.lists.loaded if self.lists else ())

    def source_of(self, verdict: Verdict) -> UUID | None:
        """The id of the rule or the imported list that decided."""
        if verdict.rule is not None:
            kind = _KIND_OF_TRIGGER.get(verdict.trigger_source, Kind.DOMAIN)
            return next(
                (r.id for r in self.active if (r.kind, r.text) == (kind, verdict.rule)), None
            )
        return self.lists.ids.get(verdict.list_name) if self.lists and verdict.list_name else None


_KIND_OF_TRIGGER = {"custom-display-name": Kind.DISPLAY_NAME, "custom-keyword": Kind.KEYWORD}


async def load_judge(
    app: App, lease: Lease, user_id: UUID, shared: Lists, earlier: Judge | None = None
) -> Judge:
    basis = await journal.scan_context(app.db, lease)
    if earlier is not None and earlier.basis == basis:
        return earlier
    plan = app.settings.plan(basis[0])
    active = active_rules(await rules.of_user(app.db, user_id) if basis[1] else [], plan)
    return Judge(basis, compile_rules(active), active, shared if plan.all_lists else None)


def compile_rules(active: list[Rule]) -> Rules:
    def texts(kind: Kind) -> list[str]:
        return [rule.text for rule in active if rule.kind is kind]

    return Rules(
        domains=texts(Kind.DOMAIN),
        display_names=texts(Kind.DISPLAY_NAME),
        keywords=texts(Kind.KEYWORD),
        allowed=texts(Kind.ALLOW),
    )
