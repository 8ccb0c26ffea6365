"""A language pair's entries on their way into an MT system."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from termhouse.base.files import PathLike
from termhouse.folder.outputs import checked_output
from termhouse.folder.stores.history import History
from termhouse.folder.stores.store import now
from termhouse.mt import moses
from termhouse.mt.phrases import Entry, Form
from termhouse.query.export import selection_sql
from termhouse.query.lexicon_file import LexiconFile
from termhouse.query.results import Selection

if TYPE_CHECKING:
    from termhouse.mt.comparison import Figure


class MtLexicon:
    """What `Warehouse.mt` gives: the chosen `entries`, the four strategies for Moses, and a comparison of systems.

    Inputs may be compressed, and an output named *.gz is. docs/machine-translation.md describes the formats.
    """

    def __init__(self, file: LexiconFile, pair: str, selection: Selection, lemmas: bool, lowercase: bool) -> None:
        route = file.route(pair)
        rows = file.records(selection_sql(file, route, selection, examples=False, accepted_first=True))
        self.entries: list[Entry] = [(row["source"], row["target"], row["score"]) for row in rows]
        self._route = route
        self._form = Form((file.language(route.source_lang), file.language(route.target_lang)), lemmas, lowercase)
        self._folder, self._refresh_id = file.folder, file.facts["refresh_id"]

    def train(
        self, source: PathLike, target: PathLike, new_source: PathLike, new_target: PathLike, *, repeats: int = 1
    ) -> int:
        """TRAIN: copy two aligned files with the entries appended. Returns the lines added to each."""
        corpus, outputs = (Path(source), Path(target)), (self._output(new_source), self._output(new_target))
        return moses.extend_corpus(self.entries, corpus, outputs, self._form, repeats=repeats)

    def table(
        self, table: PathLike, output: PathLike, *, feature: bool = False, normalise: bool = False
    ) -> moses.TableCounts:
        """TABLE, or FEAT with `feature`: copy a phrase table with the entries that it lacks."""
        return moses.extend_phrase_table(
            self.entries, Path(table), self._output(output), self._form, feature=feature, normalise=normalise
        )

    def forced(self, text: PathLike, output: PathLike, *, normalise: bool = False) -> int:
        """FORCED: copy a text with each term's translations as XML markup. Returns the terms marked."""
        return moses.mark_up(self.entries, Path(text), self._output(output), self._form, normalise=normalise)

    def compare(
        self,
        source: PathLike,
        reference: PathLike,
        outputs: Mapping[str, PathLike],
        *,
        name: str | None = None,
        samples: int = 1000,
    ) -> list[Figure]:
        """Score named outputs, the baseline first, and record the figures in `metrics` under the test set's name."""
        from termhouse.mt.comparison import compare_systems

        paths = {system: Path(path) for system, path in outputs.items()}
        figures = compare_systems(self.entries, Path(source), Path(reference), paths, self._form.pair, samples=samples)
        shared = {
            "measured_at": now(),
            "refresh_id": self._refresh_id,
            "kind": "mt",
            "name": name or Path(reference).name,
            "source_lang": self._route.source_lang,
            "target_lang": self._route.target_lang,
        }
        rows = [
            shared | {"method": f.system, "subset": f.subset, "metric": metric, "value": value, "n": f.sentences}
            for f in figures
            for metric, value in ((f.measure, f.value), (f"{f.measure}_p_value", f.p_value))
            if value is not None
        ]
        History(self._folder).append("metrics", rows)
        return figures

    def _output(self, path: PathLike) -> Path:
        return checked_output(self._folder, path)
