"""What every termbase writer takes."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from termhouse.errors import TermhouseError
from termhouse.folder.concepts import ACCEPTED, DEFINITION, NAME, NOTE, PROPOSED, Concept, Field, Term, text_of
from termhouse.formats import termbase_marks as marks


@dataclass(frozen=True)
class Termbase:
    """Concepts, the best first. `tags` gives each language's locale, with the source language first.

    A term that has a `locale` is written under that. A writer adds to `left_out` what its format cannot take.
    """

    concepts: Sequence[Concept]
    tags: Mapping[str, str]
    left_out: list[str] = field(default_factory=list)

    def tag_of(self, term: Term) -> str:
        return term.locale or self.tags[term.lang]

    def sections(self, concept: Concept) -> Iterator[tuple[str, str, list[Term]]]:
        """The language, tag and terms of each locale that a concept has."""
        for lang in self.tags:
            terms = concept.terms_in(lang)
            for tag in dict.fromkeys(map(self.tag_of, terms)):
                yield lang, tag, [term for term in terms if self.tag_of(term) == tag]

    def column(self, concept: Concept, lang: str) -> list[Term]:
        """For a table with one column a language: the terms of its locale, or failing those all of the language."""
        terms = concept.terms_in(lang)
        return [term for term in terms if self.tag_of(term) == self.tags[lang]] or terms

    def pair(self, tool: str) -> tuple[str, str]:
        if len(self.tags) != 2:
            raise TermhouseError(f"A glossary for {tool} has two languages: give --pair, as in --pair en-fr.")
        source, target = self.tags
        return source, target

    def pairs(self, concept: Concept, tool: str) -> Iterator[tuple[Term, Term]]:
        """Each allowed source term with each target term. A proposed target gives way to an accepted one."""
        source_lang, target_lang = self.pair(tool)
        targets = self.column(concept, target_lang)
        is_settled = any(target.usage in ACCEPTED for target in targets)
        for source in self.column(concept, source_lang):
            for target in targets if source.is_allowed else ():
                if not (is_settled and target.usage == PROPOSED):
                    yield source, target


def marks_of(term: Term) -> list[Field]:
    """The notes that say what a status cannot."""
    notes = [marks.PROPOSED_NOTE] * (term.usage == PROPOSED) + [marks.NAME_NOTE] * (term.kind == NAME)
    return [Field(NOTE, note) for note in notes]


def definition_in(concept: Concept, lang: str) -> str:
    """The language's own definition, else the concept's."""
    own = [*concept.language_fields.get(lang, ()), *(found for term in concept.terms_in(lang) for found in term.fields)]
    return text_of(own, DEFINITION) or concept.definition
