"""Answer "am I protected?" for each mailbox."""

from dataclasses import dataclass

from daemon.accounts import consent
from daemon.app import App
from daemon.health import ADVICE, Notice, State
from store import activity, brakes, workers
from store.activity import Tally
from store.brakes import Brake
from store.mailboxes import Mailbox


@dataclass(frozen=True, slots=True)
class MailboxStatus:
    mailbox: Mailbox
    state: State
    notice: Notice | None
    consent_is_current: bool
    tally: Tally
    brakes: list[Brake]

    @property
    def advice(self) -> str:
        return ADVICE[self.state]


async def of_mailboxes(app: App, found: list[Mailbox]) -> list[MailboxStatus]:
    ids = [mailbox.id for mailbox in found]
    alive = {worker.id for worker in await workers.alive(app.db)}
    tallies = await activity.tallies(app.db, ids)
    applied = await brakes.applied(app.db, ids)
    return [
        MailboxStatus(
            mailbox,
            state := _state(app, mailbox, alive),
            Notice(mailbox.notice) if mailbox.notice and state.protected else None,
            consent.is_current(mailbox),
            tallies.get(mailbox.id, Tally()),
            [brake for brake in applied if brake.mailbox_id == mailbox.id],
        )
        for mailbox in found
    ]


def _state(app: App, mailbox: Mailbox, alive_workers: set[int]) -> State:
    """The stored state is only as true as its writer is alive."""
    if not consent.is_valid(app.settings, mailbox):
        return State.NO_CONSENT
    if not alive_workers:
        return State.NO_DAEMON
    stored = State(mailbox.state)
    if stored.protected and mailbox.worker_id not in alive_workers:
        return State.CONNECTING
    return stored
