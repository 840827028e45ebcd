"""The append-only log of consents given and withdrawn."""

from typing import Literal
from uuid import UUID, uuid4

from store.database import Database


async def record(
    db: Database,
    event: Literal["grant", "withdrawal"],
    user_id: UUID,
    mailbox_id: UUID,
    version: int | None,
    ip: str | None = None,
) -> None:
    entry_id = uuid4()
    await db.fetch(
        """WITH entry AS (INSERT INTO consent_log (id, event, version) VALUES ($1, $2, $3))
           INSERT INTO consent_subjects (id, user_id, mailbox_id, sealed_ip)
           VALUES ($1, $4, $5, $6)""",
        entry_id,
        event,
        version,
        user_id,
        mailbox_id,
        db.keys.seal("consent_subjects.sealed_ip", entry_id, ip) if ip else None,
    )
