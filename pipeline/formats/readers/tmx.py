"""TMX translation memories. Languages come from each unit, never from the header."""

from __future__ import annotations

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from termhouse.formats.readers.inline import segment_text
from termhouse.formats.readers.inputs import Input
from termhouse.formats.readers.model import MALFORMED, UNAPPROVED, ReadOptions, Unit
from termhouse.formats.readers.xmlstream import language_of, read_records
from termhouse.formats.writers.tmx import PROPERTY


def read_units(file: Input, options: ReadOptions) -> Iterator[Unit]:
    """A unit for each `tu`."""
    languages: tuple[str, ...] = options.pair or ()
    for number, (unit, _) in enumerate(read_records(file, options, {"tmx"}, {"tu"}), 1):
        variants = unit.findall("tuv")
        tagged = [(language, variant) for variant in variants if (language := language_of(variant))]
        if len(tagged) < min(2, len(variants)):
            if not languages:
                raise file.error(f"unit {number} has a <tuv> with no language; give it an xml:lang")
            # The unit before is the best guess at which pair has lost a segment.
            yield Unit(number, languages, [""] * len(languages), MALFORMED)
            continue
        languages = tuple(language for language, _ in tagged)
        details = {
            kind.removeprefix(PROPERTY): prop.text or ""
            for prop in unit.findall("prop")
            if (kind := prop.get("type", "")).startswith(PROPERTY)
        }
        if note := unit.findtext("note"):
            details["note"] = note
        yield Unit(
            number,
            languages,
            [segment_text(variant.find("seg")) for _, variant in tagged],
            UNAPPROVED if details.get("status") == "rejected" or _is_draft(unit) else "",
            [details] * len(tagged),
        )


def _is_draft(unit: Element) -> bool:
    """Trados records how far a unit was confirmed, and tools sign machine translation that nobody changed as MT!."""
    levels = [prop.text or "" for prop in unit.findall("prop") if prop.get("type") == "x-ConfirmationLevel"]
    author = unit.get("changeid") or unit.get("creationid")
    return author == "MT!" or any(level.startswith(("Draft", "Rejected")) for level in levels)
