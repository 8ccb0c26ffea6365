"""What each verdict on a pair does to the concepts that hold it."""

from __future__ import annotations

from copy import deepcopy
from dataclasses import replace

from termhouse.base.spelling import tidy
from termhouse.folder.concepts import ACCEPTED, FORBIDDEN, FULL_FORM, NAME, NOTE, PROPOSED, Concept, Term, set_text
from termhouse.folder.stores.batch import ACCEPT, DISMISS, FORBID, KEEP, REJECT, Decision
from termhouse.review.editor import Editor, accept_term, choose_preferred

_IN_TERMBASE = (ACCEPT, KEEP, FORBID)


def decide(
    editor: Editor, decision: Decision, home: Concept | None = None, preferred: bool = False, joins: bool = True
) -> Concept | None:
    """Store a verdict, and return the concept that now has its pair, if one has."""
    decision = replace(decision, source=tidy(decision.source), target=tidy(decision.target))
    editor.batch.decide(decision)
    return follow(editor, decision, home, preferred, joins)


def follow(
    editor: Editor, decision: Decision, home: Concept | None = None, preferred: bool = False, joins: bool = True
) -> Concept | None:
    """Bring the concepts into line with a stored verdict.

    An accepted pair goes into `home`, else a concept that has it. With `joins` it goes next into its source's only
    concept, as a synonym. Otherwise it is a new concept.
    """
    if decision.verdict in (ACCEPT, KEEP):
        home = _accept(editor, decision, home, preferred or decision.verdict == KEEP, joins)
    elif decision.verdict == FORBID:
        home = _forbid(editor, decision, home)
    elif decision.verdict is None:
        home = next(iter(_with_pair(editor, decision)), None)
        home = home if home and (editor.batch.concept(home.id) or home.origin) else None
    else:
        _withdraw(editor, decision)
        return None
    if home and (target := editor.find(home, decision.target_lang, decision.target)):
        set_text(target.fields, NOTE, decision.note)
    return home


def _with_pair(editor: Editor, decision: Decision) -> list[Concept]:
    holding = editor.holding(decision.source_lang, decision.source)
    return [concept for concept in holding if editor.find(concept, decision.target_lang, decision.target)]


def _turned(decision: Decision) -> Decision:
    return Decision(decision.target_lang, decision.source_lang, decision.target, decision.source, decision.verdict)


def _accept(editor: Editor, decision: Decision, home: Concept | None, preferred: bool, joins: bool) -> Concept:
    sides = [(decision.source_lang, decision.source), (decision.target_lang, decision.target)]
    homes = [home] if home else _with_pair(editor, decision) or _with_pair(editor, _turned(decision))
    if not homes and joins:
        senses = editor.holding(*sides[0])
        translated = [concept for concept in senses if concept.terms_in(decision.target_lang)] or senses
        homes = translated[:1] if len(translated) == 1 or preferred else []
    homes = [concept for concept in homes if not _refuses(editor, concept, sides)]
    concept = homes[0] if homes else editor.new([Term(*side) for side in sides])
    for (lang, text), (other_lang, _) in zip(sides, sides[::-1], strict=True):
        term = editor.spelled(concept, lang, text) or editor.find_allowed(concept, lang, text)
        term = term or editor.add(concept, Term(lang, text))
        if term.usage == FORBIDDEN:
            _spread(editor, concept, term, other_lang, FORBID, "")
        # A client's own spelling stays; a mined one gives way to the reviewer's.
        term.text = term.text if concept.origin == "import" and term.usage in ACCEPTED else text
        term.kind = NAME if decision.verdict == KEEP else FULL_FORM if term.kind == NAME else term.kind
        accept_term(concept, term, preferred)
    if decision.verdict == KEEP:
        for term in concept.terms_in(decision.target_lang):
            if term.usage == PROPOSED:
                editor.remove(concept, term)
    return concept


def _refuses(editor: Editor, concept: Concept, sides: list[tuple[str, str]]) -> bool:
    """Whether taking the pair in would put a term beside an accepted one with which it was rejected."""
    return any(
        editor.verdict(Term(*side), other) in (REJECT, DISMISS)
        for side in sides
        for other in concept.terms
        if other.lang != side[0] and other.usage in ACCEPTED
    )


def _forbid(editor: Editor, decision: Decision, home: Concept | None) -> Concept:
    lang, text = decision.target_lang, decision.target

    def has_alternative(concept: Concept) -> bool:
        return any(term is not editor.find(concept, lang, text) or _is_other_spelling(editor, concept, lang, text)
                   for term in concept.allowed_in(lang))  # fmt: skip

    with_pair = _with_pair(editor, decision)
    senses = editor.holding(decision.source_lang, decision.source)
    homes = [*filter(has_alternative, with_pair), *filter(has_alternative, senses), *with_pair, *senses]
    concept = (
        home or next(iter(homes), None) or editor.new([Term(decision.source_lang, decision.source), Term(lang, text)])
    )
    for other in with_pair:
        if other is not concept and not _is_other_spelling(editor, other, lang, text):
            _part(editor, other, decision)
    if not editor.find(concept, decision.source_lang, decision.source):
        editor.add(concept, Term(decision.source_lang, decision.source))
    term = editor.find(concept, lang, text)
    if not term or _is_other_spelling(editor, concept, lang, text):
        term = editor.add(concept, Term(lang, text))
    term.text, term.usage = text, FORBIDDEN
    choose_preferred(concept, lang)
    for other_lang in concept.languages:
        for verdict in (ACCEPT, KEEP) if other_lang != lang else ():
            _spread(editor, concept, term, other_lang, verdict, FORBID)
    _settle(editor, concept, [found for found in concept.terms if found.lang != lang])
    return concept


def _is_other_spelling(editor: Editor, concept: Concept, lang: str, text: str) -> bool:
    """Whether the concept has reviewed this term, but spelled otherwise: `e-mail` where `E-Mail` is to be forbidden."""
    term = editor.find(concept, lang, text)
    return bool(term and term.usage != PROPOSED and not editor.spelled(concept, lang, text))


def _spread(editor: Editor, concept: Concept, term: Term, other_lang: str, old: str, new: str) -> None:
    """A term is forbidden for a whole concept, so the verdicts on it with the concept's synonyms follow."""
    for other in concept.allowed_in(other_lang):
        pair = Decision(other.lang, term.lang, other.text, term.text, new)
        if (standing := editor.batch.standing(pair)) and standing.verdict == old:
            editor.batch.decide(pair)


def _withdraw(editor: Editor, decision: Decision) -> None:
    if not decision.target and decision.verdict == DISMISS:
        for concept in editor.holding(decision.source_lang, decision.source):
            source = editor.find(concept, decision.source_lang, decision.source)
            for target in concept.terms_in(decision.target_lang):
                if source and editor.verdict(source, target) in (ACCEPT, KEEP):
                    decide(editor, replace(decision, target=target.text, note=None))
    for pair in (decision, _turned(decision)) if decision.target else ():
        for concept in _with_pair(editor, pair):
            # What was only mined needs no change: `termbase` leaves out a pair that is rejected or dismissed.
            if editor.batch.concept(concept.id) or concept.origin or any(t.usage != PROPOSED for t in concept.terms):
                _part(editor, concept, pair)


def _part(editor: Editor, concept: Concept, decision: Decision) -> None:
    """Take a pair out of a concept by the term that no other verdict holds there."""
    source = editor.find(concept, decision.source_lang, decision.source)
    target = editor.find(concept, decision.target_lang, decision.target)
    if not source or not target:
        return
    if decision.verdict == "" and (concept.origin or concept.fields):
        _settle(editor, concept, [source, target], reopened=True)
        return
    partners = {id(term): _partners(editor, concept, term) for term in (source, target)}
    has_synonym = len(concept.allowed_in(source.lang)) > 1 and len(concept.allowed_in(target.lang)) == 1
    leaving = min((target, source), key=lambda term: (len(partners[id(term)]) > 0, (term is target) == has_synonym))
    if not concept.allowed_in(source.lang)[1:] and leaving is source and concept.terms_in(target.lang)[1:]:
        leaving = target
    if decision.verdict != "" or not partners[id(leaving)]:
        editor.remove(concept, leaving)
        if partners[id(leaving)]:
            # Its other verdicts still hold, in a concept of their own.
            apart = editor.new(deepcopy([leaving, *partners[id(leaving)]]))
            for lang in apart.languages:
                choose_preferred(apart, lang)
            _settle(editor, apart, apart.terms[:])
    _settle(editor, concept, [term for term in concept.terms if term.lang in (source.lang, target.lang)])


def _partners(editor: Editor, concept: Concept, term: Term) -> list[Term]:
    others = (other for other in concept.terms if other.lang != term.lang)
    return [other for other in others if editor.verdict(term, other) in _IN_TERMBASE]


def _settle(editor: Editor, concept: Concept, terms: list[Term], reopened: bool = False) -> None:
    """A term whose last verdict has gone is only proposed. An imported one keeps its status unless it is reopened."""
    for term in terms if concept.origin != "import" or reopened else ():
        wanted = (FORBID,) if term.usage == FORBIDDEN else (ACCEPT, KEEP)
        if term.usage != PROPOSED and not any(
            editor.verdict(term, other) in wanted for other in concept.terms if other.lang != term.lang
        ):
            if term.usage == FORBIDDEN:
                editor.remove(concept, term)
            term.usage = PROPOSED
            choose_preferred(concept, term.lang)
