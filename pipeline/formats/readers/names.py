"""What the name of a file says about its languages, and telling the name of a message from its text."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import PurePath

from termhouse.formats.readers.decoding import preview
from termhouse.formats.readers.inputs import Input
from termhouse.formats.readers.model import NoPairsError, ReadOptions
from termhouse.languages.codes import fold, known_tag, parse_tag

# Codes that are seldom anything else: `to-do`, `en-uk` and `fr-ca` are not pairs.
COMMON = frozenset(re.findall(r"\w+", "bg cs da de el en es fi fr hu it ja ko nl pl pt ro ru sk sv tr vi zh zh_Hant"))
_TAG = r"[a-zA-Z]{2}(?:[-_](?:[A-Z]{2}|Han[st]|Latn|Cyrl|\d{3}))?"
_KEY = re.compile(
    r"[\w-]++(?:[.:/][\w-]++)++|[A-Za-z0-9]++(?:_++[A-Za-z0-9]++)++|[a-z]++(?:[A-Z][a-z0-9]*+)++", re.ASCII
)


def split_language(stem: str) -> tuple[str, str | None]:
    """A name without its language suffix, and that language: `guide_fr-CA` gives `guide` and `fr_CA`."""
    match = re.search(rf"(?:^|[._ -])({_TAG})$", stem) or re.search(r"(?:^|\.)([a-z]{2}[-_][a-z]{2})$", stem)
    code = known_tag(match[1]) if match else None
    return (stem[: match.start()], code) if match and code else (stem, None)


def text_language(name: PurePath) -> tuple[str, str | None]:
    """The same for one side of an aligned corpus: `news.fr`, `news.fr.txt` or `news_fr.txt`."""
    if name.suffix.lower() == ".txt":
        stem, code = (name.stem, None) if pair_in_name(name.stem.rpartition(".")[2]) else split_language(name.stem)
    else:
        stem, tag = name.stem, name.suffix[1:]
        # `corpus.en-kab.kab` shows that even an unlisted code is a language.
        code = parse_tag(tag) if tag in stem.rpartition(".")[2].partition("-")[::2] and "-" in stem else known_tag(tag)
    return str(name.parent / f"{stem}."), code


def pair_in_name(name: str) -> tuple[str, str] | None:
    """The pair in a name such as `office.en-fr.tsv`."""
    for match in re.finditer(
        r"(?<![^\W_])(?=([a-z]{2}(?:_[A-Z]\w{1,3})?)-([a-z]{2}(?:_[A-Z]\w{1,3})?)(?![^\W_]))", name
    ):
        first, second = known_tag(match[1]), known_tag(match[2])
        if first and second and first != second and {fold(first), fold(second)} <= COMMON:
            return first, second
    return None


def untagged_languages(file: Input, options: ReadOptions) -> tuple[str, str]:
    """The languages of two columns that name none. A name that gives other languages than --pair is believed."""
    named = pair_in_name(file.name.name)
    if options.pair and (not named or options.columns or set(map(fold, named)) == set(map(fold, options.pair))):
        return options.pair
    if named:
        return named
    raise NoPairsError(f"{file.label} does not say which languages it holds; give them in order, as in --pair en-fr.")


def languages_in_keys(file: Input) -> set[str]:
    """The languages among the first keys of a JSON file, which tell its code page before it can be read."""
    return {key for key in re.findall(r'"([a-z]{2})(?:-\w+)?"\s*:\s*["{]', preview(file)) if known_tag(key)} - {"id"}


def are_keys(texts: Sequence[str]) -> bool:
    """Whether these are mostly names such as `menu.open`, `open_label` or `openLabel`."""
    return len(texts) > 1 and sum(bool(_KEY.fullmatch(text.strip())) for text in texts) > 0.7 * len(texts)


def refuse_keys(file: Input, sources: Sequence[str]) -> None:
    """Keys are no language, though a bilingual file has them in the place of one."""
    if are_keys(sources):
        raise NoPairsError(
            f"{file.label} has keys such as {sources[0][:40]!r} for its sources; add it together with the file "
            "that gives their text in the source language, as in en.po and fr.po."
        )
