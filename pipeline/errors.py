"""The one kind of failure that users see."""

from collections.abc import Iterable


class TermhouseError(Exception):
    """A failure explained in a sentence: what went wrong, where, and what to do about it."""


class NewerFormatError(TermhouseError):
    """A file from a newer Termhouse, which must be left as it is."""


class DamagedError(TermhouseError):
    """A file of the warehouse is damaged or lost, and `repair` can put that right."""


def suggestion(mistyped: str, known: Iterable[str], otherwise: str = "") -> str:
    """A sentence to end a message with: the nearest known name, or else `otherwise` or all of the names."""
    from difflib import get_close_matches

    names = sorted(known)
    if nearest := get_close_matches(mistyped, names, n=1):
        return f" Did you mean `{nearest[0]}`?"
    if otherwise:
        return f" {otherwise}"
    return f" Choose from: {', '.join(names)}." if names else ""
