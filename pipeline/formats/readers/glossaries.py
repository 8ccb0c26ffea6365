"""Tab-separated files whose layout a tool fixes: Wordfast's memories, OmegaT's glossaries and UTX."""

from __future__ import annotations

import re
from collections.abc import Iterator

from termhouse.formats.readers.decoding import lines, preview
from termhouse.formats.readers.inputs import Input
from termhouse.formats.readers.model import MALFORMED, UNAPPROVED, ReadOptions, Unit
from termhouse.formats.readers.names import pair_in_name
from termhouse.formats.readers.quoting import Row, split_maybe_quoted
from termhouse.formats.readers.registry import format_of
from termhouse.formats.readers.tables import keyed_units
from termhouse.languages.codes import parse_tag

OMEGAT_COLUMNS = ["source", "target", "note"]


def read_units(file: Input, options: ReadOptions) -> Iterator[Unit]:
    """A unit a line."""
    tags = re.findall(r"\b([a-zA-Z]{2})-[A-Z0-9]{2}\b", preview(file)[:500])
    languages = options.pair or pair_in_name(file.name.name) or filter(None, map(parse_tag, tags))
    text, kind = lines(file, options.encoding, options.languages(languages)), format_of(file, options)
    if kind == "wordfast":
        return _wordfast(file, split_maybe_quoted(text, "\t"))
    rows = ((number, line.split("\t")) for number, line in enumerate(text, 1) if line.strip())
    if kind == "utx":
        return _utx(file, rows, options)
    return keyed_units(file, OMEGAT_COLUMNS, omegat_rows(rows), options)


def omegat_rows(rows: Iterator[Row]) -> Iterator[Row]:
    """A term, its translation, and a comment that may be missing or hold tabs."""
    return (
        (number, [*[*cells, ""][:2], " ".join(cells[2:])])
        for number, cells in rows
        if "".join(cells).strip() and not (cells[0].startswith("#") and not "".join(cells[1:]).strip())
    )


def _wordfast(file: Input, rows: Iterator[Row]) -> Iterator[Unit]:
    """Date, user, count of uses, then a language and a text twice."""
    languages: tuple[str, ...] = ()
    broken: list[int] = []
    for number, cells in rows:
        if cells[0].lstrip().startswith("%") or not "".join(cells).strip():
            continue
        first, second = (parse_tag(cell[:20]) for cell in [*cells, *[""] * 6][3:6:2])
        if first and second and len(cells) > 6:
            languages = first, second
            # Wordfast marks a deleted unit by crossing out its date.
            stale = cells[0].lower().startswith("x") or cells[1].strip() in ("MT", "MT!")
            yield Unit(number, languages, (cells[4], cells[6]), UNAPPROVED if stale else "")
        else:
            broken.append(number)
    if broken and not languages:
        raise file.error("this is not a unit of a Wordfast memory, which has seven cells with tabs between", broken[0])
    yield from (Unit(number, languages, ("", ""), MALFORMED) for number in broken)


def _utx(file: Input, rows: Iterator[Row], options: ReadOptions) -> Iterator[Unit]:
    """The first line names the languages, and a later comment the columns."""
    tags: dict[str, str] = {}
    for _, cells in rows:
        cells = [cell.strip() for cell in cells]
        if found := re.match(r"#\s*UTX[^;]*;\s*(?:lang:\s*)?(?:src:)?([\w-]+)\s*/\s*(?:tgt:)?([\w-]+)", cells[0]):
            tags = {"src": found[1], "tgt": found[2]}
        elif not cells[0].startswith("#"):
            break
        elif len(cells) > 1 and re.match(r"#\s*(src|term)\b", cells[0], re.IGNORECASE):
            header = [tags.get(cell.lstrip("# ").lower(), cell.lstrip("# ")) for cell in cells]
            return keyed_units(file, header, (row for row in rows if not row[1][0].startswith("#")), options)
    raise file.error("this is not a UTX glossary: no line such as `#src`, a tab and `tgt` names its columns")
