"""Gold lists: reading one, and remembering it in `history.sqlite`."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from termhouse.errors import TermhouseError, suggestion
from termhouse.folder import settings
from termhouse.folder.stores.history import History
from termhouse.folder.stores.store import now
from termhouse.languages.codes import fold, parse_pair
from termhouse.query.lexicon_file import LexiconFile, Route
from termhouse.query.results import Rows

_ONE_LIST = "name = ? and source_lang = ? and target_lang = ?"


@dataclass(frozen=True)
class GoldList:
    """`entries` are its right pairs of source and target."""

    name: str
    source_lang: str
    target_lang: str
    entries: list[tuple[str, str]]

    @property
    def pair(self) -> str:
        return f"{self.source_lang}-{self.target_lang}"

    @property
    def key(self) -> tuple[str, str, str]:
        return self.name, self.source_lang, self.target_lang


def read(file: LexiconFile, path: Path, route: Route, name: str | None, reading: Mapping[str, Any]) -> GoldList:
    """A list is named after its file unless told. A pair that it marks rejected is not right."""
    from termhouse.formats.readers import ReadOptions, read_entries

    options = ReadOptions(pair=(route.source_lang, route.target_lang), warehouse=file.folder, **reading)
    entries = read_entries(path, options)
    right = sorted({(entry.source, entry.target) for entry in entries if entry.status != "rejected"})
    if not right:
        raise TermhouseError(f"{path} marks every pair rejected; a gold list needs some right ones.")
    name = (name or "").strip() or Path(re.sub(r"\.(gz|bz2|xz|zst)$", "", path.name)).stem
    return GoldList(name.encode(errors="replace").decode(), route.source_lang, route.target_lang, right)


def history_of(folder: Path) -> History:
    settings.load(folder)
    return History(folder)


def remember(history: History, gold: GoldList) -> None:
    """It takes the place of a list with the same name and language pair."""
    added_at = now()
    with history.transaction() as connection:
        connection.execute(f"delete from gold_entries where {_ONE_LIST}", gold.key)
        rows = [(*gold.key, *entry, added_at) for entry in gold.entries]
        connection.executemany("insert into gold_entries values (?, ?, ?, ?, ?, ?)", rows)


def recall(history: History, name: str, source_lang: str, target_lang: str) -> GoldList:
    query = f"select source, target from gold_entries where {_ONE_LIST} order by source, target"
    if not (rows := history.rows(query, name, source_lang, target_lang)):
        names = [row[0] for row in listing(history) if row[1:3] == (source_lang, target_lang)]
        raise TermhouseError(
            f"No gold list `{name}` is remembered for {source_lang}-{target_lang}.{suggestion(name, names)}"
        )
    return GoldList(name, source_lang, target_lang, [(row["source"], row["target"]) for row in rows])


def forget(history: History, name: str, pair: str) -> None:
    """The pair may have lost its corpus, so its languages are not looked up in the lexicon."""
    known = {lang for row in listing(history) for lang in row[1:3]}
    gold = recall(history, name, *(lang if lang in known else fold(lang) for lang in parse_pair(pair)))
    with history.transaction() as connection:
        connection.execute(f"delete from gold_entries where {_ONE_LIST}", gold.key)


def listing(history: History) -> Rows:
    key = "name, source_lang, target_lang"
    rows = history.rows(f"select {key}, count(*), max(added_at) from gold_entries group by {key} order by {key}")
    return Rows([*key.split(", "), "entries", "added_at"], [tuple(row.values()) for row in rows])
