"""Picks from a whole message the text parts that the daemon would fetch from a server."""

from collections.abc import Iterator
from email import message_from_bytes
from email.message import Message
from email.utils import collapse_rfc2231_value
from typing import cast

from classifier import MAX_NESTING, MAX_PART_BYTES, TextPart


def text_parts(raw: bytes) -> list[TextPart]:
    """The first text/plain and the first text/html that are no attachment, nor inside one."""
    found: dict[str, TextPart] = {}
    try:
        for part in _inline_parts(message_from_bytes(raw)):
            subtype = part.get_content_subtype()
            if part.get_content_type() in ("text/plain", "text/html") and subtype not in found:
                found[subtype] = _as_transferred(part)
    except (RecursionError, ValueError, TypeError):
        # The parser gives up on some broken parameters, and on parts nested a thousand deep.
        pass
    return list(found.values())


def _inline_parts(part: Message, depth: int = 0) -> Iterator[Message]:
    if part.get_content_disposition() == "attachment" or depth > MAX_NESTING:
        return
    if part.get_content_maintype() == "multipart" and part.is_multipart():
        for child in cast(list[Message], part.get_payload()):
            yield from _inline_parts(child, depth + 1)
    else:
        yield part


def _as_transferred(part: Message) -> TextPart:
    encoding = str(part.get("Content-Transfer-Encoding", ""))
    # Without this header the payload comes back byte for byte.
    del part["Content-Transfer-Encoding"]
    data = cast(bytes, part.get_payload(decode=True))[: 2 * MAX_PART_BYTES]
    # A server ends every line with CRLF, and the limit counts both.
    data = data.replace(b"\r\n", b"\n").replace(b"\n", b"\r\n")[:MAX_PART_BYTES]
    charset = collapse_rfc2231_value(part.get_param("charset", ""))
    return TextPart(part.get_content_subtype(), encoding.strip(), charset, data)
