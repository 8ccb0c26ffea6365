"""Termbases, gold lists, review sheets and plain lists of terms."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping
from pathlib import Path

from termhouse.formats.readers.decoding import clean, lines
from termhouse.formats.readers.headers import HEADER_ROWS, SIDES, find_header, language_of, role_of
from termhouse.formats.readers.inputs import Input, file_input
from termhouse.formats.readers.matching import check_size, match_languages
from termhouse.formats.readers.model import EMPTY, MALFORMED, UNAPPROVED, ReadOptions, TermEntry
from termhouse.formats.readers.pairs import SIDES_SAMPLE, Skips, no_pairs
from termhouse.formats.readers.registry import format_of, read_units
from termhouse.formats.readers.sides import check_sides
from termhouse.formats.readers.statuses import parse_status, unknown
from termhouse.formats.writers.formulas import unguard
from termhouse.languages.codes import fold

_NOTES = ("concept_note", "note")


def read_lines(path: Path | str, encoding: str | None = None) -> Iterator[str]:
    """The lines of any text file, compressed or not, without their ends; `-` is standard input."""
    return lines(file_input(path), encoding)


def read_entries(path: Path | str | Input, options: ReadOptions) -> list[TermEntry]:
    """Every pair of terms in a file, synonyms included, with its status, note and other columns."""
    file = path if isinstance(path, Input) else file_input(path)
    entries, held = [], set[str]()
    skipped: Skips = Counter()
    for position, languages, texts, reason, details in read_units(file, options):
        if reason == MALFORMED and sum(bool(text.strip()) for text in texts) > 1:
            raise file.error("the row has more cells than the others; put quotation marks around its texts", position)
        check_size(file.label, position, languages)
        held.update(languages)
        for i, j, source_lang, target_lang in match_languages(languages, options.pair):
            source, target = clean(texts[i]), clean(texts[j])
            if not source or not target or reason == MALFORMED:
                skipped[source_lang, target_lang, reason or EMPTY] += 1
                continue
            sides = [details[i], details[j]] if details else []
            status = _status(file, position, sides)
            status = "" if reason == UNAPPROVED and status == "accepted" else status
            entries.append(TermEntry(source_lang, target_lang, source, target, status, _note(sides), _extra(sides)))
    if not entries:
        raise no_pairs(file.label, held, options.pair, skipped)
    check_sides(
        file.label, ((e.source_lang, e.target_lang, e.source, e.target) for e in entries[:SIDES_SAMPLE]), options
    )
    return entries


def read_terms(path: Path | str, options: ReadOptions) -> list[str]:
    """A list of terms as given: one a line, a column of a table, or a termbase's terms in the source language."""
    file = file_input(path)
    kind = format_of(file, options)
    language = options.pair[:1] if options.pair else ()
    if kind == "text" and not options.delimiter:
        terms = [
            line.strip("\t").partition("\t")[0] for line in lines(file, options.encoding, options.languages(language))
        ]
        terms = terms[1:] if options.header else terms
    elif kind in ("text", "tsv", "csv", "xlsx"):
        terms = _term_column(file, kind, options)
    else:
        terms = [
            text
            for unit in read_units(file, options)
            for code, text in zip(unit.languages, unit.texts, strict=True)
            if (language or unit.languages)[0] in (code, fold(code))
        ]
    return [term for text in terms if (term := text.replace("\ufeff", "").replace("\0", " ").strip())]


def _term_column(file: Input, kind: str, options: ReadOptions) -> list[str]:
    from termhouse.formats.readers import columns, delimited, xlsx

    table = xlsx.read_rows(file, options) if kind == "xlsx" else delimited.read_rows(file, options, one_column=True)
    rows = [row for _, row in table if "".join(row).strip()]
    if not rows:
        return []
    language = fold(options.pair[0]) if options.pair else None

    def heads_terms(heading: str) -> bool:
        code = language_of(heading)
        return fold(code) == language if code and language else role_of(heading) == "source"

    place = None if options.header is False else find_header(rows[:HEADER_ROWS], options.pair)
    if place is None and options.header is not False and (options.header or any(map(heads_terms, rows[0]))):
        place = 0
    header = [] if place is None else rows[place]
    if options.columns:
        column = columns.named_column(file, options.columns[0], header, max(map(len, rows)))
    else:
        first = min(next(at for at, cell in enumerate(row) if cell.strip()) for row in rows)
        column = next((at for at, heading in enumerate(header) if heads_terms(heading)), first)
    terms = [row[column] for row in rows[0 if place is None else place + 1 :] if column < len(row)]
    return list(map(unguard, terms)) if header and kind != "xlsx" else terms


def _note(sides: list[Mapping[str, str]]) -> str:
    notes = (clean(side.get(name, "")) for name in _NOTES for side in sides)
    return "\n".join(dict.fromkeys(filter(None, notes)))


def _extra(sides: list[Mapping[str, str]]) -> dict[str, str]:
    """Where the two terms differ in a field, it becomes two, such as `source_definition` and `target_definition`."""
    extra = {}
    for name, side, other in zip(SIDES, sides, sides[::-1], strict=False):
        for key, value in side.items():
            if key not in ("status", *_NOTES):
                extra[key if other.get(key, value) == value else f"{name}_{key}"] = clean(value)
    return extra


def _status(file: Input, position: int, sides: list[Mapping[str, str]]) -> str:
    """A pair is only as good as the worse of its terms."""
    found = set()
    for given in (side["status"] for side in sides if "status" in side):
        status = parse_status(given)
        if status is None:
            raise file.error(unknown(given), position)
        found.add(status)
    return next((status for status in ("rejected", "") if status in found), "accepted")
