from dataclasses import replace

import pytest

from tests.support.personalities import PERSONALITIES
from tests.support.scripted import ScriptedServer


@pytest.fixture
def provider(dovecot):
    """Starts a scripted server with a named personality, changed as asked."""
    started = []

    def start(name, **changes):
        started.append(ScriptedServer(replace(PERSONALITIES[name], **changes), dovecot))
        return started[-1]

    yield start
    for server in started:
        server.close()
