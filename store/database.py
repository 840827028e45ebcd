"""Connections to PostgreSQL, with a deadline on every call and one error for every outage."""

import asyncio
from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager, contextmanager
from typing import Any

import asyncpg

from store.crypto import Keyring
from store.errors import DatabaseUnavailableError, StoreError, VanishedError
from store.keysource import KeySource

POOL_SIZE = 8
TIMEOUT_SECONDS = 15.0

_OUTAGES = (
    OSError,
    asyncpg.InterfaceError,
    asyncpg.InternalClientError,
    asyncpg.PostgresConnectionError,
    asyncpg.OperatorInterventionError,
    asyncpg.InsufficientResourcesError,
    asyncpg.InvalidAuthorizationSpecificationError,
    asyncpg.InvalidCatalogNameError,
    asyncpg.InvalidTransactionStateError,
    asyncpg.TransactionRollbackError,
    asyncpg.ObjectNotInPrerequisiteStateError,
)
_SESSION = {
    "application_name": "unlure",
    # A frozen process must not keep its row locks from the others.
    "idle_in_transaction_session_timeout": "20s",
    "jit": "off",
}


@contextmanager
def outages_named() -> Iterator[None]:
    try:
        yield
    except asyncpg.ForeignKeyViolationError:
        raise VanishedError from None
    except _OUTAGES as error:
        # asyncpg reports a bad argument as an interface error too. That is our bug, no outage.
        if isinstance(error, ValueError):
            raise
        cause = str(error) or "no answer in time"
        raise DatabaseUnavailableError(f"The database cannot be reached: {cause}") from error


@contextmanager
def _bad_url_named() -> Iterator[None]:
    try:
        yield
    except (ValueError, asyncpg.PostgresError) as error:
        # The parser's own message may quote the password.
        cause = "database_url is no valid URL" if isinstance(error, ValueError) else error
        raise StoreError(f"Cannot connect to the database: {cause}.") from None


class Database:
    """A pool and the keys. Inside `transaction`, the same calls go to one connection."""

    def __init__(self, url: str, key_source: KeySource) -> None:
        self.url = url
        self.key_source = key_source
        self.keys = Keyring(key_source.read)
        self._pool: Any = None
        self._connection: Any = None

    async def connect(self) -> None:
        async def keep_session(connection: object) -> None:
            """No session state is ever set, so the pool's reset would be a wasted round trip."""

        with _bad_url_named(), outages_named():
            self._pool = await asyncpg.create_pool(
                self.url,
                min_size=1,
                max_size=POOL_SIZE,
                timeout=TIMEOUT_SECONDS,
                server_settings=_SESSION,
                reset=keep_session,
            )

    def close(self) -> None:
        if self._pool is not None:
            self._pool.terminate()

    async def renew_connections(self) -> None:
        await self._pool.expire_connections()

    async def dedicated(self) -> "Database":
        """A connection of its own, for LISTEN and session locks. End it with `hang_up`."""
        with outages_named():
            return self._bound_to(
                await asyncpg.connect(self.url, timeout=5, server_settings=_SESSION)
            )

    def hang_up(self) -> None:
        self._connection.terminate()

    @asynccontextmanager
    async def connection(self, seconds: float | None = TIMEOUT_SECONDS) -> AsyncIterator[Any]:
        with outages_named():
            if self._connection is not None:
                async with asyncio.timeout(seconds):
                    yield self._connection
                return
            # The pool's own timeout would cost a task, even where a connection is free.
            async with asyncio.timeout(TIMEOUT_SECONDS):
                connection = await self._pool.acquire()
            try:
                async with asyncio.timeout(seconds):
                    yield connection
            except (TimeoutError, asyncio.CancelledError):
                # A polite cancel would wait for the very server that does not answer.
                with outages_named():
                    connection.terminate()
                raise
            finally:
                await self._pool.release(connection, timeout=TIMEOUT_SECONDS)

    @asynccontextmanager
    async def transaction(self) -> AsyncIterator["Database"]:
        async with self.connection(None) as connection, connection.transaction():
            yield self._bound_to(connection)

    async def fetch(self, query: str, *arguments: object) -> list[Any]:
        async with self.connection() as connection:
            rows: list[Any] = await connection.fetch(query, *arguments)
            return rows

    async def row(self, query: str, *arguments: object) -> Any:
        rows = await self.fetch(query, *arguments)
        return rows[0] if rows else None

    async def value(self, query: str, *arguments: object) -> Any:
        row = await self.row(query, *arguments)
        return None if row is None else row[0]

    def _bound_to(self, connection: object) -> "Database":
        bound = Database(self.url, self.key_source)
        bound.keys, bound._connection = self.keys, connection
        return bound


def columns(rows: list[tuple[Any, ...]], width: int) -> list[list[Any]]:
    """Rows turned into one array for each column, as `unnest` takes them."""
    return [[row[index] for row in rows] for index in range(width)]
