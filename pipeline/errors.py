"""The one kind of failure that users see."""


class TermhouseError(Exception):
    """A failure explained in a sentence: what went wrong, where, and what to do about it."""
