"""The tables that memoQ, MateCat and OmegaT import."""

from __future__ import annotations

import codecs
from collections.abc import Iterator
from typing import IO

from termhouse.errors import TermhouseError
from termhouse.folder.concepts import CONTEXT, FORBIDDEN, NOTE, Concept, Term, text_of
from termhouse.formats.writers.delimited import write_rows
from termhouse.formats.writers.termbase import Termbase, definition_in, marks_of
from termhouse.languages.codes import base_language, language_name

_MOST_MATECAT_LANGUAGES = 10


def write_for_memoq(stream: IO[bytes], termbase: Termbase) -> int:
    """A row a concept. Each language has a definition, then three columns for each term; NonTerm forbids one."""
    slots = {lang: max([1, *(len(termbase.column(c, lang)) for c in termbase.concepts)]) for lang in termbase.tags}
    header = ["Entry_ID", "Entry_Subject", "Entry_Domain", "Entry_Note"]
    for lang, terms in slots.items():
        name = language_name(base_language(lang))
        header += [f"{name}_Def", *[name, "Term_Info", "Term_Example"] * terms]

    def row(number: int, concept: Concept) -> list[str]:
        # memoQ has no column for a term's notes, and numbers its own entries.
        notes = [f"{term.text}: {note}" for term in concept.terms if (note := _notes(term))]
        cells = [str(number), concept.subject, "", "\n".join(filter(None, [concept.note, *notes]))]
        for lang, terms in slots.items():
            own = termbase.column(concept, lang)
            cells.append(definition_in(concept, lang))
            for term in own:
                info = "CasePermissive;HalfPrefix" + ";NonTerm" * (term.usage == FORBIDDEN)
                cells += [term.text, info, text_of(term.fields, CONTEXT)]
            cells += [""] * 3 * (terms - len(own))
        return cells

    stream.write(codecs.BOM_UTF8)
    return write_rows(stream, [header, *(row(*found) for found in enumerate(termbase.concepts))], ",", "\r\n") - 1


def write_for_matecat(stream: IO[bytes], termbase: Termbase) -> int:
    """A row has one term a language, so synonyms and forbidden terms take further rows."""
    if len(termbase.tags) > _MOST_MATECAT_LANGUAGES:
        raise TermhouseError(f"MateCat takes {_MOST_MATECAT_LANGUAGES} languages at most: choose some with --langs.")
    header = ["Forbidden", "Domain", "Subdomain", "Definition"]
    header += [heading for tag in termbase.tags.values() for heading in (_with_region(tag), "Notes", "Example of use")]

    def rows(concept: Concept) -> Iterator[list[str]]:
        columns = [termbase.column(concept, lang) for lang in termbase.tags]
        leads = [terms[0] if terms and terms[0].is_allowed else None for terms in columns]
        variants = [leads] * any(leads)
        for place, terms in enumerate(columns):
            for term in (term for term in terms if term is not leads[place]):
                # A forbidden row forbids every term in it.
                others = leads if term.is_allowed else [None] * len(leads)
                variants.append([*others[:place], term, *others[place + 1 :]])
        for terms_of_row in variants:
            is_forbidden = any(term and not term.is_allowed for term in terms_of_row)
            cells = ["TRUE" * is_forbidden, concept.subject, "", definition_in(concept, next(iter(termbase.tags)))]
            for found in terms_of_row:
                cells += [found.text, _notes(found), text_of(found.fields, CONTEXT)] if found else [""] * 3
            yield cells

    return (
        write_rows(stream, [header, *(row for concept in termbase.concepts for row in rows(concept))], ",", "\r\n") - 1
    )


def write_for_omegat(stream: IO[bytes], termbase: Termbase) -> int:
    """Source, target and comment. OmegaT cannot forbid a term, so the comment on the right one names it."""
    source_lang, target_lang = termbase.pair("OmegaT")
    written = 0
    for concept in termbase.concepts:
        forbidden = ", ".join(term.text for term in termbase.column(concept, target_lang) if not term.is_allowed)
        shared = [definition_in(concept, source_lang), concept.note, forbidden and f"Do not write: {forbidden}."]
        for source, target in termbase.pairs(concept, "OmegaT"):
            if target.is_allowed:
                notes = dict.fromkeys([*shared, _notes(source), _notes(target)])
                cells = (source.text, target.text, " ".join(filter(None, notes)))
                # OmegaT skips a line that starts with #.
                line = "\t".join(" ".join(cell.split()) for cell in cells).rstrip("\t")
                stream.write(f"{' ' * line.startswith('#')}{line}\n".encode())
                written += 1
    return written


def _notes(term: Term) -> str:
    return text_of([*term.fields, *marks_of(term)], NOTE)


def _with_region(tag: str) -> str:
    """MateCat knows no language without a region, so a bare one gets its likeliest."""
    from langcodes import Language

    likely = Language.get(tag, normalize=False).maximize()
    return tag if Language.get(tag).territory else f"{tag.partition('-')[0]}-{likely.territory}"
