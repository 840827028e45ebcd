"""Carry out recorded intents: delete, hold, purge, restore.

All four are one journey. A mail leaves a source folder, to nowhere or to a target, and where the
target is only a stop on the way (Gmail's Trash) it is erased there. An interrupted journey is
resumed by looking where the mail is now, so no step needs a record of its own.

A record gets an outcome only once that was seen to be true. Otherwise it stays due.
"""

from daemon.removal.journey import CHERISHED, carry_out, in_groups

__all__ = ["CHERISHED", "carry_out", "in_groups"]
