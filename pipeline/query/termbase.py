"""The termbase as concepts, with every field that review or an import gave them."""

from __future__ import annotations

import json
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import groupby
from typing import Any

from termhouse.base.quoting import literal
from termhouse.base.spelling import tidy
from termhouse.folder.concepts import CONTEXT, PART_OF_SPEECH, Concept, Field, Term, text_of
from termhouse.query.lexicon_file import LexiconFile

Side = tuple[str, str]
_KEYED = {"term_keys": "extraction.term_keys", "target_keys": "combined.target_keys"}


def concepts(file: LexiconFile) -> list[Concept]:
    """All of them, the best first."""
    file.check_format("use the termbase")
    file.use_live_concepts()
    return _assembled(file, file.records("select * from termbase"))


def find(file: LexiconFile, sought: str) -> list[Concept]:
    """Those that have this id, or this term in any language and inflection."""
    file.check_format("use the termbase")
    file.use_live_concepts(learn=False)
    languages = file.languages | {lang for (lang,) in file.rows("select distinct lang from reviewed_terms")}
    return around(file, [(lang, tidy(sought)) for lang in languages], [sought])[0]


def around(
    file: LexiconFile, texts: Collection[Side], ids: Collection[str], everything: bool = False
) -> tuple[list[Concept], dict[Side, int]]:
    """The concepts that hold some texts in any inflection, or have some ids; and the phrase of every text met."""
    if not file.has_termbase:
        return [], phrases(file, texts)
    file.use_live_concepts(learn=False)
    asked = phrases(file, texts)
    query = file.templates.query(
        "concepts_around", ids=list(ids), phrase_ids=list(asked.values()), everything=everything
    )
    found = _assembled(file, file.records(query))
    return found, asked | phrases(file, {(term.lang, term.text) for concept in found for term in concept.terms})


def phrases(file: LexiconFile, texts: Collection[Side]) -> dict[Side, int]:
    """The phrase that each text stands for, where the corpus has it."""
    put_texts(file, "asked_texts", ("lang", "text"), texts)
    return {(lang, text): phrase_id for lang, text, phrase_id in file.query("phrases_of", tables=keyed_tables(file))}


def put_texts(file: LexiconFile, table: str, columns: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """Make a temporary table, all of whose columns are text."""
    records = json.dumps([dict(zip(columns, row, strict=True)) for row in rows])
    shape = literal(json.dumps([dict.fromkeys(columns, "varchar")]))
    file.connection.execute(
        f"create or replace temp table {table} as select unnest(from_json(?, {shape}), recursive := true)", [records]
    )


def keyed_tables(file: LexiconFile) -> list[str]:
    return [relation for table, relation in _KEYED.items() if table in file.facts["tables"]]


def _assembled(file: LexiconFile, rows: list[dict[str, Any]]) -> list[Concept]:
    ids = {row["concept_id"] for row in rows}
    stored = file.rows("select concept_id, record from reviewed_terms where record is not null")
    records = {concept_id: record for concept_id, record in stored if concept_id in ids}
    return [
        _concept(concept_id, records.get(concept_id), own)
        for concept_id, own in groupby(rows, key=lambda row: row["concept_id"])
    ]


def _concept(concept_id: str, record: str | None, rows: Iterable[Mapping[str, Any]]) -> Concept:
    """The stored concept less the proposals that verdicts have since ruled out, and with those mined since."""
    concept = Concept.from_json(record) if record else Concept(concept_id)
    stored = list(concept.terms)
    shown: list[Term] = []
    mined: list[Term] = []
    for row in rows:
        place = next(
            (n for n, t in enumerate(stored) if (t.lang, t.text, t.usage) == (row["lang"], row["term"], row["usage"])),
            None,
        )
        term = Term(row["lang"], row["term"], kind=row["kind"]) if place is None else stored.pop(place)
        (mined if place is None else shown).append(term)
        # A client's termbase goes out as it came in.
        if place is None or concept.origin != "import":
            found = {PART_OF_SPEECH: row["part_of_speech"], CONTEXT: row["example"]}
            term.fields += [
                Field(name, text) for name, text in found.items() if text and not text_of(term.fields, name)
            ]
    concept.terms = [term for term in concept.terms if any(term is other for other in shown)] + mined
    return concept
