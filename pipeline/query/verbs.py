"""The part of the Python API that helps with a search."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from termhouse.query.results import Rows

if TYPE_CHECKING:
    from termhouse.query.lexicon_file import LexiconFile

# A word that one language merely quotes from the other is looked up in the other.
_TIMES_AS_OFTEN = 20


class Searching:
    path: Path

    def direction(self, text: str, pair: str) -> str:
        """The pair in which to look a text up: this one, unless the text is a term of another language."""
        with self._file() as file:
            route, routes = file.route(pair), file.routes()
            uses: dict[str, int] = dict(file.query("languages_of", text=text).rows)
        source, target = route.source_lang, route.target_lang
        own = uses.get(source, 0)
        wanted = [f"{target}-{source}"] * (uses.get(target, 0) > _TIMES_AS_OFTEN * own)
        if not own:
            wanted += [f"{lang}-{other}" for lang in uses for other in (source, target)]
            wanted += [other for lang in uses for other, found in routes.items() if found.source_lang == lang]
        return next((other for other in wanted if other in routes), f"{source}-{target}")

    def completions(self, text: str, pair: str, *, limit: int = 8) -> Rows:
        """The terms of either language that start with a text, the most used first: term, lang and frequency."""
        with self._file() as file:
            route = file.route(pair)
            back = file.route(f"{route.target_lang}-{route.source_lang}")
            languages, pairs = [route.source_lang, route.target_lang], route.source_pairs + back.source_pairs
            return file.query("completions", text=text, languages=languages, pairs=pairs, most=max(int(limit), 0))

    def longer_terms(self, text: str, pair: str, *, limit: int = 100, offset: int = 0) -> Rows:
        """A page of the terms that hold a text, each with its best translation: source, target and frequency."""
        from termhouse.query import browsing

        with self._file() as file:
            return browsing.longer_terms(file, text, pair, limit, offset)

    def examples(self, source: str, target: str | None, pair: str, *, limit: int = 100, offset: int = 0) -> Rows:
        """A page of the segments that hold a term, and a translation if one is given. Each row has one `Example`."""
        from termhouse.query import browsing

        with self._file() as file:
            return browsing.examples(file, source, target, pair, limit, offset)

    def uses(self, text: str, pair: str) -> int:
        """How often the corpora of a pair use a source term, in any inflection; 0 if it is not listed."""
        from termhouse.query import termbase

        with self._file() as file:
            route = file.route(pair)
            ids = list(termbase.phrases(file, [(route.source_lang, text)]).values())
            return sum(uses for _, uses in file.query("uses_of", pairs=route.source_pairs, phrase_ids=ids))

    def explain_term(self, text: str, pair: str) -> Rows:
        """What each feature adds to the chance that a source is a term. A phrase that is not listed has no rows."""
        from termhouse.query import termbase
        from termhouse.query.finder import Finder

        with self._file() as file:
            route = file.route(pair)
            source = Finder(file, route, "combined").find([text])[text].source or text
            ids = termbase.phrases(file, [(route.source_lang, source)]) if file.has_term_chances else {}
            if not ids:
                return Rows(["feature", "meaning", "value", "weight", "contribution", "term_chance"], [])
            file.use_live_concepts()
            return file.query("term_explanation", phrase_id=next(iter(ids.values())))

    def _file(self) -> LexiconFile:
        from termhouse.query.lexicon_file import LexiconFile

        return LexiconFile(self.path)
