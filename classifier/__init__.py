"""Bytes or fields in, a verdict out. `layers.py` is the place to start reading."""

from classifier.body import MAX_NESTING, MAX_PART_BYTES, Body, TextPart, parse_body
from classifier.domains import parse_sender_pattern
from classifier.envelope import Envelope
from classifier.fields import has_gambling_word
from classifier.headers import HEADER_FIELDS, parse_headers
from classifier.inside import classify_body, may_open
from classifier.known import shared_domain_reason
from classifier.layers import classify
from classifier.listformats import ParsedList, parse_list
from classifier.lists import DomainList
from classifier.rules import Rules
from classifier.verdict import Verdict

__all__ = [
    "HEADER_FIELDS",
    "MAX_NESTING",
    "MAX_PART_BYTES",
    "Body",
    "DomainList",
    "Envelope",
    "ParsedList",
    "Rules",
    "TextPart",
    "Verdict",
    "classify",
    "classify_body",
    "has_gambling_word",
    "may_open",
    "parse_body",
    "parse_headers",
    "parse_list",
    "parse_sender_pattern",
    "shared_domain_reason",
]
