"""Bytes to responses, and text to arguments. No I/O."""

import base64
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import TypeAlias

MAX_LINE_BYTES = 2 * 2**20
MAX_LITERAL_BYTES = 2**20
MAX_RESPONSE_BYTES = 4 * 2**20

Value: TypeAlias = "bytes | list[Value] | None"

_LITERAL = re.compile(rb"\{(\d{1,20})\}$")
# These end in free text, where braces announce nothing.
_ENDS_IN_TEXT = re.compile(rb"\+|\S+ (?:OK|NO|BAD|BYE|PREAUTH)\b", re.IGNORECASE)
_TOKEN = re.compile(
    rb'([()])|"((?:[^"\\]|\\.)*+)"|(BODY\[[^\]]{0,4096}\][^\s()]*|[^\s()"]+)', re.IGNORECASE
)


class WireError(Exception):
    """The server sent what cannot be read, or more than is allowed."""


@dataclass(frozen=True, slots=True)
class Response:
    # Text and literals in turn. The first and the last are text.
    parts: list[bytes]

    @property
    def line(self) -> bytes:
        return self.parts[0]

    @property
    def size(self) -> int:
        return sum(map(len, self.parts))

    def values(self) -> list[Value]:
        """Atoms and strings as bytes, NIL as None, and parentheses as lists."""
        stack: list[list[Value]] = [[]]
        for index, part in enumerate(self.parts):
            if index % 2:
                stack[-1].append(part)
                continue
            for bracket, quoted, atom in _TOKEN.findall(part):
                if bracket == b"(":
                    inner: list[Value] = []
                    stack[-1].append(inner)
                    stack.append(inner)
                elif bracket and len(stack) > 1:
                    stack.pop()
                elif atom:
                    stack[-1].append(None if atom.upper() == b"NIL" else atom)
                elif not bracket:
                    stack[-1].append(re.sub(rb"\\(.)", rb"\1", quoted))
        return stack[0]


class Framer:
    """Cuts a stream into responses, however it was split, without recursion and within limits."""

    __slots__ = ("_buffer", "_literal_size", "_parts", "_response_size", "_searched")

    def __init__(self) -> None:
        self._buffer = bytearray()
        self._searched = 0
        self._parts: list[bytes] = []
        self._response_size = 0
        self._literal_size: int | None = None

    def feed(self, data: bytes) -> Iterator[Response]:
        self._buffer += data
        while True:
            if self._literal_size is not None:
                if len(self._buffer) < self._literal_size:
                    return
                self._take(self._literal_size, skip=0)
                self._literal_size = None
            end = self._buffer.find(b"\n", self._searched)
            self._searched = len(self._buffer) if end < 0 else 0
            if max(end, self._searched) > MAX_LINE_BYTES:
                raise WireError("a line is too long")
            if end < 0:
                return
            self._take(end, skip=1)
            text = self._parts[-1] = self._parts[-1].removesuffix(b"\r")
            literal = _LITERAL.search(text[-24:]) if text.endswith(b"}") else None
            if literal and not _ENDS_IN_TEXT.match(self._parts[0]):
                self._literal_size = int(literal[1])
                if self._literal_size > MAX_LITERAL_BYTES:
                    raise WireError("a literal is too long")
                self._parts[-1] = text[: -len(literal[0])]
            else:
                parts, self._parts, self._response_size = self._parts, [], 0
                yield Response(parts)

    def _take(self, size: int, skip: int) -> None:
        self._response_size += size + skip
        if self._response_size > MAX_RESPONSE_BYTES:
            raise WireError("a response is too long")
        self._parts.append(bytes(self._buffer[:size]))
        del self._buffer[: size + skip]


def quote(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def uid_set(uids: Iterable[int]) -> str:
    runs = groupby(enumerate(sorted(set(uids))), lambda pair: pair[1] - pair[0])
    ranges = ([uid for _, uid in run] for _, run in runs)
    return ",".join(str(run[0]) if len(run) == 1 else f"{run[0]}:{run[-1]}" for run in ranges)


def uid_ranges(text: str) -> list[range]:
    bounds = ([int(end) for end in item.split(":")] for item in text.split(","))
    return [range(min(ends), max(ends) + 1) for ends in bounds]


def encode_folder(name: str) -> str:
    """Modified UTF-7 (RFC 3501, 5.1.3)."""

    def shift(run: re.Match[str]) -> str:
        return f"&{base64.b64encode(run[0].encode('utf-16-be'), b'+,').decode().rstrip('=')}-"

    return re.sub(r"[^ -~]+", shift, name.replace("&", "&-"))


def decode_folder(name: str) -> str:
    def unshift(run: re.Match[str]) -> str:
        try:
            return base64.b64decode(run[1] + "==", b"+,").decode("utf-16-be") if run[1] else "&"
        except ValueError:
            return run[0]

    return re.sub(r"&([A-Za-z0-9+,]*)-", unshift, name)
