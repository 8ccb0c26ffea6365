"""From a row of a termbase's table to its terms, each with its status and its other cells."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence

from termhouse.formats.readers import limits, statuses
from termhouse.formats.readers.columns import Field, Layout, Rows
from termhouse.formats.readers.headers import values_in
from termhouse.formats.readers.inputs import Input
from termhouse.formats.readers.model import SPLIT, ReadOptions, Unit

_LONGEST_TERM = 80
# The semicolon of an entity, and any separator in brackets, is part of a term.
_PIECES = re.compile(r"&#?\w{1,30};|\([^()]*+\)|([|;；\n])")


class RowReader:
    """Makes a unit of each row."""

    def __init__(self, file: Input, layout: Layout, header: Sequence[str], rows: Rows, options: ReadOptions) -> None:
        self._file, self._layout, self._is_corpus = file, layout, options.is_corpus
        self._counts = options.report.counts
        self._separators = _separators(layout, header, rows, options)
        self._marks = [field for field in layout.fields if field.is_known and field.key in statuses.FIELDS]
        self._others = [] if options.is_corpus else [field for field in layout.fields if field not in self._marks]
        self.is_plain = not (self._separators or self._marks or self._others or layout.forbidden)
        # The places of the rows whose first term is forbidden only because the whole row is.
        self._flagged: set[int] = set()

    def unit(self, number: int, row: Sequence[str], languages: Sequence[str], reason: str) -> Unit:
        codes, texts, details = [], [], []
        cells = [self._synonyms(row[column]) for column in self._layout.columns]
        for column, language, terms in zip(self._layout.columns, languages, cells, strict=True):
            if not terms[0].strip() and language in codes:
                continue
            about = self._about(row, column)
            for place, term in enumerate(terms):
                # A malformed row's cells are out of place, and its reader says so.
                status = None if reason else self._status(number, row, column, place)
                codes.append(language)
                texts.append(term)
                details.append(about if status is None else about | {"status": status})
        return Unit(number, tuple(codes), texts, reason, details)

    def concepts(self, units: Iterable[Unit], ids: Iterable[str]) -> Iterator[Unit]:
        """Join the rows of a table with a term a row: by their id, or else until the first language comes back."""
        concepts: dict[object, list[Unit]] = {}
        key: object = None
        has_ids = any(field.key == "id" for field in self._layout.fields)
        for unit, given in zip(units, ids, strict=True):
            if unit.skip_reason:
                yield unit
                continue
            rows = concepts.get(key)
            if (
                given
                or not rows
                or (not has_ids and rows[0].languages[0] == unit.languages[0] != rows[-1].languages[0])
            ):
                key = given or unit.position
            concepts.setdefault(key, []).append(unit)
        for rows in concepts.values():
            yield Unit(
                rows[0].position,
                tuple(code for row in rows for code in row.languages),
                [text for row in rows for text in row.texts],
                details=[about for row in rows for about in row.details],
            )

    def with_further_rows(self, units: Iterable[Unit]) -> Iterator[Unit]:
        """Phrase gives a synonym a row of its own, with its concept's id and no term in some other language."""
        last: Unit | None = None
        for unit in units:
            key = unit.details[0].get("id")
            is_further = key and not unit.skip_reason and not all(map(str.strip, unit.texts))
            if last and is_further and not last.skip_reason and key == last.details[0].get("id"):
                if len(last.texts) > limits.MOST_TEXTS:
                    raise self._file.error(f"a concept has more than {limits.MOST_TEXTS:,} terms", unit.position)
                terms = [term for part in (last, unit) for term in zip(*part[1:3], part.details, strict=True)]
                languages, texts, details = zip(*[term for term in terms if term[1].strip()] or terms, strict=True)
                last = Unit(last.position, languages, texts, details=details)
                continue
            if last:
                yield last
            last = unit
        if last:
            yield last

    def without_false_bans(self, units: Iterable[Unit]) -> Iterable[Unit]:
        """A forbidden row does not forbid a term that another row allows: it forbids its translation."""
        if self._is_corpus or not any(field.key == "forbidden" and not field.owners for field in self._marks):
            return units
        units = list(units)
        allowed = {term for unit in units if unit.position not in self._flagged for term in _terms_of(unit)}
        for place, unit in enumerate(units):
            terms = _terms_of(unit)
            # If other rows allow all of its terms, it is the pair that is forbidden, and so the translation.
            spared = [term for term in terms if term in allowed] if unit.position in self._flagged else []
            if len(terms) > 1 and spared:
                spared = spared if len(spared) < len(terms) else spared[:1]
                details = [
                    {
                        key: value
                        for key, value in about.items()
                        if key != "status" or (lang, text.strip()) not in spared
                    }
                    for lang, text, about in zip(unit.languages, unit.texts, unit.details, strict=True)
                ]
                units[place] = unit._replace(details=details)
        return units

    def _synonyms(self, cell: str) -> list[str]:
        terms = _split(cell, self._separators) if self._separators else [cell]
        if len(terms) > 1:
            self._counts[SPLIT] += 1
        return terms

    def _about(self, row: Sequence[str], column: int) -> dict[str, str]:
        about: dict[str, str] = {}
        for field in self._others:
            if (value := row[field.column]).strip() and (not field.owners or column in field.owners):
                earlier = about.get(field.key, value)
                about[field.key] = earlier if earlier == value or field.key == "id" else f"{earlier}\n{value}"
        return about

    def _status(self, number: int, row: Sequence[str], column: int, place: int) -> str | None:
        found = ["forbidden"] if column in self._layout.forbidden else []
        for field in self._marks:
            if field.owners and column not in field.owners:
                continue
            cell = self._cell(field, row[field.column], column, place)
            status = None if cell is None else statuses.status_in(field.key, cell)
            if status is None:
                continue
            if (meaning := statuses.parse_meaning(status)) is None:
                if self._is_corpus:
                    continue
                raise self._file.error(statuses.unknown(status), number)
            if meaning == "forbidden" and not field.owners and column == self._layout.columns[0]:
                if field.key == "forbidden":
                    self._flagged.add(number)
                # `door, huis, deprecated` is about huis.
                elif any(row[other].strip() for other in self._layout.columns[1:]):
                    continue
            found.append(status)
        return statuses.strongest(found)

    def _cell(self, field: Field, cell: str, column: int, place: int) -> str | None:
        """`Approved|Deprecated` has a status for each synonym in the column before it."""
        if "|" not in cell:
            return cell
        previous = max((at for at in self._layout.columns if at < field.column), default=self._layout.columns[-1])
        return [*cell.split("|")[place : place + 1], ""][0] if field.owners or column == previous else None


def _terms_of(unit: Unit) -> list[tuple[str, str]]:
    return [(lang, text.strip()) for lang, text in zip(unit.languages, unit.texts, strict=False) if text.strip()]


def _separators(layout: Layout, header: Sequence[str], rows: Rows, options: ReadOptions) -> str:
    """What parts synonyms. Nothing does in a table of sentences, or in one of Termhouse's own, with a pair a row."""
    if {"source", "target", "score"} <= set(header) or (options.is_corpus and not header):
        return ""
    cells = [cell for column in layout.columns for cell in values_in(rows, column)]
    if options.is_corpus and not any("|" in cell for cell in cells):
        return ""
    sentences = sum(len(part.split()) > 6 or part.endswith(tuple(".!?。")) for c in cells for part in _split(c, "|;\n"))
    return "" if 5 * sentences > len(cells) else "|" if options.is_corpus else "|;；\n"


def _split(cell: str, separators: str) -> list[str]:
    terms, start = [], 0
    for piece in _PIECES.finditer(cell):
        if piece[1] and piece[1] in separators:
            terms.append(cell[start : piece.start()].strip())
            start = piece.end()
    if not terms:
        return [cell]
    terms = [term for term in (*terms, cell[start:].strip()) if term]
    are_terms = (
        terms and "||" not in cell and all(len(term) <= _LONGEST_TERM and any(map(str.isalnum, term)) for term in terms)
    )
    return terms if are_terms else [cell]
