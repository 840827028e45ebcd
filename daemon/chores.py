"""The work that falls due in a mailbox: unfinished removals, purges, and unread messages."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta
from uuid import UUID

from daemon.imap.folders import INBOX
from daemon.imap.session import BATCH
from daemon.removal import carry_out
from daemon.scan import Scanner
from daemon.workspace import Workspace
from store import cursors, journal
from store.activity import Intent, Outcome, Record
from store.mailboxes import Mode

_LOG_MODE_REPRIEVE = timedelta(days=1)


async def finish_due_records(ws: Workspace) -> None:
    db, settings = ws.app.db, ws.app.settings
    due = await journal.take_due(db, ws.lease, BATCH)
    if not due:
        return
    # The mode may have become gentler since the intent was recorded.
    if ws.mailbox.mode is Mode.LOG:
        kept = [r for r in due if r.outcome is Outcome.HELD and r.intent is not Intent.RESTORE]
        await journal.keep_held(db, _ids(kept), datetime.now(UTC) + _LOG_MODE_REPRIEVE)
        due = [record for record in due if record not in kept]
    elif ws.mailbox.mode is Mode.HOLD and settings.hold_days:
        softened = [record for record in due if record.intent is Intent.DELETE]
        until = datetime.now(UTC) + timedelta(days=settings.hold_days)
        await journal.keep_held(db, _ids(softened), until)
        due = [replace(r, intent=Intent.HOLD) if r in softened else r for r in due]
    await journal.count_attempt(
        db, _ids(due), settings.imap.retry_min_seconds, settings.imap.retry_max_seconds
    )
    ws.notice = None
    await carry_out(ws, due, resumed=True)


async def retry_unread(scanner: Scanner) -> None:
    ws = scanner.ws
    watched = [INBOX, *(await ws.roles()).beside_inbox]
    for folder in await cursors.folders_with_retries(ws.app.db, ws.mailbox.id, watched):
        if await ws.enter(folder):
            await scanner.retry_unread(folder)


def _ids(records: list[Record]) -> list[UUID]:
    return [record.id for record in records]
