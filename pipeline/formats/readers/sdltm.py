"""Trados's translation memories, which are SQLite databases."""

from __future__ import annotations

import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

from termhouse.formats.readers import limits
from termhouse.formats.readers.inline import without_outer_codes
from termhouse.formats.readers.inputs import Input, explaining
from termhouse.formats.readers.model import MALFORMED, ReadOptions, Unit
from termhouse.formats.readers.xmlstream import parse_fragment
from termhouse.languages.codes import parse_tag

_TABLES = (
    "select count(*) from sqlite_master where type = 'table' and name in ('translation_units', 'translation_memories')"
)
_MEMORIES = "select id, cast(source_language as text), cast(target_language as text) from translation_memories"
_UNITS = "select translation_memory_id, source_segment, target_segment from translation_units order by id"


def read_units(file: Input, options: ReadOptions) -> Iterator[Unit]:
    """A unit for each of the memory's. A copy is read, since Trados may have the file open."""
    if not file.head().startswith(b"SQLite format"):
        raise file.error("this is not a Trados memory, or it has a password; export it as TMX")
    with explaining(file.label), tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, "memory")
        with copy.open("wb") as stream:
            stream.writelines(file.chunks())
        try:
            with closing(sqlite3.connect(copy)) as database:
                yield from _units(file, database)
        except (sqlite3.Error, UnicodeError) as error:
            raise file.error(f"the memory cannot be read ({error}); export it from Trados as TMX") from error


def _units(file: Input, database: sqlite3.Connection) -> Iterator[Unit]:
    database.setlimit(sqlite3.SQLITE_LIMIT_LENGTH, limits.LONGEST_RECORD)
    database.execute("pragma trusted_schema = off")
    # A view under one of these names could run for ever.
    if database.execute(_TABLES).fetchone()[0] != 2:
        raise file.error("this database is not a Trados memory")
    memories = {key: [parse_tag(tag or "") for tag in tags] for key, *tags in database.execute(_MEMORIES)}
    for number, (memory, *segments) in enumerate(database.execute(_UNITS), 1):
        source, target = memories.get(memory, [None, None])
        if not source or not target:
            raise file.error(f"unit {number} belongs to no memory with two languages; export the memory as TMX")
        texts = list(map(_text, segments))
        yield Unit(number, (source, target), [text or "" for text in texts], MALFORMED if None in texts else "")


def _text(segment: object) -> str | None:
    if not isinstance(segment, str):
        return "" if segment is None else None
    if not segment.lstrip().startswith(("<Segment", "<?xml")):
        return segment
    if (root := parse_fragment(segment)) is None:
        return None
    pieces = []
    for element in root.iterfind("Elements/*"):
        if element.tag != "Tag":
            pieces.append(element.findtext("Value") or "")
        elif element.findtext("Type") not in ("Start", "End"):
            pieces.append(element.findtext("TextEquivalent") or "\0")
    return without_outer_codes("".join(pieces))
