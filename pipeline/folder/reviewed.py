"""What decisions.sqlite holds, as the rows of the published tables `decisions` and `reviewed_terms`."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import count
from typing import Any

from termhouse.folder.concepts import CONTEXT, DEFINITION, NOTE, PART_OF_SPEECH, Concept, text_of

# Gives the warehouse's code for a language that was stored under another, such as `fr` for `fr_CA`.
Known = Callable[[str], str]


def decision_rows(standing: Iterable[Mapping[str, Any]], known: Known) -> Iterator[dict[str, Any]]:
    for row in standing:
        source_lang, target_lang = known(row["source_lang"]), known(row["target_lang"])
        languages = {"source_lang": source_lang, "target_lang": target_lang} if source_lang != target_lang else {}
        yield {**row, **languages}


def in_known_languages(concept: Concept, known: Known) -> Concept:
    if len({known(lang) for lang in concept.languages}) > 1 or len(concept.languages) == 1:
        for term in concept.terms:
            term.lang = known(term.lang)
        concept.language_fields = {known(lang): fields for lang, fields in concept.language_fields.items()}
    return concept


def term_rows(concepts: Iterable[Concept], known: Known) -> Iterator[dict[str, Any]]:
    places = count(1)
    for stored in concepts:
        concept = in_known_languages(stored, known)
        for number, term in enumerate(concept.terms):
            own = [*concept.language_fields.get(term.lang, ()), *term.fields]
            row = {
                "concept_id": concept.id,
                "lang": term.lang,
                "term": term.text,
                "usage": term.usage,
                "part_of_speech": text_of(term.fields, PART_OF_SPEECH),
                "kind": term.kind,
                "definition": text_of(own, DEFINITION) or concept.definition,
                "subject": concept.subject,
                "note": text_of([*concept.fields, *own], NOTE),
                "example": text_of(term.fields, CONTEXT),
                "place": next(places),
                "record": "" if number else concept.to_json(),
            }
            yield {name: value or None for name, value in row.items()}
