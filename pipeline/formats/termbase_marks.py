"""What Termhouse says in a termbase file where the format has no field for it, and how it reads that back."""

from __future__ import annotations

import json
import re
from contextlib import suppress
from datetime import date

from termhouse.folder.concepts import ABBREVIATION, ADMITTED, FORBIDDEN, PREFERRED, VARIANT, Field

SCORE_NOTE = "Termhouse score: "
# Without these, a term that has no status would come back as accepted.
PROPOSED_NOTE = "Proposed by Termhouse, and not reviewed."
REJECTED_NOTE = "Rejected in Termhouse as a wrong translation."
DISMISSED_NOTE = "Dismissed in Termhouse as not a term."
NAME_NOTE = "Do not translate."
STATUS_FIELD, TYPE_FIELD = "administrativeStatus", "termType"
STATUSES = {
    PREFERRED: "preferredTerm-admn-sts",
    ADMITTED: "admittedTerm-admn-sts",
    FORBIDDEN: "deprecatedTerm-admn-sts",
}
SUPERSEDED = "supersededTerm-admn-sts"
TERM_TYPES = {ABBREVIATION: "abbreviation", VARIANT: "variant"}
# MultiTerm numbers its entries, so any other id goes into this field.
ID_FIELD = "Concept ID"
# Where each pair of a concept is an entry of its own, this joins the concept's id to the pair's.
PAIR_MARK = "--pair-"
_AS_NOTE = re.compile(r"\[(\w+) ([^\]\n]*)\] (.*?)(?:\n\[with\] (\{.*\}))?", re.DOTALL)
_ELEMENTS = {"descrip", "admin", "termNote", "transac", "ref", "xref", "note"}


def xml_id(concept_id: str) -> str:
    """An XML id cannot start with a digit, or hold a space."""
    escaped = re.sub(r"[^A-Za-z0-9_.-]|_(?=x[0-9A-F]+_)", lambda found: f"_x{ord(found[0]):X}_", concept_id)
    return f"_{escaped}" if re.match(r"_*[^A-Za-z_]", escaped) else escaped


def id_from_xml(text: str) -> str:
    plain = text[1:] if re.match(r"_+[^A-Za-z_]", text) else text
    return re.sub(r"_x([0-9A-F]{1,5})_", lambda found: chr(int(found[1], 16)), plain)


def split_date(text: str) -> tuple[str, str] | None:
    """A day as TBX must spell it, and the time after it; None for any other text."""
    found = re.fullmatch(r"(\d{4}-\d\d-\d\d)([T ][\d:.+Z-]+)?", text, re.ASCII)
    with suppress(ValueError):
        return (date.fromisoformat(found[1]).isoformat(), found[2] or "") if found else None
    return None


def time_id(time: str, number: int) -> str:
    """TBX 2 has no place for a time of day but the id of its date."""
    return xml_id(f"time.{number}.{time}")


def time_from_id(text: str) -> str:
    return found[1] if (found := re.fullmatch(r"time\.\d+\.(.*)", id_from_xml(text))) else ""


def as_note(field: Field) -> Field:
    """A field that a format has no place for, as a note that `from_note` turns back into it."""
    rest: dict[str, object] = {"attributes": field.attributes} if field.attributes else {}
    if field.parts:
        rest["parts"] = [as_note(part).text for part in field.parts]
    more = f"\n[with] {json.dumps(rest, ensure_ascii=False)}" if rest else ""
    return Field("note", f"[{field.element} {field.name.replace(']', ')')}] {field.text}{more}")


def from_note(note: Field) -> Field:
    # The space keeps the form of a field that has no text.
    found = _AS_NOTE.fullmatch(re.sub(r"^(\[[^\]]*\])(?=\n|$)", r"\1 ", note.text))
    if note.name != "note" or not found or not (found[1] in _ELEMENTS or found[1] in ("date", "transacNote")):
        return note
    try:
        rest = json.loads(found[4] or "{}")
        attributes = {str(name): str(value) for name, value in rest.get("attributes", {}).items()}
        parts = [from_note(Field("note", str(part))) for part in rest.get("parts", ())]
    except (ValueError, TypeError, AttributeError, RecursionError):
        return note
    return Field(found[2], found[3], found[1], attributes, parts)
