"""The people whom unlure protects, and their tokens."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any
from uuid import UUID, uuid4

from store.database import Database

_NAME = "users.sealed_name"


@dataclass(frozen=True, slots=True)
class User:
    id: UUID
    name: str
    plan: str
    created_at: datetime


async def create(db: Database, name: str, plan: str) -> User | None:
    """None if the name is taken."""
    user_id = uuid4()
    row = await db.row(
        """INSERT INTO users (id, name_hash, sealed_name, plan) VALUES ($1, $2, $3, $4)
           ON CONFLICT (name_hash) DO NOTHING RETURNING *""",
        user_id,
        db.keys.hash("user", name),
        db.keys.seal(_NAME, user_id, name),
        plan,
    )
    return _user(db, row) if row else None


async def get(db: Database, user_id: UUID) -> User | None:
    row = await db.row("SELECT * FROM users WHERE id = $1", user_id)
    return _user(db, row) if row else None


async def named(db: Database, name: str) -> User | None:
    row = await db.row("SELECT * FROM users WHERE name_hash = $1", db.keys.hash("user", name))
    return _user(db, row) if row else None


async def lock(db: Database, user_id: UUID) -> User:
    """Make other changes of this user's rules wait for the end of the transaction."""
    return _user(db, await db.row("SELECT * FROM users WHERE id = $1 FOR NO KEY UPDATE", user_id))


async def everyone(db: Database) -> list[User]:
    return [_user(db, row) for row in await db.fetch("SELECT * FROM users ORDER BY created_at")]


async def add_token(db: Database, user_id: UUID, token: str) -> None:
    await db.fetch(
        "INSERT INTO tokens (id, user_id, token_hash) VALUES ($1, $2, $3)",
        uuid4(),
        user_id,
        db.keys.hash("token", token),
    )


def _user(db: Database, row: Any) -> User:
    name = db.keys.open(_NAME, row["id"], row["sealed_name"])
    return User(row["id"], name, row["plan"], row["created_at"])
