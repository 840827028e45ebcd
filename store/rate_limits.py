"""How often each user did something costly. It is in the database, so it holds across workers."""

from uuid import UUID

from store.database import Database


async def count(
    db: Database, user_id: UUID, action: str, window_seconds: float
) -> tuple[int, float]:
    """Count one more. Returns the uses in this window, and the seconds until the next."""
    used, seconds = await db.row(
        """INSERT INTO rate_limits AS r VALUES ($1, $2, 1, now() + make_interval(secs => $3))
           ON CONFLICT (user_id, action) DO UPDATE
           SET used = CASE WHEN r.expires_at > now() THEN r.used + 1 ELSE 1 END,
               expires_at = CASE WHEN r.expires_at > now() THEN r.expires_at
                                 ELSE excluded.expires_at END
           RETURNING used, extract(epoch FROM expires_at - now())::float""",
        user_id,
        action,
        window_seconds,
    )
    return used, seconds
