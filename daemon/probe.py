"""A container's health check: `python -m daemon.probe`. It exits with 0 if /readyz says so.

It imports next to nothing, since it runs twice a minute.
"""

import os
import sys
from http.client import HTTPConnection, HTTPException


def main() -> str | None:
    connection = HTTPConnection("127.0.0.1", int(os.environ.get("UNLURE_HTTP__PORT") or 8143), 5)
    try:
        connection.request("GET", "/readyz")
        status = connection.getresponse().status
    except (OSError, HTTPException) as error:
        return f"unlure does not answer: {error}"
    return None if status == 200 else f"unlure is not ready: HTTP {status}"


if __name__ == "__main__":
    sys.exit(main())
