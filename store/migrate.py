"""Bring the schema up to date. A released migration is never edited: add the next number."""

from importlib.resources import files

import asyncpg

from store.database import Database
from store.errors import StoreError
from store.locks import Lock


def known_migrations() -> dict[int, str]:
    scripts = (f for f in files("store").joinpath("migrations").iterdir() if f.name.endswith("sql"))
    return dict(sorted((int(script.name[:4]), script.read_text("utf-8")) for script in scripts))


async def migrate(db: Database) -> None:
    """Apply what is missing, all or nothing, while other processes wait."""
    migrations = known_migrations()
    async with db.transaction() as tx, tx.connection(None) as connection:
        await connection.execute("SELECT pg_advisory_xact_lock($1, 0)", Lock.SCHEMA)
        try:
            await connection.execute(
                """CREATE TABLE IF NOT EXISTS schema_migrations (
                       version integer PRIMARY KEY,
                       applied_at timestamptz NOT NULL DEFAULT now())"""
            )
            stored = await schema_version(tx)
            if stored > max(migrations):
                raise StoreError(
                    f"The database has schema version {stored}, and this unlure knows only "
                    f"versions up to {max(migrations)}. Install a newer unlure. "
                    "Nothing was changed."
                )
            for version, script in migrations.items():
                if version > stored:
                    await connection.execute(script)
                    await connection.execute("INSERT INTO schema_migrations VALUES ($1)", version)
        except asyncpg.SyntaxOrAccessError as error:
            raise StoreError(
                f"Cannot set up the database: {error}. "
                "Give unlure a database of its own, owned by the role that it logs in with."
            ) from None


async def schema_version(db: Database) -> int:
    return int(await db.value("SELECT coalesce(max(version), 0) FROM schema_migrations"))
