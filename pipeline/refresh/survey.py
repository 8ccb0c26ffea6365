"""What a refresh would do: the corpora as they are now, the plan for them, and how that differs from the last file."""

from __future__ import annotations

import glob
import json
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from termhouse.engine.cache import digest
from termhouse.engine.layout import Layout
from termhouse.engine.plan import Plan
from termhouse.errors import TermhouseError, suggestion
from termhouse.folder import published, settings
from termhouse.folder.settings import Corpus
from termhouse.folder.stores.decisions import Decisions
from termhouse.folder.stores.history import History
from termhouse.ingest.reading import Reader
from termhouse.languages.codes import pair_name
from termhouse.progress import Progress
from termhouse.refresh.publication import Publication
from termhouse.refresh.state import NOT_BUILT_FROM, corpus_subject, current_state, differences


class Corpora:
    """The corpora, read into the cache, and the plan for them. `last` holds the facts of the published file."""

    def __init__(self, folder: Path, last: Mapping[str, Any], force: bool, progress: Progress) -> None:
        self._folder, self._last, self._force, self._progress = folder, last, force, progress
        current = settings.load(folder)
        if not current.corpora and not last:
            raise TermhouseError(f"The warehouse in {folder} has no corpus: add one with `termhouse add FILE`.")
        self._reader = Reader(folder, progress)
        self.state = current_state(folder, current, self._reader)
        self.reading = self._reader.read([found for corpus in current.corpora if (found := self._left_of(corpus))])
        if not self.reading.chunks and (self.reading.tallies or not last):
            raise TermhouseError(f"No corpus in {folder} gives a segment: add texts that translate each other.")
        self.plan = Plan(folder, current, Layout(self.reading.chunks, current.values["pivot"]))

    @property
    def tallies(self) -> list[dict[str, Any]]:
        return [
            {"corpus": corpus, "source_lang": source, "target_lang": target, "outcome": outcome, "pairs": pairs}
            for corpus, tally in self.reading.tallies.items()
            for (source, target, outcome), pairs in sorted(tally.items())
        ]

    @property
    def source_languages(self) -> dict[str, str]:
        """For each language pair, the language in which most of its text was written."""
        read: Counter[tuple[str, str]] = Counter()
        for row in self.tallies:
            read[pair_name(row["source_lang"], row["target_lang"]), row["source_lang"]] += row["pairs"]
        return dict(sorted(dict(sorted(read, key=lambda direction: (read[direction], direction))).items()))

    def _left_of(self, corpus: Corpus) -> Corpus | None:
        """The corpus; or if files have vanished and the user insists, or did at the last refresh, what is left."""
        subject = corpus_subject(corpus.name)
        if self.state[subject] or not (fault := self._fault_of(corpus)):
            return corpus
        if not self._force and self._last.get("state", {}).get(subject) != "":
            raise TermhouseError(
                f'The corpus "{corpus.name}" cannot be read. {fault} Put it back, drop it with `termhouse remove`,'
                " or go on without it with `termhouse refresh --force`."
            )
        rest = replace(corpus, paths=tuple(filter(self._exists, corpus.paths)))
        # Of two paths, the one that is left may be half of an aligned pair.
        is_usable = rest.paths and not corpus.documents and not self._fault_of(rest, read=len(corpus.paths) == 2)
        self._progress.warn(f'Going on without {"part of " if is_usable else ""}"{corpus.name}". {fault}')
        return rest if is_usable else None

    def _fault_of(self, corpus: Corpus, read: bool = False) -> str:
        try:
            self._reader.read([corpus]) if read else self._reader.sources(corpus)
        except TermhouseError as error:
            return str(error)
        return ""

    def _exists(self, path: str) -> bool:
        pattern = Path(path).expanduser()
        return (self._folder / pattern).exists() or any(glob.iglob(str(pattern), root_dir=self._folder, recursive=True))  # noqa: PTH207


class Survey:
    """`facts` are all that a published file depends on. `reasons` say why it must be replaced, if it must."""

    def __init__(
        self, corpora: Corpora, asked: Sequence[str] | None, last: Mapping[str, Any], progress: Progress
    ) -> None:
        self.corpora, self.last = corpora, last
        self.methods = _methods(corpora.plan, asked, progress)
        if last and last["format_version"] < published.FORMAT_VERSION:
            # Tables of an earlier format cannot be carried over, so their methods are built again.
            self.methods = [m for m in corpora.plan.suitable_methods() if m in self.methods or m in last["methods"]]
        self.publication = Publication(corpora.plan, self.methods, last.get("table_keys", {}), corpora.source_languages)
        self.facts = self._facts()
        self.reasons = self._reasons()

    def _facts(self) -> dict[str, Any]:
        plan, state, built = self.corpora.plan, self.corpora.state, {}
        for method in plan.suitable_methods():
            key, before = plan.method_key(method), self.last.get("methods", {}).get(method)
            if method in self.methods or (before and before["key"] == key):
                built[method] = {"key": key, "state": state}
            elif before:
                built[method] = before
        facts = {
            "format_version": published.FORMAT_VERSION,
            "key": digest(self.publication.key, self.corpora.tallies),
            "tables": self.publication.tables,
            "table_keys": self.publication.table_keys,
            "methods": built,
            "state": state,
            "locales": self.corpora.reading.locales,
            "settings": {name: values for name, values in plan.settings.values.items() if name not in NOT_BUILT_FROM},
            "decisions": Decisions(plan.folder).revision(),
            "metrics": History(plan.folder).metrics_revision(),
        }
        return dict(json.loads(json.dumps(facts)))

    def _reasons(self) -> list[str]:
        if not self.last:
            return ["no lexicon has been published"]
        changed = [name for name, value in self.facts.items() if self.last.get(name) != value]
        reasons = differences(self.last["state"], self.facts["state"])
        for method, built in self.facts["methods"].items():
            if not reasons and built != self.last["methods"].get(method):
                reasons.append(f"the method {method} is {'stale' if method in self.last['methods'] else 'not built'}")
        reasons += [f"there are new {name}" for name in ("decisions", "metrics") if name in changed]
        return reasons or ["the input of a model has changed"] * bool(changed)


def _methods(plan: Plan, asked: Sequence[str] | None, progress: Progress) -> list[str]:
    suitable, known = plan.suitable_methods(), plan.catalogue.methods
    for method in asked or ():
        if method not in known:
            raise TermhouseError(f"`{method}` is not a method.{suggestion(method, known)}")
        if method not in suitable and suitable:
            progress.warn(f"`{method}` works through a pivot language, and this warehouse has no pivot pair.")
    return [method for method in suitable if not asked or method in asked]
