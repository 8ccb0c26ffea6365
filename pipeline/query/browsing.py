"""Listings of the published file: what it holds, its terms, and the segments around a text."""

from __future__ import annotations

import re
import unicodedata

from termhouse.errors import TermhouseError, suggestion
from termhouse.languages import Language
from termhouse.languages.codes import fold, parse_tag
from termhouse.query.lexicon_file import LexiconFile
from termhouse.query.paging import check_page, ordering, page
from termhouse.query.results import Contents, Example, Rows

TERM_SORTS = ("term_chance", "termhood", "frequency", "log_likelihood", "pmi", "chi_square", "term")


def contents(file: LexiconFile) -> Contents:
    routes = file.routes()
    pairs = {pair: route.pivots for pair, route in routes.items()}
    corpora = file.rows("select name, source_lang || '-' || target_lang from corpora order by pairs_kept desc, name")
    # The largest corpus, in the direction that it was written, is what most people come to ask about.
    first = {pair: pairs[pair] for _, pair in corpora if pair in pairs}
    names = sorted({name for name, _ in corpora})
    methods = {pair: [m for m in route.methods if m in file.facts["methods"]] for pair, route in routes.items()}
    return Contents(file.facts["refresh_id"], first | pairs, methods, names)


def terms(file: LexiconFile, lang: str, sort: str, limit: int, offset: int, **filters: object) -> Rows:
    filters["has_term_chances"] = file.has_term_chances
    query = file.templates.query(
        "term_listing", lang=_language(file, lang), order=ordering(sort, TERM_SORTS), **filters
    )
    return page(file, query, limit, offset)


def contingency(file: LexiconFile, term: str, lang: str) -> Rows:
    return file.query("contingency_of", term=term, lang=_language(file, lang))


def inconsistencies(file: LexiconFile, pair: str, search: str | None, limit: int, offset: int) -> Rows:
    route = file.route(pair)
    languages = {"source_lang": route.source_lang, "target_lang": route.target_lang}
    return page(file, file.templates.query("inconsistent_sources", search=search, **languages), limit, offset)


def metrics(file: LexiconFile, pair: str) -> Rows:
    route = file.route(pair)
    file.use_live_history()
    return file.query("latest_metrics", source_lang=route.source_lang, target_lang=route.target_lang)


def concordance(file: LexiconFile, text: str, pair: str, target: str | None, limit: int) -> list[Example]:
    check_page(limit, 0)
    route = file.route(pair)
    source_language, target_language = file.language(route.source_lang), file.language(route.target_lang)
    sought, across = _expression(text), _expression(target or "")
    if not sought:
        return []
    rows = file.query(
        "concordance_of",
        lang=route.source_lang,
        pairs=route.source_pairs,
        expression=_at_word_start(sought, source_language, r"(?:^|[^\pL\pN])"),
        across=_at_word_start(across, target_language, r"(?:^|[^\pL\pN])"),
        most=int(limit),
    )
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
