"""The portal's sign-in links and sessions. Only a keyed hash of each secret is stored."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from uuid import UUID, uuid4

from store.database import Database


@dataclass(frozen=True, slots=True)
class Link:
    # None for an operator's.
    user_id: UUID | None
    expires_at: datetime


@dataclass(frozen=True, slots=True)
class Session:
    id: UUID
    # None for an operator's.
    user_id: UUID | None
    agreed_version: int | None


async def create_link(db: Database, user_id: UUID | None, secret: str, life: timedelta) -> Link:
    row = await db.row(
        """INSERT INTO portal_links (id, user_id, secret_hash, expires_at)
           VALUES ($1, $2, $3, now() + $4::interval) RETURNING user_id, expires_at""",
        uuid4(),
        user_id,
        db.keys.hash("link", secret),
        life,
    )
    return Link(**row)


async def find_link(db: Database, secret: str) -> Link | None:
    row = await db.row(
        """SELECT user_id, expires_at FROM portal_links
           WHERE secret_hash = $1 AND expires_at > now()""",
        db.keys.hash("link", secret),
    )
    return Link(**row) if row else None


async def take_link(db: Database, secret: str) -> Link | None:
    """Of any number of callers, one gets it."""
    row = await db.row(
        """DELETE FROM portal_links WHERE secret_hash = $1 AND expires_at > now()
           RETURNING user_id, expires_at""",
        db.keys.hash("link", secret),
    )
    return Link(**row) if row else None


async def create(db: Database, user_id: UUID | None, secret: str, life: timedelta) -> None:
    await db.fetch(
        """INSERT INTO portal_sessions (id, user_id, secret_hash, expires_at)
           VALUES ($1, $2, $3, now() + $4::interval)""",
        uuid4(),
        user_id,
        db.keys.hash("session", secret),
        life,
    )


async def resume(db: Database, secret: str, users_life: timedelta) -> Session | None:
    """A user's session is extended by using it. An operator's is not."""
    row = await db.row(
        """UPDATE portal_sessions
           SET expires_at = CASE WHEN user_id IS NULL THEN expires_at
                                 ELSE date_trunc('day', now()) + $2::interval END
           WHERE secret_hash = $1 AND expires_at > now() RETURNING id, user_id, agreed_version""",
        db.keys.hash("session", secret),
        users_life,
    )
    return Session(**row) if row else None


async def set_agreed_version(db: Database, session_id: UUID, version: int | None) -> None:
    query = "UPDATE portal_sessions SET agreed_version = $2 WHERE id = $1"
    await db.fetch(query, session_id, version)


async def end(db: Database, secret: str) -> None:
    query = "DELETE FROM portal_sessions WHERE secret_hash = $1"
    await db.fetch(query, db.keys.hash("session", secret))


async def end_all(db: Database, user_id: UUID | None) -> int:
    """With the links that were not used yet. Returns the number of sessions."""
    ended = await db.fetch(
        """WITH links AS (DELETE FROM portal_links WHERE user_id IS NOT DISTINCT FROM $1)
           DELETE FROM portal_sessions WHERE user_id IS NOT DISTINCT FROM $1 RETURNING true""",
        user_id,
    )
    return len(ended)
