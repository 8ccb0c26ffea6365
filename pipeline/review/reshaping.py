"""Changing a concept as a whole: its details, its preferred terms, and which terms belong to it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from copy import deepcopy
from itertools import combinations

from termhouse.errors import TermhouseError, suggestion
from termhouse.folder.concepts import (
    ACCEPTED,
    ADMITTED,
    DEFINITION,
    FORBIDDEN,
    NOTE,
    PREFERRED,
    PROPOSED,
    SUBJECT,
    Concept,
    Term,
    set_text,
)
from termhouse.folder.stores.batch import ACCEPT, DISMISS, KEEP, REJECT, Decision
from termhouse.review import verdicts
from termhouse.review.editor import Editor, Side, accept_term, choose_preferred


def describe(concept: Concept, definition: str | None, subject: str | None, note: str | None) -> None:
    for name, text in ((DEFINITION, definition), (SUBJECT, subject), (NOTE, note)):
        set_text(concept.fields, name, text)


def prefer(editor: Editor, concept: Concept, preferred: Mapping[str, str]) -> None:
    """A term that is not accepted yet is accepted, with the term that leads the concept in another language."""
    for lang, text in preferred.items():
        term = editor.spelled(concept, lang, text)
        others = [found[0] for other in concept.languages if other != lang and (found := concept.allowed_in(other))]
        if others and not (term and term.usage in ACCEPTED):
            partner = min(others, key=lambda other: other.usage not in ACCEPTED)
            if (
                verdicts.decide(editor, Decision(partner.lang, lang, partner.text, text, ACCEPT), concept)
                is not concept
            ):
                raise TermhouseError(f'"{text}" was rejected with a term of `{concept.id}`: accept that pair first.')
        term = editor.find_allowed(concept, lang, text) or editor.add(concept, Term(lang, text))
        accept_term(concept, term, preferred=True)


def merge(editor: Editor, concepts: Sequence[Concept]) -> None:
    """The first keeps its id and its preferred terms, and takes the others' terms and fields."""
    kept, *others = concepts
    for other in others:
        for term in other.terms:
            same = editor.spelled(kept, term.lang, term.text)
            if same and PROPOSED not in (same.usage, term.usage) and same.is_allowed != term.is_allowed:
                raise TermhouseError(f'"{term.text}" is forbidden in one concept and accepted in the other.')
            usage, term.usage = term.usage, PROPOSED
            same = same or editor.add(kept, term)
            same.fields += [field for field in term.fields if field not in same.fields]
            if usage in ACCEPTED:
                accept_term(kept, same)
            elif usage == FORBIDDEN:
                same.usage = FORBIDDEN
        kept.fields += [field for field in other.fields if field not in kept.fields]
        for lang, fields in other.language_fields.items():
            own = kept.language_fields.setdefault(lang, [])
            own += [field for field in fields if field not in own]
        kept.origin = max(kept.origin, other.origin)
        other.terms = []
    for one, another in combinations((term for term in kept.terms if term.is_allowed), 2):
        if one.lang != another.lang and editor.verdict(one, another) in (REJECT, DISMISS):
            raise TermhouseError(
                f'"{one.text}" → "{another.text}" was rejected or dismissed, so the two cannot share a concept.'
            )
    kept.origin = kept.origin or "edit"


def split(editor: Editor, concept: Concept, leaving: Sequence[Side]) -> Concept:
    """The named terms become a new concept. In each other language it gets a copy of the terms that go with them."""
    terms: list[Term] = []
    for lang, text in leaving:
        if not (term := editor.find(concept, lang, text)):
            hint = suggestion(text, [term.text for term in concept.terms_in(lang)])
            raise TermhouseError(f'The concept `{concept.id}` has no {lang} term "{text}".{hint}')
        terms += [term] * all(term is not other for other in terms)
    languages = {term.lang for term in terms}
    if not terms or any(len(concept.terms_in(lang)) == sum(t.lang == lang for t in terms) for lang in languages):
        raise TermhouseError(f"Name some, but not all, of the terms that `{concept.id}` has in a language.")
    copies = []
    for lang in (lang for lang in concept.languages if lang not in languages):
        allowed = concept.allowed_in(lang)
        partners = [other for other in allowed if any(editor.verdict(term, other) in (ACCEPT, KEEP) for term in terms)]
        copies += deepcopy(partners or allowed[:1])
    for term in terms:
        editor.remove(concept, term)
    apart = editor.new([*copies, *terms])
    for lang in apart.languages:
        for rival in [term for term in apart.terms_in(lang) if term.usage == PREFERRED][1:]:
            rival.usage = ADMITTED
        choose_preferred(apart, lang)
    concept.origin = concept.origin or "edit"
    apart.origin = concept.origin
    return apart
