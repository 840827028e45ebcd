"""Carry out recorded intents: delete, hold, purge, restore.

All four are one journey. A mail leaves a source folder, to nowhere or to a target, and where the
target is only a stop on the way (Gmail's Trash) it is erased there. An interrupted journey is
resumed by looking where the mail is now, so no step needs a record of its own.

A record gets an outcome only once that was seen to be true. Otherwise it stays due.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta

from daemon.health import Notice
from daemon.imap.failures import Failure, RefusedError
from daemon.imap.folders import INBOX, create_holding_folder, list_folders
from daemon.imap.session import ANSWERED, DELETED, FLAGGED, SEEN, Arrival, Message
from daemon.logs import log
from daemon.workspace import Workspace
from store import journal
from store.activity import Intent, Outcome, Record
from store.cursors import Place
from store.mailboxes import Mode

CHERISHED = frozenset({FLAGGED, ANSWERED})
_REPRIEVE = timedelta(days=7)
_ERASING = (Intent.DELETE, Intent.PURGE)


@dataclass(frozen=True, slots=True)
class _Route:
    intent: Intent
    source: str | None
    target: str | None


async def carry_out(ws: Workspace, records: Iterable[Record], *, resumed: bool) -> None:
    """`resumed` says that an earlier attempt may have got part of the way."""
    groups: dict[tuple[object, ...], list[Record]] = defaultdict(list)
    for record in records:
        # A refusal does not say which message it means, so later attempts go one by one.
        alone = ws.session.provider.one_at_a_time or record.attempts > 0
        groups[record.intent, record.mail.folder, alone and record.id].append(record)
    for group in groups.values():
        try:
            await _travel(ws, group, resumed)
        except RefusedError as error:
            if error.failure in (Failure.THROTTLED, Failure.UNCLEAR):
                raise
            _note_refusal(ws, group, error)
        await ws.store_outcomes()


def _note_refusal(ws: Workspace, records: list[Record], error: RefusedError) -> None:
    log.warning("removal refused", mailbox=ws.mailbox.id, cause=str(error), mails=len(records))
    # The target may have been deleted.
    ws.forget_roles()
    for record in records:
        worn_out = record.attempts >= ws.app.settings.imap.message_attempts
        if worn_out and error.failure is Failure.MESSAGE and record.outcome is Outcome.PENDING:
            ws.outcomes.setdefault(record.id, Outcome.FAILED)
        else:
            is_full = error.failure is Failure.QUOTA
            ws.notice = Notice.OVER_QUOTA if is_full else Notice.REMOVAL_REFUSED


async def _travel(ws: Workspace, records: list[Record], resumed: bool) -> None:
    route = await _route(ws, records[0])
    if route.intent in _ERASING and not await ws.can_delete():
        await journal.keep_held(ws.app.db, [r.id for r in records], datetime.now(UTC) + _REPRIEVE)
        return
    copied = await _copies_in_target(ws, route, records) if resumed else {}
    present = await _originals(ws, route, records)
    arrived = [r for r in records if r in copied and r not in present.values()]
    for record in records:
        if record not in copied and record not in present.values():
            ws.outcomes[record.id] = Outcome.GONE
    arrival = Arrival(set())
    if route.target is None:
        await _erase(ws, present)
    elif present:
        doubled = {uid: record for uid, record in present.items() if record in copied}
        await _take_out(ws, doubled)
        fresh = {uid: record for uid, record in present.items() if uid not in doubled}
        arrival = await _transfer(ws, route, fresh)
        arrived += [*doubled.values(), *(fresh[uid] for uid in arrival.sources)]
    await _arrive(ws, route, arrived, None if copied else arrival)


async def _route(ws: Workspace, record: Record) -> _Route:
    roles = await ws.roles()
    if record.intent is Intent.HOLD:
        if roles.holding is None and ws.mailbox.mode is not Mode.LOG:
            await create_holding_folder(ws.session)
            ws.forget_roles()
        holding = (await ws.roles()).holding
        if holding is None and ws.mailbox.mode is not Mode.LOG:
            raise RefusedError(Failure.OUTAGE, "The server does not list the holding folder.")
        return _Route(record.intent, record.mail.folder, holding)
    if record.intent is not Intent.DELETE and roles.holding is None:
        ws.forget_roles()
        roles = await ws.roles()
    source = record.mail.folder if record.intent is Intent.DELETE else roles.holding
    if record.intent is Intent.RESTORE:
        homes = {f.name for f in await list_folders(ws.session)} - {roles.junk, roles.trash}
        home = record.mail.folder if record.mail.folder in homes else INBOX
        return _Route(record.intent, source, home)
    if ws.deletes_through_trash:
        stop = roles.trash
    elif ws.session.can("MOVE") and not ws.session.can("UIDPLUS"):
        # It cannot be expunged, but it need not lie in the inbox.
        stop = (await _route(ws, replace(record, intent=Intent.HOLD))).target
    else:
        stop = None
    return _Route(record.intent, source, None if stop == source else stop)


async def _originals(ws: Workspace, route: _Route, records: list[Record]) -> dict[int, Record]:
    """Select the source, and find by UID those that are still there and still to go.

    Those that the user has come to want since are settled here, and taken out of `records`.
    """
    if route.source is None or not await ws.enter(route.source):
        return {}
    by_uid = {r.uid: r for r in records if Place(r.mail.folder, r.uidvalidity) == ws.session.place}
    if lost := [record for record in records if record not in by_uid.values()]:
        by_uid |= {m.uid: r for r, m in _pair(lost, await ws.locate(lost), by_uid).items()}
    flags = await ws.session.flags(by_uid)
    present = {uid: by_uid[uid] for uid in flags}
    if route.intent is Intent.RESTORE:
        return present
    wanted = {
        uid: present.pop(uid)
        for uid in flags
        if flags[uid] & CHERISHED or ws.mailbox.mode is Mode.LOG
    }
    # The mark of an earlier attempt must not outlive its purpose.
    unmark = [uid for uid in flags if DELETED in flags[uid] and (uid in wanted or route.target)]
    await ws.session.remove_flags(unmark, DELETED)
    for record in wanted.values():
        records.remove(record)
        if record.outcome is Outcome.HELD:
            await journal.keep_held(ws.app.db, [record.id], datetime.now(UTC) + _REPRIEVE)
        else:
            ws.outcomes[record.id] = Outcome.LOGGED
    return present


async def _copies_in_target(
    ws: Workspace, route: _Route, records: list[Record], arrival: Arrival | None = None
) -> dict[Record, Message]:
    """Select the target and find them there. `arrival` only says where to start looking."""
    if route.target is None or not await ws.enter(route.target):
        return {}
    recent = arrival and ws.session.place == Place(route.target, arrival.uidvalidity)
    found = await ws.locate(records, max(arrival.lowest_uid - 1, 0) if arrival and recent else 0)
    if route.intent not in _ERASING:
        found = {
            key: [m for m in copies if DELETED not in m.flags] for key, copies in found.items()
        }
    if route.target == (await ws.roles()).holding:
        # An identical mail that is held under its own record proves nothing about this one.
        history = await journal.history(ws.app.db, ws.mailbox.id, list(found))
        others = (r for known in history.open.values() for r in known)
        held = Counter(r.fingerprint for r in others if r.outcome is Outcome.HELD)
        found = {key: copies[held[key] :] for key, copies in found.items()}
    return _pair(records, found)


def _pair(
    records: list[Record], found: dict[bytes, list[Message]], taken: Iterable[int] = ()
) -> dict[Record, Message]:
    """At most one message for each record, since identical mails share a fingerprint."""
    used = set(taken)
    pairs = {}
    for record in records:
        free = [message for message in found[record.fingerprint] if message.uid not in used]
        if free:
            pairs[record] = min(free, key=lambda message: DELETED in message.flags)
            used.add(pairs[record].uid)
    return pairs


async def _transfer(ws: Workspace, route: _Route, mails: dict[int, Record]) -> Arrival:
    """Move mail out of the selected folder. No original goes before its copy is confirmed."""
    session, place = ws.session, ws.session.place
    if not mails:
        return Arrival(set())
    assert route.target is not None and place is not None
    if route.intent is Intent.RESTORE:
        await session.remove_flags(mails, SEEN, DELETED)
    elif route.intent is Intent.HOLD:
        await session.add_flags(mails, SEEN)
    can_move = session.can("MOVE")
    arrival = await (session.move if can_move else session.copy)(mails, route.target)
    if unconfirmed := {uid: r for uid, r in mails.items() if uid not in arrival.sources}:
        copies = await _copies_in_target(ws, route, list(unconfirmed.values()))
        arrival = Arrival(arrival.sources | {u for u, r in unconfirmed.items() if r in copies})
        if await session.select(place.folder) != place:
            raise RefusedError(Failure.OUTAGE, "A folder was renumbered during a move.")
    if not can_move:
        await _take_out(ws, {uid: mails[uid] for uid in arrival.sources})
    return arrival


async def _arrive(
    ws: Workspace, route: _Route, records: list[Record], arrival: Arrival | None
) -> None:
    if route.intent not in _ERASING:
        outcome = Outcome.HELD if route.intent is Intent.HOLD else Outcome.RESTORED
        ws.outcomes.update((record.id, outcome) for record in records)
    elif records:
        copies = await _copies_in_target(ws, route, records, arrival)
        await _erase(ws, {message.uid: record for record, message in copies.items()})


async def _erase(ws: Workspace, mails: dict[int, Record]) -> None:
    taken_by_others = await _take_out(ws, mails)
    done = Outcome.DELETED if ws.session.can("UIDPLUS") else Outcome.MARKED
    for uid, record in mails.items():
        ws.outcomes[record.id] = Outcome.GONE if uid in taken_by_others else done


async def _take_out(ws: Workspace, mails: dict[int, Record]) -> set[int]:
    """Flag and expunge exactly these. Returns those that another client took away first.

    Without UIDPLUS they stay flagged: a bare EXPUNGE would take along whatever the user's own
    client flags, even in the instant after we had looked.
    """
    session, protocol = ws.session, ws.session.protocol
    ours = set(mails)
    expunges = protocol.expunges
    if not session.can("UIDPLUS"):
        await session.add_flags(ours, SEEN, DELETED)
        return set()
    await session.add_flags(ours, DELETED)
    # Gmail expunges on the flag alone, so there a mail that vanishes now is our own doing.
    if protocol.expunges != expunges and not ws.deletes_through_trash:
        ours = set(await session.flags(ours))
    expunges = protocol.expunges
    await session.expunge(ours)
    if protocol.expunges - expunges != len(ours) and await session.flags(ours):
        raise RefusedError(Failure.MESSAGE, "The server confirmed an expunge and kept the mail.")
    return set(mails) - ours
