"""Keeping text from being run as a formula when a spreadsheet opens a CSV or TSV file."""

import re

# Text that already starts with the guard gets one more, so that reading it back is exact.
_RISKY = re.compile(r"'*\s*[=+\-@]")


def guard(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would take for a formula."""
    return f"'{text}" if _RISKY.match(text) else text


def unguard(text: str) -> str:
    """Undo `guard`."""
    return text[1:] if text.startswith("'") and _RISKY.match(text) else text
