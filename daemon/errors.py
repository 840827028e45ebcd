"""The failures that a face shows to a person, split by whose move it is."""


class UnlureError(Exception):
    """Something failed. The message names the cause and holds no secret."""


class UsageError(UnlureError):
    """The input or the config is wrong."""
