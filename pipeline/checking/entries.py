"""What a termbase demands of one language pair."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from termhouse.folder.concepts import (
    ADMITTED,
    DEFINITION,
    FORBIDDEN,
    NAME,
    PART_OF_SPEECH,
    PREFERRED,
    PROPOSED,
    Concept,
    Term,
    text_of,
)
from termhouse.formats.readers.described import UNMARKED
from termhouse.languages.codes import fold, locale_of, to_tag

_BEST_FIRST = (PREFERRED, UNMARKED, ADMITTED, PROPOSED, FORBIDDEN)
NOUN, VERB, OTHER = "noun", "verb", "other"
_CLASSES = {NOUN: ("n", "nn", "noun", "nom", "propernoun", "proper noun", "substantiv"), VERB: ("v", "verb", "verbe")}


@dataclass(frozen=True, eq=False)
class Entry:
    """One source term of one concept. Without a source, it is a list of terms that are forbidden everywhere.

    One that neither allows nor forbids anything still keeps a shorter term from being demanded inside it.
    """

    source: str
    allowed: tuple[str, ...]
    forbidden: tuple[str, ...]
    is_name: bool
    word_class: str
    concept: Concept
    definition: str

    @property
    def demands(self) -> bool:
        return bool(self.allowed or self.forbidden)


def entries_of(concepts: Iterable[Concept], languages: tuple[str, str], proposed: bool) -> Iterator[Entry]:
    usable = _BEST_FIRST[: 4 if proposed else 3]
    for concept in concepts:
        sources, targets = (_terms_in(concept, lang) for lang in languages)
        allowed = tuple(dict.fromkeys(term.text for term in targets if term.usage in usable))
        forbidden = tuple(dict.fromkeys(term.text for term in targets if term.usage == FORBIDDEN))
        definition = text_of(concept.language_fields.get(fold(languages[0]), []), DEFINITION) or concept.definition
        if forbidden and len({fold(lang) for lang in concept.languages}) == 1:
            yield Entry("", allowed, forbidden, False, "", concept, definition)
        for source in sources:
            own = allowed if source.usage != PROPOSED or proposed else ()
            is_name = source.kind == NAME and source.usage in usable and (not own or source.text in own)
            own = own or (source.text,) * is_name
            yield Entry(source.text, own, forbidden, is_name, _word_class([source, *targets]), concept, definition)


def _terms_in(concept: Concept, lang: str) -> list[Term]:
    """The best first. If a concept has terms for the very locale, those for other regions do not count."""
    terms = [term for term in concept.terms if fold(term.lang) == fold(lang) and term.usage in _BEST_FIRST]
    wanted = locale_of(lang) or to_tag(lang)
    tags = [term.locale or to_tag(term.lang) for term in terms]
    if "-" in wanted and wanted in tags:
        terms = [term for term, tag in zip(terms, tags, strict=True) if tag == wanted or "-" not in tag]
    return sorted(terms, key=lambda term: _BEST_FIRST.index(term.usage))


def _word_class(terms: list[Term]) -> str:
    given = next(filter(None, (text_of(term.fields, PART_OF_SPEECH) for term in terms)), "").lower().strip(". ")
    return next((name for name, labels in _CLASSES.items() if given in labels), given and OTHER)
