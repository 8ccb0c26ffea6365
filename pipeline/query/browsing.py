"""Listings of the published file: what it holds, its terms, and the segments around a text."""

from __future__ import annotations

import re
import unicodedata

from termhouse.errors import TermhouseError, suggestion
from termhouse.languages import Language
from termhouse.languages.codes import fold, parse_tag
from termhouse.query import termbase
from termhouse.query.lexicon_file import LexiconFile, Route
from termhouse.query.paging import check_page, ordering, page
from termhouse.query.results import Contents, Example, Rows

TERM_SORTS = ("term_chance", "termhood", "frequency", "log_likelihood", "pmi", "chi_square", "term")
_BOUNDARY = r"(?:^|[^\pL\pN])"
_SHORTEST_PART = 5


def contents(file: LexiconFile) -> Contents:
    routes = file.routes()
    pairs = {pair: route.pivots for pair, route in routes.items()}
    corpora = file.rows("select name, source_lang || '-' || target_lang from corpora order by pairs_kept desc, name")
    # The largest corpus, in the direction that it was written, is what most people come to ask about.
    first = {pair: pairs[pair] for _, pair in corpora if pair in pairs}
    names = sorted({name for name, _ in corpora})
    methods = {pair: [m for m in route.methods if m in file.facts["methods"]] for pair, route in routes.items()}
    return Contents(file.facts["refresh_id"], first | pairs, methods, names, file.has_termbase)


def terms(
    file: LexiconFile, lang: str, pair: str | None, sort: str, limit: int, offset: int, **filters: object
) -> Rows:
    pairs = file.route(pair).source_pairs if pair else []
    filters["has_term_chances"] = file.has_term_chances
    query = file.templates.query(
        "term_listing", lang=_language(file, lang), pairs=pairs, order=ordering(sort, TERM_SORTS), **filters
    )
    return page(file, query, limit, offset)


def contingency(file: LexiconFile, term: str, lang: str) -> Rows:
    return file.query("contingency_of", term=term, lang=_language(file, lang))


def inconsistencies(file: LexiconFile, pair: str, search: str | None, unsettled: bool, limit: int, offset: int) -> Rows:
    route = file.route(pair)
    languages = {"source_lang": route.source_lang, "target_lang": route.target_lang}
    filters = {"search": search, "unsettled": unsettled, "has_term_chances": file.has_term_chances}
    query = file.templates.query("inconsistent_sources", **filters, **languages)
    return page(file, query, limit, offset)


def metrics(file: LexiconFile, pair: str) -> Rows:
    route = file.route(pair)
    file.use_live_history()
    return file.query("latest_metrics", source_lang=route.source_lang, target_lang=route.target_lang)


def concordance(file: LexiconFile, text: str, pair: str, target: str | None, limit: int) -> list[Example]:
    check_page(limit, 0)
    route = file.route(pair)
    sought, across = _expression(text), _expression(target or "")
    if not sought:
        return []
    return _marked(file, route, sought, across, file.rows(_segments_sql(file, route, sought, across, int(limit))))


def examples(file: LexiconFile, source: str, target: str | None, pair: str, limit: int, offset: int) -> Rows:
    """Unlike `concordance`, it finds every inflection that the corpus has, and counts all the segments."""
    route = file.route(pair)
    sides = [(route.source_lang, source), (route.target_lang, target or "")]
    ids = termbase.phrases(file, sides)
    forms = file.query("spellings_of", tables=termbase.keyed_tables(file), phrase_ids=list(ids.values())).rows

    def any_form(side: termbase.Side) -> str:
        texts = {side[1], *(form for phrase_id, form in forms if phrase_id == ids.get(side))}
        longest_first = sorted(filter(None, map(_expression, texts)), key=lambda found: (-len(found), found))
        return f"(?:{'|'.join(longest_first).replace(' ', '[ -]')})" if longest_first else ""

    sought, across = map(any_form, sides)
    if not sought:
        return Rows(["example"], [], 0)
    found = page(file, _segments_sql(file, route, sought, across, None), limit, offset)
    return Rows(["example"], [(example,) for example in _marked(file, route, sought, across, found)], found.total)


def longer_terms(file: LexiconFile, text: str, pair: str, limit: int, offset: int) -> Rows:
    route = file.route(pair)
    expression, language = _expression(text), file.language(route.source_lang)
    # Where words are compounded, a longer term may hold the text inside a word.
    is_inside = len(text) >= _SHORTEST_PART
    query = file.templates.query(
        "longer_terms",
        text=text,
        expression=expression if is_inside else _at_word_start(expression, language, _BOUNDARY),
        source_lang=route.source_lang,
        target_lang=route.target_lang,
        pairs=route.source_pairs,
    )
    return page(file, query, limit, offset)


def _segments_sql(file: LexiconFile, route: Route, sought: str, across: str, most: int | None) -> str:
    return file.templates.query(
        "concordance_of",
        lang=route.source_lang,
        pairs=route.source_pairs,
        expression=_at_word_start(sought, file.language(route.source_lang), _BOUNDARY),
        across=_at_word_start(across, file.language(route.target_lang), _BOUNDARY),
        most=most,
    )


def _marked(file: LexiconFile, route: Route, sought: str, across: str, rows: Rows) -> list[Example]:
    source_language, target_language = file.language(route.source_lang), file.language(route.target_lang)
    return [
        Example(first, second, _span(sought, first, source_language), _span(across, second, target_language), *place)
        for first, second, *place in rows
    ]


def _expression(text: str) -> str:
    """A regular expression that both DuckDB and Python read as this text, with either kind of apostrophe."""
    plain = " ".join(unicodedata.normalize("NFC", text).split())[:200]
    return re.sub("['’]", "['’]", re.sub(r"([!-&(-/:-@\[-`{-~])", r"\\\1", plain))


def _at_word_start(expression: str, language: Language, boundary: str) -> str:
    """The end is left open, for plurals and Korean particles."""
    return boundary + expression if expression and not language.is_unspaced else expression


def _span(expression: str, text: str, language: Language) -> tuple[int, int] | None:
    # Highlight an inflected word whole; a Korean particle is no part of its noun.
    expression += r"[^\W_]*" if expression and not language.is_unspaced else ""
    found = re.search(_at_word_start(expression, language, r"(?<![^\W_])"), text, re.IGNORECASE) if expression else None
    return found.span() if found else None


def _language(file: LexiconFile, lang: str) -> str:
    known = [code for (code,) in file.rows("select distinct source_lang from routes")]
    code = parse_tag(lang) or lang
    for candidate in (code, fold(code)):
        if candidate in known:
            return candidate
    raise TermhouseError(f'The lexicon has no language "{lang}".{suggestion(lang, known)}')
