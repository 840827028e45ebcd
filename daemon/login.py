"""Open a session to a mailbox. Every login goes through here."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from daemon.app import App
from daemon.imap import connection, providers
from daemon.imap.folders import INBOX
from daemon.imap.session import Session
from daemon.settings import ImapSettings
from store.mailboxes import Account, Mailbox


async def open_session(app: App, mailbox: Mailbox) -> Session:
    return await log_in(app, mailbox.account, mailbox.provider, mailbox.secret)


async def log_in(app: App, account: Account, provider_id: str, password: str) -> Session:
    """A session with the inbox selected: some servers accept a login and then refuse all else."""
    protocol = await connection.connect(account, app.settings.imap.timeout_seconds)
    session = Session(protocol, providers.by_id(provider_id))
    try:
        await connection.log_in(protocol, account.login, password)
        await session.select(INBOX)
    except BaseException:
        session.close()
        raise
    return session


class LoginGate:
    """Staggers and limits the logins at each host, so that a restart is no storm."""

    def __init__(self, settings: ImapSettings) -> None:
        self._settings = settings
        self._hosts: dict[tuple[str, int], tuple[asyncio.Semaphore, asyncio.Lock]] = {}

    @asynccontextmanager
    async def turn(self, account: Account) -> AsyncIterator[None]:
        places, spacing = self._hosts.setdefault(
            (account.host, account.port),
            (asyncio.Semaphore(self._settings.concurrent_logins), asyncio.Lock()),
        )
        async with places:
            await spacing.acquire()
            pause = 1 / self._settings.logins_per_second
            asyncio.get_running_loop().call_later(pause, spacing.release)
            yield
