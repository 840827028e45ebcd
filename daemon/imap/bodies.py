"""Peek at the text of one message. Attachments never leave the server."""

from collections.abc import Iterator
from itertools import takewhile

from classifier import MAX_NESTING, MAX_PART_BYTES, TextPart
from daemon.imap.failures import Failure, RefusedError
from daemon.imap.session import Session
from daemon.imap.wire import Value

# Where a text part has its fields (RFC 3501, 7.4.2).
_TYPE, _SUBTYPE, _PARAMETERS, _ENCODING, _DISPOSITION = 0, 1, 2, 5, 9


async def text_parts(session: Session, uid: int) -> list[TextPart]:
    """The first text/plain and the first text/html that are no attachment, nor inside one."""
    structure = (await session.fetch([uid], "BODYSTRUCTURE")).get(uid, {}).get(b"BODYSTRUCTURE")
    if not isinstance(structure, list):
        raise RefusedError(Failure.MESSAGE, "The server did not describe a message.")
    found: dict[str, TextPart] = {}
    for section, part in _inline_parts(structure, ()):
        subtype = _word(part, _SUBTYPE)
        if _word(part, _TYPE) == "text" and subtype in ("plain", "html") and subtype not in found:
            reply = await session.fetch([uid], f"BODY.PEEK[{section}]<0.{MAX_PART_BYTES}>")
            if b"BODY[]" not in reply.get(uid, {}):
                raise RefusedError(Failure.MESSAGE, "The server did not hand over a text.")
            data = reply[uid][b"BODY[]"]
            data = data if isinstance(data, bytes) else b""
            found[subtype] = TextPart(subtype, _word(part, _ENCODING), _charset(part), data)
    return list(found.values())


def _inline_parts(part: list[Value], path: tuple[int, ...]) -> Iterator[tuple[str, list[Value]]]:
    children = list(takewhile(lambda item: isinstance(item, list), part))
    # A multipart's children are followed by its subtype, its parameters and its disposition.
    disposition = _item(part, len(children) + 2 if children else _DISPOSITION)
    if _word(disposition, 0) == "attachment" or len(path) > MAX_NESTING:
        return
    if not children:
        yield ".".join(map(str, path)) or "1", part
    for number, child in enumerate(children, 1):
        assert isinstance(child, list)
        yield from _inline_parts(child, (*path, number))


def _charset(part: list[Value]) -> str:
    pairs = _item(part, _PARAMETERS)
    names = range(0, len(pairs), 2) if isinstance(pairs, list) else ()
    return next((_word(pairs, at + 1) for at in names if _word(pairs, at) == "charset"), "")


def _item(items: Value, index: int) -> Value:
    return items[index] if isinstance(items, list) and index < len(items) else None


def _word(items: Value, index: int) -> str:
    item = _item(items, index)
    return item.decode("latin-1").lower() if isinstance(item, bytes) else ""
