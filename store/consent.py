"""The append-only log of consents given and withdrawn."""

from dataclasses import dataclass
from datetime import datetime
from typing import Literal
from uuid import UUID, uuid4

from store.database import Database

OF_USER = """SELECT s.*, event, version, at, coalesce(purpose, 'mailbox') AS purpose, endpoint
             FROM consent_subjects s JOIN consent_log USING (id)
             LEFT JOIN consent_purposes USING (id)
             WHERE user_id = $1 ORDER BY at"""


@dataclass(frozen=True, slots=True)
class Entry:
    at: datetime
    mailbox_id: UUID
    event: Literal["grant", "withdrawal"]
    purpose: Literal["mailbox", "second_opinion"]
    version: int | None
    endpoint: str | None


async def record(
    db: Database,
    event: Literal["grant", "withdrawal"],
    user_id: UUID,
    mailbox_id: UUID,
    version: int | None,
    ip: str | None = None,
    *,
    second_opinion_from: str | None = None,
) -> None:
    entry_id = uuid4()
    await db.fetch(
        """WITH entry AS (INSERT INTO consent_log (id, event, version) VALUES ($1, $2, $3)),
                purpose AS (INSERT INTO consent_purposes (id, purpose, endpoint)
                            SELECT $1, 'second_opinion', $7::text WHERE $7::text IS NOT NULL)
           INSERT INTO consent_subjects (id, user_id, mailbox_id, sealed_ip)
           VALUES ($1, $4, $5, $6)""",
        entry_id,
        event,
        version,
        user_id,
        mailbox_id,
        db.keys.seal("consent_subjects.sealed_ip", entry_id, ip) if ip else None,
        second_opinion_from,
    )


async def of_user(db: Database, user_id: UUID) -> list[Entry]:
    """Oldest first."""
    return [
        Entry(r["at"], r["mailbox_id"], r["event"], r["purpose"], r["version"], r["endpoint"])
        for r in await db.fetch(OF_USER, user_id)
    ]
