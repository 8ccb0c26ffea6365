"""Taking concepts and verdicts from a file. What a file leaves unsaid changes nothing."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import combinations, count
from pathlib import Path
from typing import Any

from termhouse.base.spelling import term_key
from termhouse.folder.concepts import (
    ACCEPTED,
    ADMITTED,
    CONTEXT,
    DEFINITION,
    FORBIDDEN,
    FULL_FORM,
    NAME,
    NOTE,
    PART_OF_SPEECH,
    PREFERRED,
    PROPOSED,
    SUBJECT,
    Concept,
    Field,
    Term,
    text_of,
)
from termhouse.folder.stores.batch import ACCEPT, DISMISS, FORBID, KEEP, REJECT, STATUS_OF, Decision
from termhouse.formats.readers import ReadOptions
from termhouse.formats.readers.concepts import DISMISSED, REJECTED, UNMARKED, read_concepts
from termhouse.languages.codes import Languages, known_as, parse_pair
from termhouse.review import verdicts
from termhouse.review.editor import Editor, accept_term, choose_preferred
from termhouse.review.sitting import Sitting

_LEFT_OUT = {REJECTED: REJECT, DISMISSED: DISMISS}
# Of these a concept has one, which a file's replaces.
_SINGLE = (DEFINITION, SUBJECT, PART_OF_SPEECH)
_MINED = (CONTEXT, PART_OF_SPEECH)
_Spelled = frozenset[tuple[str, str]]
_Known = set[tuple[str, str]]


def import_file(
    folder: Path, path: Path, pair: str | None, reviewer: str, reading: Mapping[str, Any], dry_run: bool
) -> dict[str, int]:
    """Returns how many pairs the file accepts, rejects, dismisses or only has a note on."""
    with Sitting(folder, needs_warehouse=not dry_run) as sitting:
        asked = parse_pair(pair) if pair else None
        concepts = read_concepts(path, ReadOptions(pair=asked, warehouse=folder, **reading))
        languages = sitting.codes(*asked) if asked else None
        for concept in concepts:
            _file_under(concept, sitting, dict(zip(asked or (), languages or (), strict=True)))
        said = [decision for concept in concepts for _, _, decision in _pairs(concept, languages)]
        counts = Counter(map(_outcome, said))
        if not dry_run:
            texts = {(term.lang, term.text) for concept in concepts for term in concept.terms}
            with sitting.editing(reviewer, texts, everything=True) as editor:
                taken: set[str] = set()
                # A translation may be forbidden for one sense of a term, and right for another.
                allowed = {_spelled(decision) for decision in said if decision.verdict in (ACCEPT, KEEP)}
                made = [found for concept in concepts for found in _take(editor, concept, languages, taken, allowed)]
                for decision in made:
                    verdicts.reconcile(editor, decision, taken)
    return dict(counts)


def _spelled(decision: Decision) -> _Spelled:
    return frozenset([(decision.source_lang, decision.source), (decision.target_lang, decision.target)])


def _outcome(decision: Decision) -> str:
    return {None: "noted", DISMISS: "dismissed"}.get(decision.verdict) or STATUS_OF[decision.verdict or ""]


def _file_under(concept: Concept, sitting: Sitting, asked: Mapping[str, str]) -> None:
    """Give each term the warehouse's code for its language. Two locales of a lone language stay apart."""
    codes = {
        lang: asked.get(lang) or known_as(lang, {*sitting.languages, *asked.values()}) for lang in concept.languages
    }
    if len(set(codes.values())) == 1 < len(codes):
        return
    for term in concept.terms:
        term.lang = codes[term.lang]
    fields, concept.language_fields = concept.language_fields, {}
    for lang, found in fields.items():
        concept.language_fields.setdefault(codes.get(lang, lang), []).extend(found)


def _pairs(concept: Concept, languages: Languages | None) -> Iterator[tuple[Term, Term, Decision]]:
    """What the file says of each two terms. Preferred terms come last, so that their spelling stands."""
    found = [(a, b) for a, b in combinations(concept.terms, 2) if a.lang != b.lang]
    if languages:
        found = [(a, b) if a.lang == languages[0] else (b, a) for a, b in found if {a.lang, b.lang} == set(languages)]
    for one, other in sorted(found, key=lambda pair: sum(term.usage == PREFERRED for term in pair)):
        usages = {one.usage, other.usage}
        if left_out := sorted(usages & _LEFT_OUT.keys()):
            verdict: str | None = _LEFT_OUT[left_out[-1]]
        elif FORBIDDEN in usages:
            verdict = FORBID
            one, other = (one, other) if other.usage == FORBIDDEN else (other, one)
        else:
            verdict = None if PROPOSED in usages else KEEP if one.kind == other.kind == NAME else ACCEPT
        notes = dict.fromkeys(filter(None, (text_of(part.fields, NOTE) for part in (concept, one, other))))
        if verdict or (notes and len(concept.terms) == 2 and not concept.id):
            yield one, other, Decision(one.lang, other.lang, one.text, other.text, verdict, "\n".join(notes) or None)


def _take(
    editor: Editor, given: Concept, languages: Languages | None, taken: set[str], allowed: set[_Spelled]
) -> Iterator[Decision]:
    """Yields the verdicts that other concepts must still be brought into line with."""
    pairs = list(_pairs(given, languages))
    if not given.id and len(given.terms) == 2:
        _take_pair(editor, given, [decision for _, _, decision in pairs])
        return
    staying = [term for term in given.terms if term.usage not in _LEFT_OUT]
    changed: set[int] = set()
    home = _home(editor, given, taken) if staying else None
    if home:
        taken.add(home.id)
        before, known = home.to_json(), _known_lines(home)
        changed = {id(term) for term in staying if _take_term(editor, home, term, known)}
        # A file that prefers two terms of one language is believed.
        for term in (term for term in staying if term.usage == PREFERRED):
            if own := editor.spelled(home, term.lang, term.text):
                own.usage = PREFERRED if own.is_allowed else own.usage
        _take_fields(home, given, known)
        for lang in {term.lang for term in staying if id(term) in changed and term.usage == FORBIDDEN}:
            if all(term.usage != ADMITTED for term in staying if term.lang == lang):
                choose_preferred(home, lang)
        if home.to_json() != before:
            home.origin = home.origin or "edit"
    for one, other, decision in pairs:
        standing = editor.batch.standing(decision)
        if decision.verdict in _LEFT_OUT.values():
            _decide_if_new(editor, decision)
        elif decision.verdict == FORBID and _spelled(decision) in allowed:
            continue
        elif {id(one), id(other)} & changed or (home and home.origin == "import" and not standing):
            editor.batch.decide(decision)
            yield decision


def _take_pair(editor: Editor, given: Concept, decisions: list[Decision]) -> None:
    """A row of a list of pairs. Two rows with one source may be two senses, so they are not made synonyms."""
    for decision in decisions:
        if home := _decide_if_new(editor, decision):
            known = _known_lines(home)
            for term in given.terms:
                if own := editor.find(home, term.lang, term.text):
                    own.locale = own.locale or term.locale
                    _merge_fields(own.fields, [field for field in term.fields if field.name != NOTE], known)
                    if term.usage == PREFERRED and own.is_allowed:
                        accept_term(home, own, preferred=True)
            given.fields = [field for field in given.fields if field.name != NOTE]
            _take_fields(home, given, known)


def _decide_if_new(editor: Editor, decision: Decision) -> Concept | None:
    """A status that agrees with the finer verdict that stands, as "rejected" does with forbid, leaves it."""
    standing = editor.batch.standing(decision)
    if standing and standing.verdict and decision.verdict in (standing.verdict, ACCEPT, REJECT, None):
        agrees = decision.verdict is None or STATUS_OF[decision.verdict] == STATUS_OF[standing.verdict]
        if agrees and decision.verdict != FORBID:
            if decision.note not in (None, standing.note):
                verdicts.decide(editor, replace(decision, verdict=None))
            return verdicts.follow(editor, standing, joins=False) if standing.verdict in (ACCEPT, KEEP) else None
    if standing and decision.verdict is None and decision.note == standing.note:
        return None
    return verdicts.decide(editor, decision, joins=False)


def _home(editor: Editor, given: Concept, taken: set[str]) -> Concept:
    """The concept that a file's concept is a copy of, or else a new one."""

    def shared_languages(concept: Concept) -> int:
        return len({term.lang for term in given.terms if editor.find(concept, term.lang, term.text)})

    # Two termbases may use one id for different things.
    for number in count(1) if given.id else ():
        if not (same_id := editor.get(f"{given.id}-{number}" if number > 1 else given.id)):
            break
        if shared_languages(same_id):
            return same_id
    holding = {c.id: c for term in given.terms for c in editor.holding(term.lang, term.text) if c.id not in taken}
    alike = [concept for concept in holding.values() if shared_languages(concept) >= min(2, len(given.languages))]
    if alike and not given.id:
        return alike[0]
    home = editor.new([Term(term.lang, term.text) for term in given.terms[:2]], given.id)
    home.terms, home.origin = [], "import"
    keys = {(term.lang, term_key(term.text)) for term in given.terms}
    for concept in alike:
        # Verdicts that say no more than the client's own concept does give way to it.
        reviewed = [term for term in concept.terms if term.usage != PROPOSED]
        if (
            reviewed
            and not concept.origin
            and not concept.fields
            and {(t.lang, term_key(t.text)) for t in reviewed} <= keys
        ):
            for term in reviewed:
                if not editor.spelled(home, term.lang, term.text):
                    editor.add(home, replace(term, usage=PROPOSED))
            concept.terms = []
    return home


def _take_term(editor: Editor, home: Concept, given: Term, known: _Known) -> bool:
    """Returns whether the file changed the term's usage."""
    same = [term for term in home.terms_in(given.lang) if term.text == given.text and term.shares_locale(given)]
    mined = editor.find(home, given.lang, given.text)
    if not same and mined and mined.usage == PROPOSED and "-" not in mined.locale:
        same, mined.text = [mined], given.text if given.usage != PROPOSED else mined.text
    if not same and given.usage == PROPOSED and _is_ruled_out(editor, home, given):
        return False
    term = same[0] if same else editor.add(home, Term(given.lang, given.text, locale=given.locale))
    before = term.usage, term.kind
    term.id = term.id or given.id
    if given.kind != FULL_FORM:
        term.kind = given.kind
    # A mined term's example and part of speech come from the lexicon of the day, and an old export adds nothing.
    is_described = same and home.origin != "import"
    _merge_fields(
        term.fields, [f for f in given.fields if not (is_described and f.name in _MINED)], known if same else set()
    )
    if given.usage == UNMARKED:
        accept_term(home, term)
    elif given.usage == PREFERRED:
        accept_term(home, term, preferred=True)
    elif given.usage != PROPOSED:
        term.usage = given.usage
    was_accepted = before[0] in ACCEPTED and term.usage in ACCEPTED
    return (term.usage != before[0] and not was_accepted) or (term.kind == NAME) != (before[1] == NAME)


def _is_ruled_out(editor: Editor, home: Concept, given: Term) -> bool:
    return any(other.lang != given.lang and editor.verdict(given, other) in (REJECT, DISMISS) for other in home.terms)


def _take_fields(home: Concept, given: Concept, known: _Known) -> None:
    _merge_fields(home.fields, given.fields, known)
    for lang, fields in given.language_fields.items():
        _merge_fields(own := home.language_fields.get(lang, []), fields, known)
        if own:
            home.language_fields[lang] = own


def _known_lines(concept: Concept) -> _Known:
    """What a concept says already, at any level, since a spreadsheet may have moved or joined its fields."""
    levels = [concept.fields, *concept.language_fields.values(), *(term.fields for term in concept.terms)]
    return {(field.name, line) for fields in levels for field in fields for line in field.lines()}


def _merge_fields(own: list[Field], given: list[Field], known: _Known) -> None:
    new = [field for field in given if not {(field.name, line) for line in field.lines()} <= known]
    replaced = {field.name for field in new if field.name in _SINGLE}
    own[:] = [field for field in own if field.name not in replaced or field in given] + new
