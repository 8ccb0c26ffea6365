"""The Python API. The command line and the dashboard are thin layers over it.

Each verb imports what it needs when it is called, so that a look-up does not pay for a refresh's libraries.
"""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from termhouse.base.files import PathLike
from termhouse.checking.verbs import Checking
from termhouse.extracting.verbs import Extracting
from termhouse.folder.outputs import checked_output
from termhouse.progress import Progress
from termhouse.query.results import Contents, Evaluation, Example, Limits, Lookup, Rows, Selection, Tuning
from termhouse.query.verbs import Searching
from termhouse.review.verbs import Reviewing

if TYPE_CHECKING:
    from termhouse.ingest.corpora import Added
    from termhouse.mt.lexicon import MtLexicon
    from termhouse.refresh.refresh import Refresh
    from termhouse.refresh.status import Status


class Warehouse(Searching, Reviewing, Checking, Extracting):
    """A warehouse folder: `path`, else $TERMHOUSE_WAREHOUSE, else ./warehouse.

    It holds nothing open, so every call sees the latest refresh and the latest decisions.
    A `pair` is written as in "en-fr". Failures raise `TermhouseError`.
    """

    def __init__(self, path: PathLike | None = None, *, progress: Progress | None = None) -> None:
        self.path = Path(path or os.environ.get("TERMHOUSE_WAREHOUSE") or "warehouse").expanduser().resolve()
        self._progress = progress or Progress()

    def __repr__(self) -> str:
        return f"Warehouse({str(self.path)!r})"

    # Corpora and refreshes

    def add(
        self,
        *paths: PathLike,
        pair: str | None = None,
        name: str | None = None,
        documents: bool = False,
        format: str | None = None,
        encoding: str | None = None,
        delimiter: str | None = None,
        columns: Sequence[str] | None = None,
        header: bool | None = None,
        sheet: str | None = None,
        unapproved: bool = False,
    ) -> Added:
        """Check and register a corpus: files, folders, globs, two aligned files, or "opus:NAME".

        `unapproved` takes drafts, unconfirmed matches and stale translations too.
        """
        from termhouse.ingest import corpora

        options = {"format": format, "encoding": encoding, "delimiter": delimiter, "header": header, "sheet": sheet}
        given: dict[str, Any] = {key: value for key, value in options.items() if value is not None}
        if columns:
            given["columns"] = [str(column) for column in columns]
        if unapproved:
            given["unapproved"] = True
        return corpora.add(self.path, [os.fspath(path) for path in paths], pair, name, documents, given, self._progress)

    def upload(self, files: Mapping[str, bytes], **options: Any) -> Added:
        """Keep files, given by name, in the warehouse's uploads folder, and `add` them as one corpus."""
        from termhouse.ingest.uploads import stored

        with stored(self.path, files) as paths:
            return self.add(*paths, **options)

    def remove(self, name: str) -> None:
        """Drop a corpus; the next refresh takes its terms out. Its files stay."""
        from termhouse.ingest import corpora

        corpora.remove(self.path, name)

    def status(self) -> Status:
        from termhouse.refresh.status import status

        return status(self.path)

    def refresh(
        self,
        methods: Sequence[str] | str | None = None,
        *,
        full: bool = False,
        force: bool = False,
        dry_run: bool = False,
        scheduler: str | None = None,
    ) -> Refresh:
        """Bring the lexicon up to date: by the given methods, else by all that suit.

        `full` ignores the cache, `force` publishes despite a failed check, `dry_run` only says what would run, and
        `scheduler` is the address of a Dask cluster for the work on shards.
        """
        from termhouse.refresh import refresh

        if isinstance(methods, str):
            methods = [method.strip() for method in methods.split(",") if method.strip()]
        request = refresh.Request(methods, full, force, scheduler)
        return (refresh.dry_run if dry_run else refresh.refresh)(self.path, request, self._progress)

    def rollback(self) -> int:
        """Swap the lexicon with the previous one, and return the number of the refresh that made that."""
        from termhouse.refresh.editions import rollback

        return rollback(self.path)

    def repair(self, *, start_again: bool = False) -> list[str]:
        """Restore stores that are damaged or lost, and rebuild a damaged lexicon. Returns what was done, in sentences.

        With `start_again`, lost decisions are given up instead.
        """
        from termhouse.refresh.repair import repair

        return repair(self.path, start_again, self._progress)

    def models(self) -> Rows:
        """Every model that a user's model can `ref()`."""
        from termhouse.refresh.rendering import list_models

        return list_models(self.path)

    def render(self, model: str, pair: str | None = None) -> str:
        """A model's SQL as it would run: for one that runs on each language pair, on `pair` or else the first."""
        from termhouse.refresh.rendering import render

        return render(self.path, model, pair, self._progress)

    def start_refresh(self, *, full: bool = False, force: bool = False) -> int:
        """Refresh in a process of its own, and return the run's number without waiting for its end."""
        from termhouse.refresh.background import start_refresh

        return start_refresh(self.path, ["--full"] * full + ["--force"] * force)

    def refreshes(self, *, limit: int = 100, offset: int = 0) -> Rows:
        """The runs, the latest first."""
        from termhouse.query import records

        return records.refreshes(self.path, limit, offset)

    def refresh_steps(self, refresh_id: int) -> Rows:
        """The steps that a run has finished so far, with their times."""
        from termhouse.query import records

        return records.refresh_steps(self.path, refresh_id)

    def changes(
        self, refresh_id: int, pair: str | None = None, *, change: str | None = None, limit: int = 100, offset: int = 0
    ) -> Rows:
        """The glossary entries that "came", "went" or "moved" in a run."""
        from termhouse.query import records

        return records.changes(self.path, refresh_id, pair, change, limit, offset)

    # Questions

    def contents(self) -> Contents:
        """The language pairs, methods and corpora that can be asked about. It costs far less than `status`."""
        from termhouse.query import browsing

        with self._file() as file:
            return browsing.contents(file)

    def lookup(self, text: str, pair: str, *, method: str = "combined", top: int = 5, examples: int = 2) -> Lookup:
        """The translations of any word or phrase of the corpus, in any inflection, with up to three examples each."""
        from termhouse.query.lookup import lookup

        with self._file() as file:
            return lookup(file, text, pair, method, top, examples)

    def translate(self, texts: Iterable[str], pair: str, *, method: str = "combined", top: int = 1) -> list[Lookup]:
        """An answer for each text, in order, without examples. A miss has no translations."""
        from termhouse.query.finder import Finder

        texts = [texts] if isinstance(texts, str) else list(texts)
        with self._file() as file:
            answers = Finder(file, file.route(pair), method).find(texts)
        for answer in answers.values():
            del answer.translations[top:]
        return [answers[text] for text in texts]

    def explain(self, source: str, target: str, pair: str) -> Rows:
        """What each feature adds to a translation's rank, and its `advantage` over the best other one, its `rival`."""
        from termhouse.query.explanation import explain

        with self._file() as file:
            return explain(file, source, target, pair)

    def concordance(self, text: str, pair: str, *, target: str | None = None, limit: int = 20) -> list[Example]:
        """Segments that hold `text`, and `target` across from it. A pivot pair gives them with the pivot language."""
        from termhouse.query import browsing

        with self._file() as file:
            return browsing.concordance(file, text, pair, target, limit)

    def terms(
        self,
        lang: str,
        *,
        pair: str | None = None,
        search: str | None = None,
        min_words: int = 0,
        max_words: int | None = None,
        min_frequency: int = 0,
        sort: str = "-termhood",
        limit: int = 100,
        offset: int = 0,
    ) -> Rows:
        """A page of one language's terms, with their measures. With `pair`, only its corpora are counted."""
        from termhouse.query import browsing

        filters = {"search": search, "min_words": min_words, "max_words": max_words, "min_frequency": min_frequency}
        with self._file() as file:
            return browsing.terms(file, lang, pair, sort, limit, offset, **filters)

    def contingency(self, term: str, lang: str) -> Rows:
        """Observed and expected counts for a term of two or three words, a row a cell; no rows for any other."""
        from termhouse.query import browsing

        with self._file() as file:
            return browsing.contingency(file, term, lang)

    def inconsistencies(
        self, pair: str, *, search: str | None = None, unsettled: bool = False, limit: int = 100, offset: int = 0
    ) -> Rows:
        """A page of the source terms that the corpus translates in several ways, or only the `unsettled`."""
        from termhouse.query import browsing

        with self._file() as file:
            return browsing.inconsistencies(file, pair, search, unsettled, limit, offset)

    def schema(self) -> Rows:
        """Every relation and column that `sql` can read, with its comment."""
        with self._file() as file:
            return file.query("schema")

    def entries(self, pair: str, *, limit: int = 100, offset: int = 0, **selection: Any) -> Rows:
        """A page of what `export` would write."""
        from termhouse.query.export import page_of_entries

        with self._file() as file:
            return page_of_entries(file, pair, Selection(**selection), limit, offset)

    def sql(self, query: str, *, limits: Limits | None = None) -> Rows:
        """Query the published file, with the UDFs registered and decisions and history as they stand now.

        With `limits`, the query is not trusted: it must be one SELECT, and reaches no file, network or setting.
        """
        if limits:
            from termhouse.query.sandbox import run_sandboxed

            return run_sandboxed(self.path, query, limits)
        from termhouse.query.console import run_sql

        with self._file() as file:
            return run_sql(file, query)

    def export(
        self, path: PathLike, pair: str, *, format: str | None = None, examples: bool | None = None, **selection: Any
    ) -> int:
        """Write the glossary, or the entries chosen by the fields of `Selection`, and return how many."""
        from termhouse.query.export import export_entries

        with self._file() as file:
            return export_entries(file, pair, checked_output(self.path, path), Selection(**selection), format, examples)

    def export_segments(self, path: PathLike, pair: str, *, corpus: str | None = None) -> int:
        """Write aligned segments as TMX, and return how many."""
        from termhouse.query.export import export_segments

        with self._file() as file:
            return export_segments(file, pair, checked_output(self.path, path), corpus)

    def mt(self, pair: str, *, lemmas: bool = False, lowercase: bool = False, **selection: Any) -> MtLexicon:
        """The glossary's multiword entries, or those chosen by the fields of `Selection`, for an MT system."""
        from termhouse.mt.lexicon import MtLexicon

        with self._file() as file:
            return MtLexicon(file, pair, Selection(**{"min_words": 2, **selection}), lemmas, lowercase)

    # Evaluation

    def evaluate(
        self, gold: PathLike, pair: str, *, name: str | None = None, remember: bool = True, **reading: Any
    ) -> Evaluation:
        """Score every built method. A remembered list's figures go into `metrics`, now and at each refresh."""
        from termhouse.evaluation.scoring import evaluate_file

        with self._file() as file:
            return evaluate_file(file, Path(gold), pair, name, remember, reading)

    def evaluation(self, name: str, pair: str) -> Evaluation:
        """Score a remembered gold list against the lexicon as it stands, and store nothing."""
        from termhouse.evaluation.scoring import evaluate_remembered

        with self._file() as file:
            return evaluate_remembered(file, name, pair)

    def metrics(self, pair: str) -> Rows:
        """The latest figures of each gold list, tuning and MT test set of a language pair."""
        from termhouse.query import browsing

        with self._file() as file:
            return browsing.metrics(file, pair)

    def gold_lists(self) -> Rows:
        """The remembered gold lists: name, source_lang, target_lang, entries and added_at."""
        from termhouse.evaluation import gold

        return gold.listing(gold.history_of(self.path))

    def forget_gold(self, name: str, pair: str) -> None:
        """Stop scoring a gold list at each refresh. Its past figures stay in `metrics`."""
        from termhouse.evaluation import gold

        gold.forget(gold.history_of(self.path), name, pair)

    def tune(self, gold: PathLike, pair: str, *, name: str | None = None, **reading: Any) -> Tuning:
        """Find alpha and beta for `cta`. The trials go into `metrics`; the settings are left as they are."""
        from termhouse.evaluation.tuning import tune

        with self._file() as file:
            return tune(file, Path(gold), pair, name, reading)
