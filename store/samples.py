"""The wordless samples of all verdicts. `journal` writes them."""

from uuid import UUID

from store.database import Database


async def count(db: Database, user_id: UUID) -> int:
    return int(await db.value("SELECT count(*) FROM samples WHERE user_id = $1", user_id))
