"""The glossaries of DeepL, Google and Amazon. An engine takes one translation for each source, and no other field."""

from __future__ import annotations

import io
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import IO

from termhouse.base.wording import counted
from termhouse.errors import TermhouseError
from termhouse.folder.concepts import ACCEPTED, PREFERRED
from termhouse.formats.writers.delimited import write_rows
from termhouse.formats.writers.table import Table
from termhouse.formats.writers.termbase import Termbase

_CONTROLS = re.compile("[\0-\x1f\x7f-\x9f\u2028\u2029\ufeff\ud800-\udfff]+")
# Amazon Translate knows these locales, and any other only by its language.
_AMAZON_LOCALES = {"es-MX": "es-MX", "fa-AF": "fa-AF", "fr-CA": "fr-CA", "pt-PT": "pt-PT"}
_AMAZON_LOCALES |= dict.fromkeys(("zh-TW", "zh-HK", "zh-Hant", "zh-Hant-TW", "zh-Hant-HK"), "zh-TW")
_MOST_AMAZON_TARGETS = 10


@dataclass(frozen=True)
class _Engine:
    """Sizes are in bytes."""

    name: str
    delimiter: str
    longest_term: int
    largest_file: int


_DEEPL = _Engine("DeepL", "\t", 1024, 10 * 2**20)
_GOOGLE = _Engine("Google", ",", 1024, 10_400_000)
_AMAZON = _Engine("Amazon Translate", ",", 200, 10_000_000)


def write_deepl(stream: IO[bytes], table: Table) -> int:
    """From a glossary: for each source its first accepted translation, else its first that is not rejected."""
    entries = [entry for entry in table.translations() if entry.get("status") != "rejected"]
    entries.sort(key=lambda entry: entry.get("status") != "accepted")
    accepted = {entry["source"].casefold() for entry in entries if entry.get("status") == "accepted"}
    rows = [
        (entry["source"], entry["target"])
        for entry in entries
        if entry.get("status") == "accepted" or entry["source"].casefold() not in accepted
    ]
    return _write(stream, _DEEPL, rows, [])


def write_for_deepl(stream: IO[bytes], termbase: Termbase) -> int:
    termbase.pair("DeepL")
    return _write(stream, _DEEPL, _best_rows(termbase), termbase.left_out)


def write_for_google(stream: IO[bytes], termbase: Termbase) -> int:
    termbase.pair("Google")
    return _write(stream, _GOOGLE, _best_rows(termbase), termbase.left_out)


def write_for_amazon(stream: IO[bytes], termbase: Termbase) -> int:
    if len(termbase.tags) > 1 + _MOST_AMAZON_TARGETS:
        raise TermhouseError(f"Amazon Translate takes {_MOST_AMAZON_TARGETS} target languages at most: give --langs.")
    header = [_AMAZON_LOCALES.get(tag, tag.partition("-")[0]) for tag in termbase.tags.values()]
    return _write(stream, _AMAZON, _best_rows(termbase), termbase.left_out, header)


def _best_rows(termbase: Termbase) -> Iterator[Sequence[str]]:
    """Each source term once. Of several concepts, a reviewed one wins, and else the best."""
    source_lang, *target_langs = termbase.tags
    best: dict[str, dict[str, tuple[int, str]]] = {}
    spellings: dict[str, str] = {}
    for concept in termbase.concepts:
        for source in (term for term in termbase.column(concept, source_lang) if term.is_allowed):
            spellings.setdefault(source.text, source.text.casefold())
            chosen = best.setdefault(source.text.casefold(), {})
            for lang in target_langs:
                for target in [term for term in termbase.column(concept, lang) if term.is_allowed][:1]:
                    standing = (target.usage in ACCEPTED) * (
                        1 + (source.usage in ACCEPTED) + (target.usage == PREFERRED)
                    )
                    if lang not in chosen or standing > chosen[lang][0]:
                        chosen[lang] = standing, target.text
    for spelling, key in spellings.items():
        if best[key]:
            yield [spelling, *(best[key].get(lang, (0, ""))[1] for lang in target_langs)]


def _write(
    stream: IO[bytes], engine: _Engine, rows: Iterable[Sequence[str]], left_out: list[str], header: Sequence[str] = ()
) -> int:
    size = stream.write(_line(engine, header)) if header else 0
    sources: set[str] = set()
    too_long = beyond = 0
    for row in rows:
        cells = [_CONTROLS.sub(" ", cell).strip() for cell in row]
        if cells[0] in sources or not cells[0] or not any(cells[1:]):
            continue
        line = _line(engine, cells)
        if any(len(cell.encode()) > engine.longest_term for cell in cells):
            too_long += 1
        elif beyond or size + len(line) > engine.largest_file:
            beyond += 1
        else:
            size += stream.write(line)
            sources.add(cells[0])
    limits = {f"terms of up to {engine.longest_term:,}": too_long, f"a file of up to {engine.largest_file:,}": beyond}
    for limit, entries in limits.items():
        if entries:
            left_out.append(f"{engine.name} takes {limit} bytes: left out {counted(entries, 'entry', 'entries')}.")
    return len(sources)


def _line(engine: _Engine, cells: Sequence[str]) -> bytes:
    if engine.delimiter == "\t":
        return "\t".join(cells).encode() + b"\n"
    line = io.BytesIO()
    # No spreadsheet opens this, and an engine would take a guard against formulas for part of the term.
    write_rows(line, [cells], engine.delimiter, "\n", guarded=False)
    return line.getvalue()
