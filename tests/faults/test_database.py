"""PostgreSQL goes away, while mail keeps arriving."""

import signal

import pytest

from tests.support.mail import CERTAIN, DOUBTFUL
from tests.support.postgres import Postgres
from tests.support.proxy import meanwhile
from tests.support.traffic import Traffic

CHANGES = "STORE|EXPUNGE|MOVE|COPY"


@pytest.fixture(scope="module")
def postgres():
    """A server that no other test depends on."""
    server = Postgres()
    yield server
    server.remove()


def test_nothing_is_removed_while_it_is_away_and_all_is_made_up(unlure, postgres, dovecot, proxy):
    """The outage outlasts the lease. The second mailbox is added while the daemon cannot hear."""
    box, later = dovecot.new_box(), dovecot.new_box()
    settings = {"worker__lease_seconds": 2, "worker__reconcile_seconds": 3600}
    daemon = unlure.watch(box, port=proxy.port, imap__junk_check_seconds=0.5, **settings)
    postgres.stop()
    with Traffic(dovecot, [box, later]) as traffic:
        traffic.send(box, [CERTAIN, DOUBTFUL])
        unlure.wait_for(lambda: len(proxy.sent("NOOP")) >= 6)
        assert not proxy.sent(f"{CHANGES}|FETCH")
        daemon.process.send_signal(signal.SIGSTOP)
        postgres.start()
        unlure.add(later)
        daemon.process.send_signal(signal.SIGCONT)
    traffic.audit(unlure)
    assert proxy.connections == 2


@pytest.mark.parametrize("step", ["FETCH .*PEEK", "STORE .*Deleted", "EXPUNGE"])
def test_a_restart_in_mid_removal_keeps_the_true_outcome(
    unlure, postgres, box, dovecot, proxy, step
):
    daemon = unlure.watch(box, port=proxy.port)
    trap = proxy.trap(step, meanwhile(postgres.stop), after=True)
    with Traffic(dovecot, [box]) as traffic:
        trap.wait()
        unlure.wait_for(lambda: daemon.events("the database is away"))
        postgres.start()
    traffic.audit(unlure)


def test_workers_keep_their_mailboxes_over_a_restart(unlure, postgres, dovecot, proxy):
    unlure.configure(worker__lease_seconds=6)
    daemons = [unlure.start(), unlure.start()]
    boxes = [dovecot.new_box() for _ in range(4)]
    unlure.add(*boxes, port=proxy.port)
    unlure.wait_for(lambda: sum(len(d.events("mailbox protected")) for d in daemons) == 4)
    with Traffic(dovecot, boxes) as traffic:
        postgres.stop()
        postgres.start()
        unlure.wait_for(lambda: all(d.events("the database is back") for d in daemons))
    traffic.audit(unlure)
    assert proxy.connections == 8


def test_sigterm_ends_it_while_the_database_is_away(unlure, postgres, box):
    daemon = unlure.watch(box)
    postgres.stop()
    try:
        daemon.stop()
    finally:
        postgres.start()
    assert daemon.events("stopped")
