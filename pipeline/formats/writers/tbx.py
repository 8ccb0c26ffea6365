"""TBX: version 2 as TBX-Basic, which most tools read, and version 3."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from hashlib import blake2b
from html import escape
from itertools import count
from typing import IO

from termhouse.errors import TermhouseError
from termhouse.folder.concepts import CONTEXT, FORBIDDEN, NAME, NOTE, PREFERRED, PROPOSED, Concept, Field, Term, id_from
from termhouse.formats import termbase_marks as marks
from termhouse.formats.writers.table import Table
from termhouse.formats.writers.termbase import Termbase, marks_of
from termhouse.formats.writers.xmltext import DECLARATION, element, indented, legal
from termhouse.languages.codes import locale_of

_SOURCE = "<fileDesc><sourceDesc><p>Exported from Termhouse</p></sourceDesc></fileDesc>"
_XCS = '<encodingDesc><p type="XCSURI">TBXBasicXCSV02.xcs</p></encodingDesc>'
# For each version: the root's name and attributes, the header, and the elements of a concept, a language and a term.
_VERSIONS = {
    2: ("martif", 'type="TBX-Basic"', f"<martifHeader>{_SOURCE}{_XCS}</martifHeader>", "termEntry", "langSet", "tig"),
    3: (
        "tbx",
        'xmlns="urn:iso:std:iso:30042:ed-2" type="TBX-Basic" style="dca"',
        f"<tbxHeader>{_SOURCE}</tbxHeader>",
        *("conceptEntry", "langSec", "termSec"),
    ),
}
# The kinds of field that the schema of TBX-Basic 2 allows. Any other is written as a note.
_BASIC = {
    "descrip": ("context", "definition", "subjectField"),
    "admin": ("customerSubset", "projectSubset", "source"),
    "termNote": (
        *("administrativeStatus", "geographicalUsage", "grammaticalGender", "partOfSpeech", "termLocation", "termType"),
    ),
    "xref": ("externalCrossReference", "xGraphic"),
    "transac": ("transactionType",),
    "transacNote": ("responsibility",),
}
_PARTS = {
    2: {"descrip": ("admin",), "transac": ("transacNote", "date")},
    3: {
        "descrip": ("admin", "descripNote", "note", "xref"),
        "admin": ("adminNote", "note", "xref"),
        "termNote": ("admin", "note", "xref"),
        "transac": ("transacNote", "date", "note", "xref"),
    },
}
_ALONE = ("descrip", "admin", "termNote", "transac", "note", "xref")
_VERDICTS = {"reject": marks.REJECTED_NOTE, "dismiss": marks.DISMISSED_NOTE}


def write_tbx(stream: IO[bytes], table: Table) -> int:
    """A glossary. Each pair is a concept of its own, with its status on the target and its score in a note."""
    tags = {lang: locale_of(lang) for lang in table.pair}
    return _Writer(Termbase([], tags), 2).write(stream, (_of_pair(entry, table) for entry in table.translations()))


def write_termbase(stream: IO[bytes], termbase: Termbase, version: int = 2) -> int:
    return _Writer(termbase, version).write(stream, termbase.concepts)


def write_for_weblate(stream: IO[bytes], termbase: Termbase) -> int:
    """Weblate takes one term a language from an entry, by the exact tag, and keeps the entry's id as its context."""

    def entries() -> Iterator[Concept]:
        for concept in termbase.concepts:
            for source, target in termbase.pairs(concept, "Weblate"):
                pair = blake2b(f"{source.text}\t{target.text}".encode(), digest_size=4).hexdigest()
                terms = [replace(term, locale="", id="") for term in (source, target)]
                yield replace(concept, id=f"{concept.id}{marks.PAIR_MARK}{pair}", terms=terms)

    return _Writer(termbase, 2, with_flags=True).write(stream, entries())


def _of_pair(entry: dict[str, str], table: Table) -> Concept:
    verdict = entry.get("verdict") or {"accepted": "accept", "rejected": "reject"}.get(entry.get("status", ""), "")
    usage = {"accept": PREFERRED, "keep": PREFERRED, "forbid": FORBIDDEN, "": PROPOSED}.get(verdict, "")
    terms = []
    for side, lang in zip(("source", "target"), table.pair, strict=True):
        fields = [Field(CONTEXT, entry.get(f"{side}_example", ""))]
        term = Term(lang, entry[side], usage if side == "target" else "", fields=fields)
        term.kind = NAME if verdict == "keep" else term.kind
        terms.append(term)
    terms[1].fields.append(Field(NOTE, _VERDICTS.get(verdict, "")))
    notes = [entry.get("note", ""), entry.get("score", "") and marks.SCORE_NOTE + entry["score"]]
    return Concept(id_from(*((term.lang, term.text) for term in terms)), terms, [Field(NOTE, note) for note in notes])


class _Writer:
    def __init__(self, termbase: Termbase, version: int, with_flags: bool = False) -> None:
        self._termbase, self._version, self._with_flags = termbase, version, with_flags
        self._root, self._attributes, self._header, self._entry, self._section, self._term = _VERSIONS[version]
        # A term's id gives way to a concept's.
        self._concept_ids = {marks.xml_id(concept.id) for concept in termbase.concepts}
        self._used_ids: set[str] = set()
        self._times = count(1)

    def write(self, stream: IO[bytes], concepts: Iterable[Concept]) -> int:
        written, language = 0, next(iter(self._termbase.tags.values()))
        for written, concept in enumerate(concepts, 1):
            if written == 1:
                opening = f'<{self._root} {self._attributes} xml:lang="{escape(language)}">\n'
                stream.write((DECLARATION + opening + indented(1, self._header, "<text>", "  <body>")).encode())
            stream.write(self._concept(concept).encode())
        if not written:
            raise TermhouseError("There is no entry to export, and a TBX file must hold at least one.")
        stream.write(f"    </body>\n  </text>\n</{self._root}>\n".encode())
        return written

    def _concept(self, concept: Concept) -> str:
        last = concept.terms[-1]
        flag = "forbidden" if last.usage == FORBIDDEN else "read-only" if last.kind == NAME else ""
        flags = f' weblate-flags="{flag}"' if flag and self._with_flags else ""
        text = indented(3, f'<{self._entry} id="{self._unique(marks.xml_id(concept.id))}"{flags}>')
        text += indented(4, *self._fields(concept.fields))
        described = set()
        for lang, tag, terms in self._sections(concept):
            text += indented(4, f'<{self._section} xml:lang="{escape(tag)}">')
            text += indented(5, *self._fields([] if lang in described else concept.language_fields.get(lang, [])))
            text += "".join(map(self._term_group, terms)) + indented(4, f"</{self._section}>")
            described.add(lang)
        return text + indented(3, f"</{self._entry}>")

    def _sections(self, concept: Concept) -> Iterable[tuple[str, str, list[Term]]]:
        # The source of a glossary's pair has no usage to sort by.
        if all(term.usage for term in concept.terms):
            return self._termbase.sections(concept)
        return [(term.lang, self._termbase.tag_of(term), [term]) for term in concept.terms]

    def _term_group(self, term: Term) -> str:
        fields = [field for field in term.fields if field.text != marks.SUPERSEDED]
        is_superseded = term.usage == FORBIDDEN and len(fields) < len(term.fields)
        own = {marks.STATUS_FIELD: marks.SUPERSEDED if is_superseded else marks.STATUSES.get(term.usage, "")}
        if all(field.name != marks.TYPE_FIELD for field in fields):
            own[marks.TYPE_FIELD] = marks.TERM_TYPES.get(term.kind, "")
        fields = [*(Field(name, text, "termNote") for name, text in own.items()), *fields, *marks_of(term)]
        wanted = marks.xml_id(term.id)
        term_id = f' id="{self._unique(wanted)}"' if wanted and wanted not in self._concept_ids else ""
        lines = indented(6, element("term", term.text), *self._fields(fields, of_term=True))
        return indented(5, f"<{self._term}{term_id}>") + lines + indented(5, f"</{self._term}>")

    def _unique(self, wanted: str) -> str:
        ids = (f"{wanted}-{number}" if number > 1 else wanted for number in count(1))
        self._used_ids.add(found := next(found for found in ids if found not in self._used_ids))
        return found

    def _fields(self, fields: Sequence[Field], of_term: bool = False) -> list[str]:
        filled = [field for field in fields if field.text or field.attributes or field.parts]
        fitting = [field if self._fits(field, of_term) else marks.as_note(field) for field in filled]
        return [self._field(field) for field in sorted(fitting, key=lambda field: field.element != "termNote")]

    def _fits(self, field: Field, of_term: bool, within: Field | None = None) -> bool:
        places = _PARTS[self._version].get(within.element, ()) if within else _ALONE
        is_known = self._version == 3 or field.element not in _BASIC or field.name in _BASIC[field.element]
        # Only `xref` may point outside the file, and it must.
        points_well = ("target" in field.attributes) == (field.element == "xref")
        return (
            field.element in places
            and is_known
            and points_well
            and (field.element != "date" or bool(marks.split_date(field.text)))
            and (field.element != "termNote" or of_term)
            and not (within and field.parts)
            and all(self._fits(part, of_term, field) for part in field.parts)
        )

    def _field(self, field: Field) -> str:
        given = {"type": field.name} if field.element not in (NOTE, "date") else {}
        given |= {"target": field.attributes["target"]} if field.element == "xref" else {}
        if "lang" in field.attributes and field.element not in ("xref", "date"):
            given["xml:lang"] = field.attributes["lang"]
        day, time = marks.split_date(field.text) or ("", "") if field.element == "date" else ("", "")
        if self._version == 3 and re.fullmatch(r"T([01]\d|2[0-3]):[0-5]\d:[0-5]\d", time):
            day, time = day + time, ""
        given |= {"id": marks.time_id(time, next(self._times))} if time else {}
        attributes = "".join(f' {name}="{escape(legal(value))}"' for name, value in given.items())
        content = escape(legal(day or field.text), quote=False).replace("\r", "&#13;")
        text = f"<{field.element}{attributes}>{content}</{field.element}>"
        is_grouped = field.parts or field.element == "transac"
        return (
            f"<{field.element}Grp>{text}{''.join(map(self._field, field.parts))}</{field.element}Grp>"
            if is_grouped
            else text
        )
