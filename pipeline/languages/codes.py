"""Language codes: what users type, what files say, and the one spelling used everywhere else.

A code is a language (`fr`), or a language and a variant (`fr_CA`, `sr_Latn`). Chinese is `zh` or `zh_Hant`.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from termhouse.errors import TermhouseError

Languages = tuple[str, str]

_TRADITIONAL = {"hant", "tw", "hk", "mo", "cht", "traditional", "taiwan", "繁體中文"}
_REGIONS = {"canada": "CA", "brazil": "BR", "mexico": "MX", "united kingdom": "GB", "uk": "GB", "united states": "US"}
_TAG = re.compile(r"([a-z]{2,3})((?:[-_@][a-z0-9]{1,8})*)(?:\.[\w-]+)?", re.ASCII)


def _plain(name: str) -> str:
    """Lower case without accents, since people type `Francais` too."""
    return "".join(char for char in unicodedata.normalize("NFD", name.lower()) if not unicodedata.combining(char))


_ROWS = [
    line.split()
    for line in Path(__file__).with_name("names.txt").read_text(encoding="utf-8").splitlines()
    if not line.startswith("#")
]
_NAMES = {row[0]: row[1] for row in _ROWS}
_ALIASES = {_plain(alias): row[0] for row in _ROWS for alias in row}


class Code(str):
    """A code that remembers the tag it was read from, which may say more: `zh` from `zh-CN`."""

    locale: str


def with_locale(code: str, locale: str) -> str:
    tagged = Code(code)
    tagged.locale = locale
    return tagged


def locale_of(code: str) -> str:
    """The fullest tag that is known for a code, as XML formats spell it."""
    return code.locale if isinstance(code, Code) else to_tag(code)


@lru_cache(maxsize=1024)
def parse_tag(tag: str) -> str | None:
    """The code, variant included, of a tag such as `EN-us` or `zh-TW`; None if it is not a tag."""
    if not (plain := _code_of(tag)):
        return None
    subtags = re.split("[-_]", re.split("[.@]", tag.strip().lower())[0])[1:]
    scripts = [subtag.title() for subtag in subtags if re.fullmatch("[a-z]{4}", subtag)]
    regions = [subtag.upper() for subtag in subtags if re.fullmatch(r"[a-z]{2}|\d{3}", subtag)]
    is_standard = subtags and len(subtags) == len(scripts[:1] + regions[:1])
    return with_locale(plain, "-".join([base_language(plain), *scripts, *regions]) if is_standard else to_tag(plain))


def _code_of(tag: str) -> str | None:
    match = _TAG.fullmatch(tag.strip().lower())
    if not match:
        return None
    language, variants = _shortest(match[1]), re.split("[-_@]", match[2])[1:]
    # Older tags put a Chinese language after `zh`, as in `zh-yue` for Cantonese.
    if language == "zh" and variants and re.fullmatch("[a-z]{3}", variants[0]) and variants[0] not in ("chs", "cht"):
        from langcodes import Language

        with suppress(ValueError):
            if (meant := Language.get(f"zh-{variants[0]}")).is_valid():
                language, variants = _shortest(meant.language or language), variants[1:]
    if language == "zht":
        return "zh_Hant"
    if language == "zh":
        return "zh_Hant" if "hans" not in variants and _TRADITIONAL.intersection(variants) else "zh"
    if not variants or len(variants[0]) == 1:
        return language
    return f"{language}_{variants[0].upper() if len(variants[0]) < 4 else variants[0].title()}"


def _shortest(code: str) -> str:
    """The two-letter code of a language that has one: `sk` for `slk` and for `slo`."""
    if code in _ALIASES or len(code) != 3 or not (code.isascii() and code.isalpha()):
        return _ALIASES.get(code, code)
    from langcodes import Language

    found = Language.get(code)
    # langcodes also folds a language into a near one, such as Dari into Persian, and that is not for us to do.
    is_same = found.language and found.is_valid() and code in (found.to_alpha3("T"), found.to_alpha3("B"))
    return str(found.language) if is_same else code


def base_language(code: str) -> str:
    return code.partition("_")[0]


def fold(code: str) -> str:
    """A code without its region. Traditional Chinese stays apart from Simplified."""
    return "zh_Hant" if code == "zh_Hant" else base_language(code)


def known_as(code: str, known: Collection[str]) -> str:
    """The code under which a warehouse with these languages has this one: `fr` for `fr_CA`, or the other way round."""
    if code in known:
        return str(code)
    plain = fold(parse_tag(code) or code)
    variants = [other for other in known if fold(other) == plain]
    return variants[0] if len(variants) == 1 else plain


def known_tag(tag: str) -> str | None:
    """Like `parse_tag`, for text that may be any word: only a two-letter code of a listed language passes."""
    match = re.fullmatch(r"([a-z]{2})(?:[-_@](?:hans|hant|latn|latin|cyrl))?(?:[-_](?:[a-z]{2}|\d{3}))?", tag.lower())
    return parse_tag(tag) if match and match[1] in _NAMES else None


def parse_label(label: str) -> str | None:
    """The language that a heading names: `EN`, `fr-FR`, `French`, `Français (Canada)`. None if it names none."""
    label = _plain(label).strip()
    if code := known_tag(label):
        return code
    name, _, bracketed = label.rstrip(")").partition("(")
    words, region = name.replace("_", " ").replace(",", " ").split(), bracketed.strip()
    traditional = _TRADITIONAL.intersection([*words, *region.replace(",", " ").split()]) or region == "hong kong"
    words = [word for word in words if word not in ("simplified", "traditional")]
    if words == ["繁體中文"]:
        return "zh_Hant"
    language = _shortest(words[0]) if len(words) == 1 else None
    if language not in _NAMES:
        return None
    if language == "zh" and region == "cantonese":
        return "yue"
    if language == "zh":
        return "zh_Hant" if traditional else "zh"
    if (tagged := known_tag(region)) and fold(tagged) == language:
        return tagged
    if region in _REGIONS or re.fullmatch("[a-z]{2}", region):
        return f"{language}_{_REGIONS.get(region, region.upper())}"
    return language


def parse_pair(text: str) -> tuple[str, str]:
    """The two codes of a pair as users write it: `en-fr`, `EN-FR`, `en-fr_CA`."""
    sides = text.strip().split("-")
    codes = [parse_tag(side) for side in sides]
    if len(codes) != 2 or not codes[0] or not codes[1] or _is_one_tag(*sides):
        raise TermhouseError(
            f"{text!r} is not a language pair: write two codes with a hyphen, such as en-fr or en-fr_CA."
        )
    if codes[0] == codes[1]:
        raise TermhouseError(f"The pair {text!r} names {language_name(codes[0])} twice: give two different languages.")
    return codes[0], codes[1]


def in_order(first: str, second: str) -> Languages:
    """A corpus serves both directions, so a pair of languages is named in alphabetical order."""
    return (first, second) if first <= second else (second, first)


def pair_name(first: str, second: str) -> str:
    return "-".join(in_order(first, second))


def _is_one_tag(first: str, second: str) -> bool:
    return first.islower() and second.isupper() and _shortest(second.lower()) not in _NAMES


def language_name(code: str) -> str:
    """The English name of a language, or its code if it has none here."""
    language, _, variant = code.partition("_")
    if language not in _NAMES:
        return code
    return f"{_NAMES[language]} ({'Traditional' if variant == 'Hant' else variant})" if variant else _NAMES[language]


def to_tag(code: str) -> str:
    """A code as XML formats spell it."""
    return code.replace("_", "-")
