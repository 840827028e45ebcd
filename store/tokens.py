"""Access tokens. Only a keyed hash of each is stored."""

from dataclasses import dataclass
from datetime import datetime
from uuid import UUID, uuid4

from store.database import Database

_COLUMNS = "id, user_id, created_at"


@dataclass(frozen=True, slots=True)
class Token:
    id: UUID
    # None for an operator's token.
    user_id: UUID | None
    created_at: datetime


async def create(db: Database, user_id: UUID | None, secret: str) -> Token:
    row = await db.row(
        f"INSERT INTO tokens (id, user_id, token_hash) VALUES ($1, $2, $3) RETURNING {_COLUMNS}",
        uuid4(),
        user_id,
        db.keys.hash("token", secret),
    )
    return Token(**row)


async def with_secret(db: Database, secret: str) -> Token | None:
    row = await db.row(
        f"SELECT {_COLUMNS} FROM tokens WHERE token_hash = $1", db.keys.hash("token", secret)
    )
    return Token(**row) if row else None


async def of_user(db: Database, user_id: UUID | None) -> list[Token]:
    owner = "user_id = $1" if user_id else "user_id IS NULL AND $1::uuid IS NULL"
    rows = await db.fetch(
        f"SELECT {_COLUMNS} FROM tokens WHERE {owner} ORDER BY created_at", user_id
    )
    return [Token(**row) for row in rows]


async def revoke(db: Database, token_id: UUID) -> bool:
    return bool(await db.fetch("DELETE FROM tokens WHERE id = $1 RETURNING true", token_id))
