"""What a watcher does for mail whose envelope passed, where its owner has chosen that."""

from dataclasses import replace

from classifier import Verdict, may_open, parse_body
from daemon.imap.bodies import text_parts
from daemon.imap.failures import MailError
from daemon.imap.session import Message
from daemon.judge import Judge
from daemon.logs import log, without_text
from daemon.opinion import ASK_FROM_SCORE
from daemon.workspace import Workspace
from store import leases

SECOND_OPINION = "second-opinion"


async def review(
    ws: Workspace, judge: Judge, judged: list[tuple[Message, Verdict]], unread: list[int]
) -> list[tuple[Message, Verdict]]:
    """The final verdicts. Mail whose text cannot be had now goes to `unread`, to be retried.

    A sweep gets none of this, since it would download a whole archive.
    """
    if ws.lease.is_command:
        return judged
    final, is_fetching = [], True
    for message, verdict in judged:
        if may_open(verdict) and (ws.mailbox.look_inside or judge.rules.has_body_keywords):
            # After one failure the rest is not tried: what is blocked already must not wait.
            opened = await _by_text(ws, judge, message.uid, verdict) if is_fetching else None
            if opened is None:
                is_fetching = False
                unread.append(message.uid)
                continue
            verdict = opened
        if ws.adviser and may_open(verdict) and verdict.score >= ASK_FROM_SCORE:
            # The consent may have been withdrawn since this batch began.
            await leases.require(ws.app.db, ws.lease)
            if await ws.adviser.says_gambling(verdict.envelope):
                verdict = replace(verdict, blocked=True, trigger_source=SECOND_OPINION)
        final.append((message, verdict))
    return final


async def _by_text(ws: Workspace, judge: Judge, uid: int, verdict: Verdict) -> Verdict | None:
    try:
        parts = await text_parts(ws.session, uid)
    except MailError as error:
        log.warning("cannot read a text", mailbox=ws.mailbox.id, cause=str(error))
        return None
    if not parts:
        return verdict
    try:
        return judge.verdict_on_body(verdict, parse_body(parts), look_inside=ws.mailbox.look_inside)
    except Exception as error:
        log.error("cannot judge a text", mailbox=ws.mailbox.id, **without_text(error))
        return verdict
