"""Which columns of a table hold the texts, in which languages, and what each other column says of them."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from termhouse.formats.readers import statuses
from termhouse.formats.readers.decoding import clean
from termhouse.formats.readers.headers import (
    ABOUT,
    SIDES,
    Heading,
    holds_languages,
    language_of,
    parse_heading,
    role_of,
    values_in,
)
from termhouse.formats.readers.inputs import Input
from termhouse.formats.readers.model import NoPairsError, ReadOptions
from termhouse.formats.readers.names import pair_in_name, untagged_languages
from termhouse.formats.readers.words import USUAL_SOURCE, likeliest_language
from termhouse.languages.codes import fold, known_tag, language_name

Rows = Sequence[Sequence[str]]
# Numbers, dates, keys such as `menu.open` or `S-12`, and addresses.
_NOT_TEXT = re.compile(r"[\W\d_]*|[!-~]*[\d_][!-~]*|\w+(\.\w+)+|\w+://\S+|true|false", re.IGNORECASE | re.ASCII)
_QUALIFIED = re.compile(r"\([^\W\d]{3}|source|quelle|fuente", re.IGNORECASE)
_OF_CONCEPT = ("id", "subject", "concept_note", "concept_definition")
_OF_TERM = ("note", "definition", "part_of_speech", "example")
_CALLED = {
    "forbidden": "forbidden or not",
    "keep": "left untranslated or not",
    "translatable": "translatable or not",
    "approved": "approved or not",
    "preferred": "preferred or not",
    "usage": "status",
    "term_info": "forbidden or not",
    "id": "concept's id",
    "concept_note": "note",
    "concept_definition": "definition",
    "part_of_speech": "part of speech",
}


class Field(NamedTuple):
    """A column about the texts in the `owners` columns, or about the whole row if there are none."""

    column: int
    key: str
    owners: tuple[int, ...] = ()
    is_known: bool = True


@dataclass
class Layout:
    """A table's `columns` of texts have fixed `languages`, or else `language_columns` give each row's."""

    columns: list[int]
    width: int
    languages: tuple[str, ...] = ()
    language_columns: list[int] = field(default_factory=list)
    fields: list[Field] = field(default_factory=list)
    # The columns of texts that hold nothing but forbidden terms.
    forbidden: set[int] = field(default_factory=set)

    @property
    def has_a_term_a_row(self) -> bool:
        return len(self.columns) == 1


def find_layout(file: Input, header: Sequence[str], rows: Rows, options: ReadOptions) -> Layout:
    """`rows` are the first of the table. What each column was taken to be goes into the report."""
    widths = Counter(len(row) for row in rows if len(row) > 1)
    width = len(header) or min(widths, key=lambda cells: (-widths[cells], cells), default=1)
    if header and widths.total() > 1 and min(widths) == max(widths) > width:
        width = max(widths)
    layout = _texts(file, header, rows, width, options)
    layout.width = max(width, max(layout.columns) + 1)
    _add_fields(layout, header, rows, options)
    options.report.columns[:] = _described(layout, header)
    return layout


def named_column(file: Input, name: str, header: Sequence[str], width: int) -> int:
    """The place of the column that --columns gives by heading or by number."""
    headings = [clean(heading).lower() for heading in header]
    if name.isdecimal() and 1 <= int(name) <= width:
        return int(name) - 1
    if clean(name).lower() in headings:
        return headings.index(clean(name).lower())
    columns = ", ".join(heading[:40] for heading in header) or f"1 to {width}"
    raise file.error(f"--columns names {name!r}, but the columns are {columns}")


def holds_text(rows: Rows, column: int) -> bool:
    values = values_in(rows, column)
    keys = sum(bool(_NOT_TEXT.fullmatch(value[:100])) and not re.search(r"[^\W\d\0-\x7f]", value) for value in values)
    return 2 * keys < len(values)


def _texts(file: Input, header: Sequence[str], rows: Rows, width: int, options: ReadOptions) -> Layout:
    roles = {role: column for column, heading in reversed(list(enumerate(header))) if (role := role_of(heading))}
    tagged = _tagged_columns(header, rows, options)
    if options.columns:
        columns = [named_column(file, str(name), header, max(width, *map(len, rows))) for name in options.columns]
        if columns[0] == columns[1]:
            raise file.error("--columns names the same column twice")
    elif len(set(tagged.values())) > 1 or (tagged and len(roles.keys() & set(SIDES)) == 1 and "language" not in roles):
        tagged |= _untagged_terms(file, header, rows, tagged, options)
        columns = sorted(tagged)
    elif "source" in roles and "target" in roles:
        columns = [roles["source"], roles["target"]]
        if "source_lang" in roles and "target_lang" in roles:
            return Layout(columns, width, language_columns=[roles["source_lang"], roles["target_lang"]])
    elif "source" in roles and "language" in roles and holds_languages(rows, roles["language"]):
        terms = [column for column, heading in enumerate(header) if parse_heading(heading) == Heading("term")]
        return Layout(terms[:1] or [roles["source"]], width, language_columns=[roles["language"]])
    else:
        about = {column for column, heading in enumerate(header) if parse_heading(heading).role in ABOUT}
        coded = [at for at in range(width) if width > 2 and _holds_codes(rows, at)]
        others = [column for column in range(width) if column not in coded and column not in about]
        # DeepL's texts come first, whatever follows their languages.
        columns = [0, 1] if coded == [2, 3] and holds_text(rows, 0) else _text_columns(file, rows, others)
        if len(coded) == 2:
            return Layout(columns, width, language_columns=coded)
        if coded:
            raise file.error(f"column {coded[0] + 1} holds languages; head it `language`, or give --columns")
    if all(column in tagged for column in columns) and not (options.columns and _overrides(options, columns, tagged)):
        return Layout(columns, width, _with_variants([tagged[column] for column in columns], options))
    if options.is_stray and not pair_in_name(file.name.name):
        raise NoPairsError(
            f"{file.label} has no header that names its languages; if it is a translation, add it alone."
        )
    languages = untagged_languages(file, options)
    swapped = tagged.get(columns[0]) == languages[1] or tagged.get(columns[1]) == languages[0]
    return Layout(columns, width, languages[::-1] if swapped else languages)


def _tagged_columns(header: Sequence[str], rows: Rows, options: ReadOptions) -> dict[int, str]:
    tagged = {column: code for column, heading in enumerate(header) if (code := language_of(heading))}
    plain = {code for column, code in tagged.items() if not _QUALIFIED.search(header[column])}
    return {
        column: code
        for column, code in tagged.items()
        # `ID` and `No` head a column of keys far more often than one of Indonesian or Norwegian.
        if code not in ("id", "no") or code in (options.pair or ()) or (not options.pair and _holds_words(rows, column))
        # Beside `French`, `French (reviewer)` and `French source` hold something else.
        if not (code in plain and _QUALIFIED.search(header[column]))
    }


def _untagged_terms(
    file: Input, header: Sequence[str], rows: Rows, tagged: dict[int, str], options: ReadOptions
) -> dict[int, str]:
    """Tolgee heads its first language `term`, and people write `English, Translation`."""
    held = set(map(fold, tagged.values()))
    # Beside two languages, `Source` says where a term was found.
    roles = ("term", *SIDES) if len(held) == 1 else ("term",)
    found = [at for at, heading in enumerate(header) if parse_heading(heading) in map(Heading, roles)]
    if not found or (len(held) > 1 and found[0] > min(tagged)):
        return {}
    texts = values_in(rows, found[0])
    missing = [code for code in options.pair or () if fold(code) not in held]
    if len(missing) == 1:
        return {found[0]: likeliest_language(texts, missing[0], {USUAL_SOURCE} - held)}
    if USUAL_SOURCE not in held and likeliest_language(texts, USUAL_SOURCE) == USUAL_SOURCE:
        return {found[0]: USUAL_SOURCE}
    if len(held) > 1:
        return {}
    raise file.error(f"the column {header[found[0]]!r} does not say its language; give both, as in --pair en-fr")


def _overrides(options: ReadOptions, columns: list[int], tagged: dict[int, str]) -> bool:
    """With both --columns and --pair, the user's languages replace different ones in the header."""
    return bool(options.pair) and set(map(fold, options.pair or ())) != {fold(tagged[column]) for column in columns}


def _with_variants(languages: list[str], options: ReadOptions) -> tuple[str, ...]:
    """A column headed `French` is Canadian French if the user says so and no other column is."""
    folded = [fold(code) for code in set(languages)]
    variants = {fold(code): code for code in options.pair or () if code != fold(code) and folded.count(fold(code)) == 1}
    return tuple(variants.get(code, code) for code in languages)


def _text_columns(file: Input, rows: Rows, columns: list[int]) -> list[int]:
    if len(columns) < 2:
        raise NoPairsError(f"{file.label} holds no pairs: it has one column of text, not two.")
    width = max(map(len, rows))
    for keep in (holds_text, _varies):
        if len(columns) > 2:
            columns = [column for column in columns if keep(rows, column)]
    if len(columns) != 2:
        raise file.error(
            f"no header says which two of its {width} columns hold the texts; name them, as in --columns 1,2"
        )
    return columns


def _holds_codes(rows: Rows, column: int) -> bool:
    """A list of languages with their translations has a new name in each row."""
    are_tags = all(len(value.rstrip(".")) == 2 or known_tag(value) for value in values_in(rows, column)[-2:])
    return holds_languages(rows, column) and (are_tags or not _varies(rows, column, 2, 2))


def _holds_words(rows: Rows, column: int) -> bool:
    return holds_text(rows, column) and _varies(rows, column, 1.3, 2)


def _varies(rows: Rows, column: int, repeats: float = 3, fewest: int = 3) -> bool:
    """A column of labels, such as a domain or a language, repeats a few values."""
    values = values_in(rows, column)
    return len(values) < fewest or repeats * len(set(values)) > len(values)


def _add_fields(layout: Layout, header: Sequence[str], rows: Rows, options: ReadOptions) -> None:
    taken = {*layout.columns, *layout.language_columns}
    headings = {at: _heading(text, rows, at) for at, text in enumerate(header) if at not in taken and text.strip()}
    if layout.languages and not options.columns:
        _add_further_terms(layout, headings, rows)
    # A heading that comes back after each column of terms is about that column.
    places: dict[Heading, set[tuple[int, ...]]] = {}
    for column, heading in headings.items():
        places.setdefault(heading, set()).add(_previous(layout, column))
    for column, heading in headings.items():
        role, owner = heading
        is_own = len(places[heading]) > 1 or role == "term_info"
        owners = _owned(layout, owner, column, is_own) if owner else _previous(layout, column) if is_own else ()
        if role in _OF_CONCEPT and not owner:
            layout.fields.append(Field(column, role))
        elif role and role in (*_OF_TERM, *statuses.FIELDS) and (owners or not owner):
            owners = tuple(layout.columns) if layout.has_a_term_a_row else owners
            of_concept = role in ("note", "definition") and not owners
            layout.fields.append(Field(column, f"concept_{role}" if of_concept else role, owners))
        else:
            repeated = sum(text == header[column] for text in header) > 1
            owners = owners if owner or repeated else ()
            layout.fields.append(Field(column, clean(header[column]).lower(), owners, is_known=False))


def _heading(text: str, rows: Rows, column: int) -> Heading:
    """A heading's meaning, if the cells under it bear it out."""
    role, owner = parse_heading(text)
    if not role and (numbered := re.fullmatch(r"(.{1,60}?)[ _.]?\d\d?", text.strip())):
        role, owner = parse_heading(numbered[1])
    values = [part for value in values_in(rows, column) for part in value.split("|")]
    unknown = 2 * sum(not statuses.is_mark(value) for value in values) > len(values)
    if role == "usage" and unknown:
        return Heading("note" if re.search("usage|uso|gebrauch|verwendung", text.lower()) else None, owner)
    if role in statuses.FLAGS and unknown:
        return Heading("forbidden_terms" if role == "forbidden" else None, owner)
    return Heading(role, owner)


def _add_further_terms(layout: Layout, headings: dict[int, Heading], rows: Rows) -> None:
    """Columns of synonyms and of forbidden terms belong to the language that they name, or else that they follow."""
    languages = dict(zip(layout.columns, layout.languages, strict=True))
    for column, (role, owner) in list(headings.items()):
        if role in ("synonym", "forbidden_terms") and holds_text(rows, column):
            owners = _owned(layout, owner, column, False) if owner else _previous(layout, column)
            if owners:
                languages[column] = languages[owners[0]]
                layout.forbidden |= {column} if role == "forbidden_terms" else set()
                del headings[column]
    layout.columns, layout.languages = list(languages), tuple(languages.values())


def _previous(layout: Layout, column: int) -> tuple[int, ...]:
    return tuple(sorted(at for at in layout.columns if at < column)[-1:])


def _owned(layout: Layout, owner: str, column: int, is_repeated: bool) -> tuple[int, ...]:
    if owner in SIDES:
        return tuple(layout.columns[SIDES.index(owner) :][:1])
    languages = list(zip(layout.columns, layout.languages, strict=False))
    owners = [at for at, code in languages if code == owner]
    owners = owners or [at for at, code in languages if fold(code) == fold(owner)]
    previous = _previous(layout, column)
    return previous if is_repeated and previous and previous[0] in owners else tuple(owners)


def _described(layout: Layout, header: Sequence[str]) -> list[tuple[str, str]]:
    languages = {at: language_name(code) for at, code in zip(layout.columns, layout.languages, strict=False)}
    sides = [""] if layout.has_a_term_a_row else [f"{side} " for side in SIDES]
    meanings = {at: f"{side}term" for at, side in zip(layout.columns, sides, strict=False)}
    meanings |= {at: f"{side}language" for at, side in zip(layout.language_columns, sides, strict=False)}
    meanings |= {at: f"{'forbidden ' * (at in layout.forbidden)}term in {name}" for at, name in languages.items()}
    for column, key, owners, is_known in layout.fields:
        owner = f", for {languages[owners[0]]}" if owners and owners[0] in languages else ""
        meanings[column] = _CALLED.get(key, key) + owner if is_known else "other information"
    return [
        ((clean(header[at]) if at < len(header) else "") or f"column {at + 1}", meanings.get(at, "not read"))
        for at in range(layout.width)
    ]
