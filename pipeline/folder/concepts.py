"""A concept with its terms in every language, as it is read from a file, stored and written out."""

from __future__ import annotations

import json
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field
from hashlib import blake2b
from typing import Any

from termhouse.base.spelling import term_key

PREFERRED, ADMITTED, PROPOSED, FORBIDDEN = USAGES = ("preferred", "admitted", "proposed", "forbidden")
ACCEPTED = (PREFERRED, ADMITTED)
FULL_FORM, ABBREVIATION, VARIANT, NAME = "full_form", "abbreviation", "variant", "name"
# The fields that Termhouse itself reads and writes go by their names in TBX.
DEFINITION, SUBJECT, NOTE, CONTEXT, PART_OF_SPEECH = "definition", "subjectField", "note", "context", "partOfSpeech"
_ELEMENTS = {NOTE: "note", PART_OF_SPEECH: "termNote"}


@dataclass
class Field:
    """Anything said of a concept, a language or a term. `element` and `attributes` are how TBX spells it.

    `parts` are the fields that are grouped with it, such as a definition's source or the date of a change.
    """

    name: str
    text: str
    element: str = ""
    attributes: dict[str, str] = field(default_factory=dict)
    parts: list[Field] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.element = self.element or _ELEMENTS.get(self.name, "descrip")

    def lines(self) -> list[str]:
        """As a spreadsheet's cell shows it, with the texts of its parts in brackets."""
        parts = ", ".join(" ".join(part.lines()) for part in self.parts)
        target = self.attributes.get("target") if self.element == "xref" else None
        return " ".join(filter(None, [self.text, target, parts and f"({parts})"])).splitlines()


@dataclass
class Term:
    """`lang` is the warehouse's code for its language, and `locale` the tag that its file gave, if any."""

    lang: str
    text: str
    usage: str = PROPOSED
    kind: str = FULL_FORM
    locale: str = ""
    id: str = ""
    fields: list[Field] = field(default_factory=list)

    @property
    def is_allowed(self) -> bool:
        return self.usage != FORBIDDEN

    def shares_locale(self, other: Term) -> bool:
        """A term that names no region serves every one."""
        return self.locale == other.locale or "-" not in self.locale or "-" not in other.locale


@dataclass
class Concept:
    """`language_fields` hold for all its terms of one language. `origin` is "import", "edit", or "" for verdicts."""

    id: str
    terms: list[Term] = field(default_factory=list)
    fields: list[Field] = field(default_factory=list)
    language_fields: dict[str, list[Field]] = field(default_factory=dict)
    origin: str = ""

    @property
    def definition(self) -> str:
        return text_of(self.fields, DEFINITION)

    @property
    def subject(self) -> str:
        return text_of(self.fields, SUBJECT)

    @property
    def note(self) -> str:
        return text_of(self.fields, NOTE)

    @property
    def languages(self) -> list[str]:
        return list(dict.fromkeys(term.lang for term in self.terms))

    def terms_in(self, lang: str) -> list[Term]:
        """The preferred one first, and the forbidden ones last."""
        return sorted((term for term in self.terms if term.lang == lang), key=lambda term: USAGES.index(term.usage))

    def allowed_in(self, lang: str) -> list[Term]:
        return [term for term in self.terms_in(lang) if term.is_allowed]

    def to_json(self) -> str:
        return json.dumps(asdict(self, dict_factory=_without_blanks), ensure_ascii=False)

    @classmethod
    def from_json(cls, text: str) -> Concept:
        record = json.loads(text)
        return cls(
            record["id"],
            [Term(**term | {"fields": _fields(term.get("fields", ()))}) for term in record.get("terms", ())],
            _fields(record.get("fields", ())),
            {lang: _fields(fields) for lang, fields in record.get("language_fields", {}).items()},
            record.get("origin", ""),
        )


def text_of(fields: Iterable[Field], name: str) -> str:
    return "\n".join(found.text for found in fields if found.name == name)


def set_text(fields: list[Field], name: str, text: str | None) -> None:
    """None leaves the field as it is, and an empty text removes it."""
    if text is not None and text.strip() != text_of(fields, name):
        fields[:] = [found for found in fields if found.name != name] + [Field(name, text.strip())] * bool(text.strip())


def id_from(*terms: tuple[str, str]) -> str:
    """An id for a new concept, from the languages and texts of its first terms."""
    keys = "\t".join(sorted(f"{lang}\t{term_key(text)}" for lang, text in terms))
    return "c" + blake2b(keys.encode(errors="replace"), digest_size=5).hexdigest()


def _without_blanks(items: list[tuple[str, Any]]) -> dict[str, Any]:
    return {name: value for name, value in items if value or name == "text"}


def _fields(records: Iterable[dict[str, Any]]) -> list[Field]:
    return [Field(**{"name": "", **record, "parts": _fields(record.get("parts", ()))}) for record in records]
