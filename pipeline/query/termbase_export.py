"""Choosing the concepts and locales of an exported termbase."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from termhouse.errors import TermhouseError, suggestion
from termhouse.folder import settings
from termhouse.folder.concepts import FORBIDDEN, PROPOSED, Concept
from termhouse.folder.published import UnreadableError
from termhouse.folder.stores.decisions import Decisions
from termhouse.formats.writers.termbase import Termbase
from termhouse.languages.codes import known_as, locale_of, parse_pair, parse_tag, to_tag
from termhouse.query import termbase
from termhouse.query.lexicon_file import LexiconFile


def gather(folder: Path, pair: str | None, langs: Sequence[str] | None, top: int | None, reviewed: bool) -> Termbase:
    """With neither `pair` nor `langs`, every language. What was imported needs no refresh to go out again."""
    if pair and langs:
        raise TermhouseError("Give --pair or --langs, not both.")
    if top is not None and top < 1:
        raise TermhouseError(f"--top must be 1 or more, not {top}.")
    concepts, locales, sources = _held(folder)
    counts = Counter(lang for concept in concepts for lang in concept.languages)
    every = list(
        dict.fromkeys([*(lang for lang in sources if lang in counts), *(lang for lang, _ in counts.most_common())])
    )
    asked = list(parse_pair(pair)) if pair else [_code(lang) for lang in langs or ()]
    languages = [_known(code, [*every, *sources]) for code in asked] or every
    if len(set(languages)) < len(languages):
        raise TermhouseError(f"{' and '.join(map(locale_of, asked))} name one language of this warehouse twice.")
    given = {
        known_as(_code(lang), languages): locale_of(_code(tag))
        for lang, tag in settings.load(folder).values["locales"].items()
    }
    given |= {
        lang: locale_of(code) for lang, code in zip(languages, asked, strict=False) if locale_of(code) != to_tag(lang)
    }
    tags = {lang: given.get(lang) or locales.get(lang) or _usual_tag(concepts, lang) for lang in languages}
    chosen = [
        found for concept in concepts if (found := _in_languages(concept, tags, set(given), reviewed, bool(asked)))
    ]
    return Termbase(chosen[:top], tags)


def _held(folder: Path) -> tuple[list[Concept], dict[str, str], list[str]]:
    """The concepts, the corpus's locales, and its languages with the largest corpus's source first."""
    try:
        file = LexiconFile(folder)
    except UnreadableError:
        if stored := Decisions(folder).concepts():
            return stored, {}, []
        raise
    with file:
        sizes = file.rows("select source_lang, target_lang from corpora order by pairs_kept desc, name")
        return termbase.concepts(file), file.facts["locales"], [lang for row in sizes for lang in row]


def _code(lang: str) -> str:
    if not (code := parse_tag(lang)):
        raise TermhouseError(f'"{lang}" is not a language code, such as fr or fr-CA.')
    return code


def _known(code: str, languages: list[str]) -> str:
    if (lang := known_as(code, languages)) not in languages:
        raise TermhouseError(f'The termbase has no language "{code}".{suggestion(code, set(languages))}')
    return lang


def _usual_tag(concepts: Sequence[Concept], lang: str) -> str:
    tags = Counter(
        term.locale for concept in concepts for term in concept.terms if term.lang == lang and "-" in term.locale
    )
    return max(sorted(tags), key=tags.__getitem__, default=to_tag(lang))


def _in_languages(
    concept: Concept, tags: dict[str, str], fixed: set[str], reviewed: bool, is_asked: bool
) -> Concept | None:
    """A term keeps the region that its file gave, unless the user has `fixed` the locale of its language."""
    terms = []
    forbids = any(term.usage == FORBIDDEN and term.lang in tags for term in concept.terms)
    for lang, tag in tags.items():
        own = [term for term in concept.terms if term.lang == lang]
        if reviewed:
            # A forbidden term needs the term that it must not translate, though nobody has accepted that.
            own = [term for term in own if term.usage != PROPOSED] or own[:1] * forbids
        has_locale = any(term.locale == tag for term in own)
        for term in own:
            keeps_locale = "-" in term.locale and (lang not in fixed or has_locale)
            terms.append(replace(term, locale=term.locale if keeps_locale else ""))
    held = {term.lang for term in terms}
    is_translated = len(held) >= min(2, len(tags)) and (next(iter(tags)) in held or not is_asked)
    # A client's concept may be waiting for its translation.
    is_wanted = is_translated or (held and (concept.origin == "import" or concept.fields))
    return replace(concept, terms=terms) if is_wanted else None
