"""What each verdict on a pair does to the concepts that hold it."""

from __future__ import annotations

from collections.abc import Collection
from copy import deepcopy
from dataclasses import replace
from itertools import permutations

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
    if home and decision.verdict:
        reconcile(editor, decision, [home.id])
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
    for side, other in permutations(sides):
        concept = _apart_from_objectors(editor, concept, side, Term(*other), (FORBID,))
    for lang, text in sides:
        term = editor.spelled(concept, lang, text) or editor.find_allowed(concept, lang, text)
        term = term or editor.add(concept, Term(lang, text))
        if term.usage == FORBIDDEN:
            _spread(editor, concept, term, (FORBID,), "")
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
    """Whether taking a new term in would go against a verdict on it with one of the concept's own."""
    contrary = {FORBIDDEN: (ACCEPT, KEEP), PROPOSED: ()}
    return any(
        editor.verdict(Term(*side), other) in contrary.get(other.usage, (REJECT, DISMISS, FORBID))
        for side in sides
        for other in concept.terms
        if other.lang != side[0] and (other.lang, other.text) not in sides and not editor.spelled(concept, *side)
    )


def _forbid(editor: Editor, decision: Decision, home: Concept | None) -> Concept:
    source, (lang, text) = (decision.source_lang, decision.source), (decision.target_lang, decision.target)

    def has_alternative(concept: Concept) -> bool:
        others = [term for term in concept.allowed_in(lang) if term is not editor.find(concept, lang, text)]
        return bool(others) or _is_other_spelling(editor, concept, lang, text)

    with_pair, senses = _with_pair(editor, decision), editor.holding(*source)
    homes = [*filter(has_alternative, with_pair), *filter(has_alternative, senses), *with_pair, *senses]
    concept = home or next(iter(homes), None) or editor.new([Term(*source), Term(lang, text)])
    if not editor.find(concept, *source):
        editor.add(concept, Term(*source))
    concept = _apart_from_objectors(editor, concept, source, Term(lang, text), (ACCEPT, KEEP))
    term = editor.find(concept, lang, text)
    if not term or _is_other_spelling(editor, concept, lang, text):
        term = editor.add(concept, Term(lang, text))
    term.text, term.usage = text, FORBIDDEN
    choose_preferred(concept, lang)
    _spread(editor, concept, term, (ACCEPT, KEEP), FORBID)
    _settle(editor, concept, [found for found in concept.terms if found.lang != lang])
    return concept


def _apart_from_objectors(
    editor: Editor, concept: Concept, side: tuple[str, str], term: Term, contrary: tuple[str, ...]
) -> Concept:
    """A term has one usage for a whole concept. Where nobody declared `side` a synonym of the terms that have a
    contrary verdict on it, `side` moves to a concept of its own, and their verdicts stand.
    """
    own = editor.find(concept, *side)
    others = [other for other in concept.terms if other.lang != term.lang and other is not own and other.is_allowed]
    if not own or concept.origin or not any(editor.verdict(other, term) in contrary for other in others):
        return concept
    apart = _move_out(editor, concept, own)
    _settle(editor, concept, concept.terms[:])
    return apart


def _move_out(editor: Editor, concept: Concept, term: Term) -> Concept:
    """A new concept for a term, with copies of the terms that it has verdicts with."""
    partners = _partners(editor, concept, term)
    editor.remove(concept, term)
    apart = editor.new(deepcopy([term, *partners]))
    for lang in apart.languages:
        choose_preferred(apart, lang)
    return apart


def reconcile(editor: Editor, decision: Decision, spared: Collection[str]) -> None:
    """Take a pair out of the other concepts that say the opposite of its verdict."""
    for pair in (decision, _turned(decision)):
        for concept in _with_pair(editor, pair):
            term = editor.find(concept, pair.target_lang, pair.target)
            if not term or concept.id in spared or _is_other_spelling(editor, concept, pair.target_lang, pair.target):
                continue
            if term.is_allowed == (decision.verdict == FORBID) and (
                term.usage != PROPOSED or _is_kept(editor, concept)
            ):
                _part(editor, concept, pair)


def _is_kept(editor: Editor, concept: Concept) -> bool:
    """What was only mined needs no change, since `termbase` leaves out a pair that is refused."""
    return bool(editor.batch.concept(concept.id) or concept.origin or any(t.usage != PROPOSED for t in concept.terms))


def _is_other_spelling(editor: Editor, concept: Concept, lang: str, text: str) -> bool:
    """Whether the concept has reviewed this term, but spelled otherwise: `e-mail` where `E-Mail` is to be forbidden."""
    term = editor.find(concept, lang, text)
    return bool(term and term.usage != PROPOSED and not editor.spelled(concept, lang, text))


def _spread(editor: Editor, concept: Concept, term: Term, old: tuple[str, ...], new: str) -> None:
    """A term has one usage for a whole concept, so the verdicts on it with the concept's other terms follow."""
    for other in [other for other in concept.terms if other.lang != term.lang and other.is_allowed]:
        if editor.verdict(other, term) in old:
            pair = Decision(other.lang, term.lang, other.text, term.text, new)
            editor.batch.decide(pair)
            if new:
                reconcile(editor, pair, [concept.id])


def _withdraw(editor: Editor, decision: Decision) -> None:
    if not decision.target and decision.verdict == DISMISS:
        for concept in editor.holding(decision.source_lang, decision.source):
            source = editor.find(concept, decision.source_lang, decision.source)
            for target in concept.terms_in(decision.target_lang):
                if source and editor.verdict(source, target) in (ACCEPT, KEEP):
                    decide(editor, replace(decision, target=target.text, note=None))
    for pair in (decision, _turned(decision)) if decision.target else ():
        for concept in _with_pair(editor, pair):
            if _is_kept(editor, concept):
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
    is_held = {
        id(term): bool(_partners(editor, concept, term, but=other)) for term, other in permutations((source, target))
    }
    # The source goes only where it is one of several synonyms, and the target has a better claim to stay.
    has_synonym = len(concept.allowed_in(source.lang)) > 1
    is_only_target = len(concept.allowed_in(target.lang)) == 1 and target.is_allowed
    leaving = source if has_synonym and not is_held[id(source)] and (is_held[id(target)] or is_only_target) else target
    if not is_held[id(leaving)]:
        editor.remove(concept, leaving)
    elif decision.verdict != "":
        apart = _move_out(editor, concept, leaving)
        if stray := editor.find(apart, source.lang, source.text):
            editor.remove(apart, stray)
        _settle(editor, apart, apart.terms[:])
    _settle(editor, concept, [term for term in concept.terms if term.lang in (source.lang, target.lang)])


def _partners(editor: Editor, concept: Concept, term: Term, but: Term | None = None) -> list[Term]:
    others = (other for other in concept.terms if other.lang != term.lang and other is not but)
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
