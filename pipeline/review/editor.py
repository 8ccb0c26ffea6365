"""The concepts that one batch works on: finding them, changing their terms, and saving those that changed."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from copy import deepcopy
from itertools import count

from termhouse.base.spelling import same_spelling, term_key
from termhouse.errors import TermhouseError
from termhouse.folder.concepts import ACCEPTED, ADMITTED, PREFERRED, PROPOSED, Concept, Term, id_from
from termhouse.folder.stores.batch import Batch, Decision

Side = tuple[str, str]


class Editor:
    """`live` are concepts as `termbase` showed them just before, and `phrases` the lexicon's id for each text.

    A concept that is changed is stored with the proposed terms that the reviewer saw in it, and under the same id.
    """

    def __init__(self, batch: Batch, live: Iterable[Concept], phrases: Mapping[Side, int]) -> None:
        self.batch, self._phrases = batch, phrases
        self._live = {concept.id: concept for concept in live}
        self._open: dict[str, Concept] = {}
        self._as_opened: dict[str, str] = {}
        self._index: dict[object, dict[str, None]] = {}
        for concept in self._live.values():
            self._note(concept)

    def identity(self, lang: str, text: str) -> object:
        """The same for all inflections of a term that the corpus has."""
        return lang, self._phrases.get((lang, text)) or term_key(text)

    def get(self, concept_id: str) -> Concept | None:
        if concept_id not in self._open:
            stored, live = self.batch.concept(concept_id), deepcopy(self._live.get(concept_id))
            if stored and live:
                # The store is the later word; only what was mined comes from the lexicon.
                stored.terms += [t for t in live.terms if t.usage == PROPOSED and not self.find(stored, t.lang, t.text)]
            if not (concept := stored or live):
                return None
            self._open[concept_id], self._as_opened[concept_id] = concept, concept.to_json()
        return self._open[concept_id]

    def need(self, concept_id: str) -> Concept:
        if not (concept := self.get(concept_id)) or not concept.terms:
            raise TermhouseError(
                f"There is no concept `{concept_id}`: `termhouse concept show TERM` gives a term's ids."
            )
        return concept

    def holding(self, lang: str, text: str) -> list[Concept]:
        """Those in which the term is allowed, the reviewed ones first."""
        ids = {**self._index.get(self.identity(lang, text), {}), **dict.fromkeys(self.batch.ids_holding(lang, text))}
        concepts = [concept for concept in map(self.get, ids) if concept and self.find_allowed(concept, lang, text)]
        return sorted(concepts, key=lambda concept: all(term.usage == PROPOSED for term in concept.terms))

    def find(self, concept: Concept, lang: str, text: str) -> Term | None:
        """The term with this spelling, or else one that differs only in case, hyphens or inflection."""
        return self.spelled(concept, lang, text) or next(iter(self._alike(concept, lang, text)), None)

    def find_allowed(self, concept: Concept, lang: str, text: str) -> Term | None:
        exact = self.spelled(concept, lang, text)
        return next(
            (term for term in ([exact] if exact else self._alike(concept, lang, text)) if term.is_allowed), None
        )

    def spelled(self, concept: Concept, lang: str, text: str) -> Term | None:
        return next((term for term in concept.terms_in(lang) if same_spelling(term.text, text)), None)

    def verdict(self, one: Term, other: Term) -> str:
        standing = self.batch.standing(Decision(one.lang, other.lang, one.text, other.text, None))
        return (standing and standing.verdict) or ""

    def new(self, terms: list[Term], wanted_id: str = "") -> Concept:
        base = wanted_id or id_from(*((term.lang, term.text) for term in terms[:2]))
        ids = (f"{base}-{number}" if number > 1 else base for number in count(1))
        concept = Concept(next(found for found in ids if not self.get(found)), terms)
        self._open[concept.id], self._as_opened[concept.id] = concept, ""
        self._note(concept)
        return concept

    def add(self, concept: Concept, term: Term) -> Term:
        concept.terms.append(term)
        self._note(concept)
        return term

    def remove(self, concept: Concept, term: Term) -> None:
        concept.terms[:] = [other for other in concept.terms if other is not term]
        if term.usage == PREFERRED:
            choose_preferred(concept, term.lang)

    def save(self) -> None:
        for concept_id, concept in self._open.items():
            if concept.to_json() != self._as_opened[concept_id]:
                says_something = concept.origin or concept.fields or any(t.usage != PROPOSED for t in concept.terms)
                self.batch.save(concept_id, concept if concept.terms and says_something else None)

    def _alike(self, concept: Concept, lang: str, text: str) -> list[Term]:
        wanted, key = self.identity(lang, text), term_key(text)
        terms = concept.terms_in(lang)
        return [term for term in terms if self.identity(lang, term.text) == wanted or term_key(term.text) == key]

    def _note(self, concept: Concept) -> None:
        for term in concept.terms:
            self._index.setdefault(self.identity(term.lang, term.text), {})[concept.id] = None


def accept_term(concept: Concept, term: Term, preferred: bool = False) -> None:
    """The first accepted term of a language is its preferred one, until another is made so."""
    rivals = [other for other in concept.terms_in(term.lang) if other is not term and other.usage == PREFERRED]
    if preferred:
        # A concept may have a preferred term for each locale.
        for rival in filter(term.shares_locale, rivals):
            rival.usage = ADMITTED
        term.usage = PREFERRED
    elif term.usage not in ACCEPTED:
        term.usage = ADMITTED if rivals else PREFERRED


def choose_preferred(concept: Concept, lang: str) -> None:
    """After a language's preferred term has gone, the first admitted one takes its place."""
    if (terms := concept.terms_in(lang)) and terms[0].usage == ADMITTED:
        terms[0].usage = PREFERRED
