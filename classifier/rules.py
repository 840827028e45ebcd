"""A user's own rules."""

from collections.abc import Iterable


class Rules:
    def __init__(
        self,
        *,
        domains: Iterable[str] = (),
        display_names: Iterable[str] = (),
        keywords: Iterable[str] = (),
        allowed: Iterable[str] = (),
    ) -> None:
        self.domains = {d.lower(): d for d in domains}
        self.allowed = {d.lower(): d for d in allowed}
        self.display_names = tuple(display_names)
        self.keywords = tuple(keywords)
