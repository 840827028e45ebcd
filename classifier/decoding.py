"""Header bytes to text, whatever charset they claim to be in."""

import binascii
import re

_ENCODED_WORD = re.compile(r"=\?([^?\s]{0,40})\?([bq])\?([^?]*)\?=", re.IGNORECASE)
_NOT_BASE64 = re.compile(rb"[^A-Za-z0-9+/]")
_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff]+")
_CYRILLIC_RUN = re.compile(rb"[\xc0-\xff]{4}")
# Mailers write the first and mean the second.
_CHARSET_MEANT = {
    "iso-8859-1": "cp1252",
    "latin1": "cp1252",
    "gb2312": "gb18030",
    "ks_c_5601-1987": "cp949",
    "windows-874": "cp874",
    "iso-8859-8-i": "iso-8859-8",
}
# Codecs that Python knows but that are no charsets.
_NO_CHARSET = re.compile(r"escape|idna|puny")
_SEVEN_BIT_OR_WIDE = ("utf-7", "utf-16", "utf-32", "iso-2022", "hz")


def decode_bytes(data: bytes, charset: str = "") -> str:
    # Text in another 8-bit charset is almost never valid UTF-8 by chance, so that is tried first.
    declared = _CHARSET_MEANT.get(charset, charset)
    attempts = (
        [declared, "utf-8"] if charset.startswith(_SEVEN_BIT_OR_WIDE) else ["utf-8", declared]
    )
    for attempt in attempts:
        if attempt and not _NO_CHARSET.search(attempt):
            try:
                return data.decode(attempt)
            except (ValueError, LookupError):
                continue
    mostly_utf8 = data.decode("utf-8", "ignore")
    if len(mostly_utf8.encode()) > len(data) - 4 and not mostly_utf8.isascii():
        return mostly_utf8
    return data.decode(_guess_charset(data), "replace")


def decode_words(value: str) -> str:
    """A header's value with its RFC 2047 words decoded, on one line."""
    pieces: list[str] = []
    # Mailers cut a character in two between words, so neighbours are decoded together.
    pending, charset, position = b"", "", 0
    for word in _ENCODED_WORD.finditer(value):
        between = value[position : word.start()]
        word_charset = word[1].lower().partition("*")[0]
        if between.strip() or word_charset != charset:
            pieces += decode_bytes(pending, charset), between if between.strip() else ""
            pending = b""
        pending += _payload(word[2], word[3].encode("utf-8", "replace"))
        charset, position = word_charset, word.end()
    pieces += decode_bytes(pending, charset), value[position:]
    return one_line("".join(pieces))


def one_line(text: str) -> str:
    return " ".join(_CONTROLS.sub(" ", text).split())


def _payload(encoding: str, data: bytes) -> bytes:
    if encoding in "qQ":
        return binascii.a2b_qp(data, header=True)
    letters = _NOT_BASE64.sub(b"", data)
    whole = letters[:-1] if len(letters) % 4 == 1 else letters
    return binascii.a2b_base64(whole + b"=" * (-len(whole) % 4))


def _guess_charset(data: bytes) -> str:
    if not _CYRILLIC_RUN.search(data):
        return "cp1252"
    # The two Russian charsets keep their small letters in opposite halves.
    upper_half = sum(byte >= 0xE0 for byte in data)
    lower_half = sum(0xC0 <= byte < 0xE0 for byte in data)
    return "cp1251" if upper_half >= lower_half else "koi8-r"
