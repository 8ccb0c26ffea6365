"""The one place where spelling is folded. It imports nothing heavy."""

import unicodedata

# Apostrophes and hyphens become plain. Soft hyphens, joiners and direction marks are invisible, so they go.
_PLAIN = str.maketrans("’‘ʼ‐‑", "'''--", "\u00ad\u200b\u200e\u200f\u2060\ufeff")


def fold(text: str) -> str:
    """Text in lower case, with one kind of apostrophe and hyphen, one width and one normal form."""
    if text.isascii():
        return text.lower()
    # Python lowers the Turkish İ to an i with a second dot.
    lowered = unicodedata.normalize("NFKC", text).lower().translate(_PLAIN).replace("i\u0307", "i")
    return unicodedata.normalize("NFKC", lowered)
