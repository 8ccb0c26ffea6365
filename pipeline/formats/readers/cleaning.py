"""The one cleaning step: from text as a tool stored it to text as a reader sees it.

Placeholders such as `%s` and `{name}` stay: the tokeniser takes them for breaks, and examples read better with them.
"""

from __future__ import annotations

import re
import unicodedata

from termhouse.formats.readers.accelerators import without_accelerators
from termhouse.formats.readers.decoding import clean
from termhouse.formats.readers.icu import one_variant
from termhouse.formats.readers.markup import without_formatting, without_markup
from termhouse.formats.readers.model import GARBLED, REPAIRED, Report

# Zero-width joiners and non-joiners are spelling, and stay.
_INVISIBLE = "\xad\u061c\u200b\u200e\u200f\u202a-\u202e\u2060-\u2064\u2066-\u2069"
_LIGATURES = "\u0132\u0133\ufb00-\ufb06\ufb50-\ufdef\ufe70-\ufefc"
# What the later bytes of a UTF-8 character look like in Windows-1252. Real text is full of the first kind only.
_EVERYDAY_TAILS = "\xa0«»°‘’“”–—…"
_RARE_TAILS = "\x80-\x9f¡-ª¬-¯±-º¼-¿€‚ƒ„†‡ˆ‰Š‹ŒŽ•˜™š›œžŸ"
_TAIL = f"[{_EVERYDAY_TAILS}{_RARE_TAILS}]"
# UTF-8 that was read as Windows-1252, as Mac Roman or as Windows-1251.
_MOJIBAKE = re.compile(f"[Â-ß]{_TAIL}|[à-ð]{_TAIL}{{2}}|(?<![A-Z])Ã |√[^\0-\x7f]|‚Ä|(?:[РС][^\0-\x7fА-я]){{2}}")
_ODD_CHARACTER = re.compile(f"[{_INVISIBLE}{_LIGATURES}{_RARE_TAILS}ÂÃÐÑ√ѕѓ\ufffd]")
# The quick way out: small accented Latin letters, a few capitals and everyday punctuation need no composing either.
_EVERYDAY_TEXT = re.compile(f"[ -~ß-ÿÀÇÉ{_EVERYDAY_TAILS}]*+")
_INVISIBLES, _LIGATURE = re.compile(f"[{_INVISIBLE}]"), re.compile(f"[{_LIGATURES}]+")


def plain_pair(
    source: str, target: str, languages: tuple[str, str], report: Report, interface: bool = False
) -> tuple[str, str]:
    """A text and its translation. In an `interface` file, a lone `&`, `_` or `~` is likelier to mark a shortcut."""
    if _may_hold_codes(source) or _may_hold_codes(target):
        source, target = (plain_characters(one_variant(without_markup(text)), report) for text in (source, target))
        source, target = without_accelerators(source, target, languages, interface)
        return source.strip(), target.strip()
    return plain_characters(source, report), plain_characters(target, report)


def plain_term(term: str, report: Report) -> str:
    """A term loses only what cannot be meant, since a termbase has to go out again as it came in."""
    return plain_characters(without_formatting(term) if _may_hold_codes(term) else term, report)


def plain_characters(text: str, report: Report | None = None) -> str:
    """Without invisible characters, ligatures or mojibake."""
    if text.isascii():
        return text.replace("\0", " ").strip()
    if _EVERYDAY_TEXT.fullmatch(text):
        return text.strip()
    if _ODD_CHARACTER.search(text):
        text = _repaired(text, report or Report())
        text = _LIGATURE.sub(lambda found: unicodedata.normalize("NFKC", found[0]), _INVISIBLES.sub("", text))
    return clean(text)


def _may_hold_codes(text: str) -> bool:
    # Most text has none, and these searches are several times faster than one regular expression.
    return (
        "<" in text
        or "&" in text
        or "{" in text
        or "_" in text
        or "~" in text
        or "\\" in text
        or "[" in text
        or "*" in text
    )


def _repaired(text: str, report: Report) -> str:
    if _MOJIBAKE.search(text):
        from ftfy import TextFixerConfig, fix_encoding

        repaired = fix_encoding(text, TextFixerConfig(fix_c1_controls=False, explain=False))
        if repaired != text:
            report.counts[REPAIRED] += 1
            text = repaired
    if "\ufffd" in text or re.search(f"Ã{_TAIL}[a-z]|[a-z]Ã{_TAIL}|â€", text):
        report.counts[GARBLED] += 1
    return text
