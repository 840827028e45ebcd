"""Bytes or fields in, a verdict out. `layers.py` is the place to start reading."""

from classifier.domains import parse_sender_pattern
from classifier.envelope import Envelope
from classifier.headers import HEADER_FIELDS, parse_headers
from classifier.known import shared_domain_reason
from classifier.layers import classify
from classifier.listformats import ParsedList, parse_list
from classifier.lists import DomainList
from classifier.rules import Rules
from classifier.verdict import Verdict

__all__ = [
    "HEADER_FIELDS",
    "DomainList",
    "Envelope",
    "ParsedList",
    "Rules",
    "Verdict",
    "classify",
    "parse_headers",
    "parse_list",
    "parse_sender_pattern",
    "shared_domain_reason",
]
