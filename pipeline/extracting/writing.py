"""Extracted terms as a table, or as a termbase."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from termhouse.errors import TermhouseError
from termhouse.extracting.listing import Row
from termhouse.extracting.translating import MEMORY, TERMBASE
from termhouse.folder.concepts import CONTEXT, NOTE, PART_OF_SPEECH, PROPOSED, Concept, Field, Term, id_from
from termhouse.formats.writers import tools, write_entries
from termhouse.formats.writers.termbase import Termbase
from termhouse.languages.codes import fold, locale_of
from termhouse.query.results import Extraction

_TABLES = {"tsv": "tsv", "txt": "tsv", "csv": "csv", "jsonl": "jsonl", "parquet": "parquet", "xlsx": "xlsx"}


class Output:
    """With a pair, a workbook is a termbase that can be imported back; without, it is a plain table."""

    def __init__(self, path: Path, format: str | None, tool: str | None, has_pair: bool) -> None:
        self._path, self._format, self._tool = path, format and format.lower(), tool
        name = self._format or ("tsv" if str(path) == "-" else path.suffix[1:].lower())
        self._table = None if tool or (has_pair and name == "xlsx") else _TABLES.get(name)
        if tool and not has_pair:
            raise TermhouseError("--for writes a glossary of two languages: give --pair, as in --pair en-fr.")
        if not (self._table or tool or name in (*tools.FORMATS, "xml")):
            choices = ", ".join(dict.fromkeys([*_TABLES.values(), *tools.FORMATS]))
            raise TermhouseError(f"Cannot write terms as `{name}` to {path}: give --format with one of {choices}.")

    def check_apart_from(self, inputs: Iterable[Path]) -> None:
        if self._path.is_file() and any(map(self._path.samefile, inputs)):
            raise TermhouseError(f"{self._path} is being read, and was left as it is: name another file to write.")

    def write(self, result: Extraction, rows: list[Row]) -> list[str]:
        """Returns a warning for what the format could not take."""
        languages = [result.lang, *filter(None, [result.target_lang])]
        if self._table:
            write_entries(self._path, result.columns, result.rows, (languages[0], languages[-1]), self._table)
            return []
        termbase = Termbase(_concepts(rows, languages), {fold(lang): locale_of(lang) for lang in languages})
        tools.write_termbase(self._path, termbase, self._format, self._tool)
        return termbase.left_out


def _concepts(rows: list[Row], languages: list[str]) -> list[Concept]:
    """The termbase's own concepts go out whole. An abbreviation joins its full form."""
    source_lang, target_lang = fold(languages[0]), fold(languages[-1])
    concepts: dict[str, Concept] = {}
    for row in rows:
        for concept in row.get("concepts", ()):
            terms = [replace(term, lang=fold(term.lang)) for term in concept.terms]
            concepts[concept.id] = replace(concept, terms=[t for t in terms if t.lang in (source_lang, target_lang)])
        if row.get("origin") == TERMBASE:
            continue
        key = id_from((source_lang, row.get("full_form") or row["term"]))
        concept = concepts.setdefault(key, Concept(key))
        if not concept.terms and (note := _note(row)):
            concept.fields.append(Field(NOTE, note))
        about = {PART_OF_SPEECH: row.get("part_of_speech"), CONTEXT: row["example"]}
        fields = [Field(name, text) for name, text in about.items() if text]
        concept.terms.append(Term(source_lang, row["term"], PROPOSED, row["kind"], fields=fields))
        if row.get("translation") and all(term.text != row["translation"] for term in concept.terms_in(target_lang)):
            fields = [Field(CONTEXT, row["target_example"])] if row.get("target_example") else []
            concept.terms.append(Term(target_lang, row["translation"], PROPOSED, fields=fields))
    return list(concepts.values())


def _note(row: Row) -> str:
    if row.get("origin") == MEMORY:
        return f"From the memory, with a score of {row['score']:.2f}."
    return "New: neither the termbase nor the memory translates it." if row.get("origin") else ""
