"""Choosing the legacy code page of text that is not Unicode, from the languages that it is said to hold."""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterable

from termhouse.languages import Language

# Almost any bytes decode in these, but real text keeps to the everyday characters: a codec and their range in it.
_EVERYDAY = {
    "cp932": ("shift_jis", b"\x81\x40", b"\x98\x72"),
    "cp949": ("euc_kr", b"\xa1\xa1", b"\xc8\xfe"),
    "cp950": ("big5", b"\xa1\x40", b"\xc6\x7e"),
    "gb18030": ("gb2312", b"\xa1\xa1", b"\xd7\xfe"),
}
_INSIDE_WORDS = set("’‘´–—…·•°ºª®™©«»“”„\xa0\xad،؛؟")
# What Latin-9's œ, € and Š, and GB18030's accented letters, look like in Windows-1252.
_OTHER_WESTERN = re.compile("[½¼][uUi]|¤|¦[a-z]|¨[¡-¿]")
# Windows writes its own supersets under these labels.
_SUPERSETS = {"iso8859-1": "cp1252", "euc_kr": "cp949", "gb2312": "gb18030", "gbk": "gb18030", "shift_jis": "cp932"}


def declared_code_page(label: str) -> str | None:
    """The codec for an encoding that a file declares, unless it is unknown or one that the bytes have ruled out."""
    try:
        name = codecs.lookup(label).name
        compatible = b"<a>".decode(name) == "<a>"
    except (LookupError, ValueError):
        return None
    return _SUPERSETS.get(name, name) if compatible and not name.startswith(("utf", "ascii")) else None


def choose_code_page(sample: bytes, languages: Iterable[Language]) -> str | None:
    """The one code page of these languages in which the sample reads as real text, if there is one."""
    given = list(languages)
    deciding = [language for language in given if not language.facts["fits_any_code_page"]] or given
    pages = {language.facts["code_page"] for language in deciding} - {""}
    readings = {}
    for page in sorted(pages):
        try:
            text = codecs.getincrementaldecoder(page)().decode(sample)
        except UnicodeDecodeError:
            continue
        if _is_plausible(text, page):
            readings[text] = page
    return next(iter(readings.values())) if len(readings) == 1 else None


def _is_plausible(text: str, page: str) -> bool:
    places = [match.start() for match in re.finditer(r"[^\0-\x7f]", text)][:5000]
    if page in _EVERYDAY:
        codec, first, last = _EVERYDAY[page]
        return sum(not first <= text[at].encode(codec, "ignore") <= last for at in places) <= 0.2 * len(places)
    if page == "cp1252" and _OTHER_WESTERN.search(text):
        return False
    if page == "cp1252" and len(re.findall(r"[^\0-\x7f]{4}", text)) > 0.05 * len(places):
        return False
    return sum(_is_misplaced(text[at - 1 : at], text[at], text[at + 1 : at + 2]) for at in places) <= 0.03 * len(places)


def _is_misplaced(before: str, char: str, after: str) -> bool:
    """The wrong code page puts capitals and symbols in the middle of words."""
    if char.isalpha():
        return char.isupper() and before.islower()
    if char in _INSIDE_WORDS or "\u0591" <= char <= "\u0e7f":
        return False
    return before.isalpha() and (after.isalpha() or char in "‚†‡ˆ‰¢¤±¶")
