"""Prometheus metrics. No label names a user, a mailbox or a host."""

from contextlib import suppress

from prometheus_client import CollectorRegistry, Gauge, ProcessCollector, generate_latest

from daemon.accounts import status
from daemon.app import App
from store.errors import DatabaseUnavailableError

REGISTRY = CollectorRegistry()
ProcessCollector(registry=REGISTRY)

_MAILBOXES = Gauge(
    "unlure_mailboxes", "Mailboxes of all workers.", ("state", "provider"), registry=REGISTRY
)


async def render(app: App) -> bytes:
    _MAILBOXES.clear()
    with suppress(DatabaseUnavailableError):
        for labels, count in (await status.overview(app)).by_state_and_provider.items():
            _MAILBOXES.labels(*labels).set(count)
    return generate_latest(REGISTRY)
