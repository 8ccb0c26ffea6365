"""The state of a warehouse: its corpora, pairs and methods, and whether they are up to date."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from termhouse.annotate import annotation_source
from termhouse.annotate.support import support_of
from termhouse.folder import settings
from termhouse.folder.published import UnreadableError
from termhouse.ingest.reading import Reader
from termhouse.languages import load_language
from termhouse.languages.codes import parse_pair
from termhouse.progress import Progress
from termhouse.query import records
from termhouse.query.lexicon_file import LexiconFile
from termhouse.refresh.state import current_state, differences


@dataclass(frozen=True)
class Status:
    """`stale` says why a refresh is due, and is empty if none is. `methods` gives "fresh" or "stale" for each built.

    `languages` gives a sentence on the support for each language.
    """

    corpora: list[dict[str, Any]]
    pairs: list[dict[str, Any]]
    methods: dict[str, str]
    stale: list[str]
    last_refresh: dict[str, Any] | None
    languages: dict[str, str] = field(default_factory=dict)


def status(folder: Path) -> Status:
    current = settings.load(folder)
    state = current_state(folder, current, Reader(folder, Progress()))
    last = next(iter(records.refreshes(folder, 1, 0).records()), None)
    try:
        with LexiconFile(folder) as file:
            read = file.records("select * from corpora")
            pairs = file.records(file.templates.query("pair_sizes"))
            facts = file.facts
    except UnreadableError:
        read, pairs, facts = [], [], {"methods": {}, "state": None}
    corpora = [
        {"name": corpus.name, "paths": list(corpus.paths), **row}
        for corpus in current.corpora
        for row in [row for row in read if row["name"] == corpus.name] or [{}]
    ]
    methods = {name: "fresh" if built["state"] == state else "stale" for name, built in facts["methods"].items()}
    stale = differences(facts["state"], state) if facts["state"] else ["no lexicon has been published"]
    stale = stale or [f"the method {name} was left out of a refresh" for name in methods if methods[name] == "stale"]
    codes = {row[side] for row in read for side in ("source_lang", "target_lang")}
    codes |= {code for corpus in current.corpora if corpus.pair for code in parse_pair(corpus.pair)}
    languages = {code: language_support(folder, code) for code in sorted(codes)}
    return Status(corpora, pairs, methods, stale, last, languages)


def language_support(folder: Path, lang: str) -> str:
    """The sentence on a language's support in a warehouse, whose own settings and files may change it."""
    return support_of(load_language(lang, folder), annotation_source(folder, settings.load(folder).values, lang))
