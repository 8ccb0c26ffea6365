"""The zip archives of CAT tools: Trados's packages and memoQ's compressed XLIFF."""

from __future__ import annotations

import re
from collections.abc import Iterator

from termhouse.formats.readers import sdltm, xliff
from termhouse.formats.readers.decoding import preview
from termhouse.formats.readers.inputs import Input, open_zip, zip_members
from termhouse.formats.readers.model import NoPairsError, ReadOptions, Unit
from termhouse.formats.readers.registry import format_by_extension


def read_units(file: Input, options: ReadOptions) -> Iterator[Unit]:
    """The units of every bilingual file and memory inside, numbered throughout."""
    with open_zip(file) as archive:
        members = [(member, format_by_extension(member)) for member in zip_members(file, archive)]
        if not any(kind in ("xliff", "sdltm") for _, kind in members):
            raise NoPairsError(f"{file.label} holds no bilingual file and no memory.")
        before = 0
        for member, kind in members:
            if member.name.suffix.lower() == ".sdltb":
                options.report.left_out.append((member.label, "a MultiTerm database; export it as XML"))
            if kind not in ("xliff", "sdltm") or (kind == "xliff" and _is_untranslated_copy(member)):
                continue
            last = 0
            for unit in (xliff if kind == "xliff" else sdltm).read_units(member, options):
                last = unit.position
                yield unit._replace(position=before + last)
            before += last


def _is_untranslated_copy(member: Input) -> bool:
    """A package keeps each original in the folder of the source language, with no target language."""
    start = preview(member)
    source = re.search(r'source-language="([^"]+)"', start)
    return bool(source) and member.name.suffix.lower() == ".sdlxliff" and "target-language=" not in start
