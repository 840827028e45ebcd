"""PostgreSQL goes away, while mail keeps arriving."""

import signal
import socket

import pytest

from tests.support.mail import CERTAIN, DOUBTFUL
from tests.support.postgres import Postgres
from tests.support.proxy import meanwhile, say
from tests.support.traffic import Traffic

CHANGES = "STORE|EXPUNGE|MOVE|COPY"


@pytest.fixture(scope="module")
def postgres():
    """A server that no other test depends on."""
    server = Postgres(durable=False)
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


def test_a_database_that_beats_and_cannot_write_is_told(unlure, box):
    daemon = unlure.watch(box, worker__lease_seconds=3)
    unlure.sql(
        """CREATE FUNCTION fail() RETURNS trigger LANGUAGE plpgsql
           AS 'BEGIN RAISE disk_full; END'"""
    )
    unlure.sql("CREATE TRIGGER full_disk BEFORE INSERT ON activity EXECUTE FUNCTION fail()")
    lure = box.deliver(CERTAIN)
    unlure.wait_for_state("store_failing")
    assert daemon.events("cannot record") and box.ids() == [lure]
    unlure.sql("DROP TRIGGER full_disk ON activity")
    unlure.wait_for_outcomes(deleted=1)
    unlure.wait_for_state("watching")


def test_a_failure_during_an_outage_is_reported_afterwards(unlure, postgres, box, proxy):
    daemon = unlure.watch(box, port=proxy.port, imap__junk_check_seconds=0.3)
    postgres.stop()
    proxy.on_every_link(
        say("* BYE Request is throttled. Suggested Backoff Time: 999000 milliseconds")
    )
    unlure.wait_for(lambda: daemon.events("mailbox not protected"))
    postgres.start()
    unlure.wait_for_state("throttled")


def test_sigterm_ends_a_start_against_a_mute_database(unlure):
    with socket.create_server(("127.0.0.1", 0)) as mute:
        mute.settimeout(30)
        url = f"postgresql://unlure@127.0.0.1:{mute.getsockname()[1]}/x"
        daemon = unlure.start(wait=False, database_url=url)
        with mute.accept()[0]:
            daemon.stop()
