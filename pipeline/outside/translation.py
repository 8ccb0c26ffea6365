"""Translating many texts with an engine: each once, in batches, cached on disk, and retried with back-off.

The cache is a SQLite file, saved after every batch, so a run that fails loses nothing and the next one asks only
for the rest. It holds a digest of the engine's address or command, never the thing itself, and is safe to delete.
"""

from __future__ import annotations

import hashlib
import json
import sqlite3
import time
from collections.abc import Iterable
from contextlib import closing
from pathlib import Path

from termhouse.errors import TermhouseError
from termhouse.outside.engines import AttemptError, Engine

_CACHE_VERSION = 1
_LONGEST_WAIT = 60.0


class EngineDownError(TermhouseError):
    """The engine stopped answering, or refused. `translated` holds every translation got so far, cached ones too."""

    def __init__(self, message: str, translated: dict[str, str] | None = None) -> None:
        super().__init__(message)
        self.translated = translated or {}


def translate_texts(
    engine: Engine, texts: Iterable[str], pair: tuple[str, str], cache: Path, *, attempts: int = 4, wait: float = 1.0
) -> dict[str, str]:
    """Map each text that is not blank to its translation. `wait` seconds pass before a retry, doubling each time."""
    source, target = (lang.replace("_", "-") for lang in pair)
    route = hashlib.sha256(json.dumps([engine.identity, source, target]).encode()).hexdigest()[:16]
    wanted = [text for text in dict.fromkeys(texts) if text.strip()]
    try:
        with closing(_open_cache(cache)) as store:
            known = dict(store.execute("select text, translation from translations where route = ?", [route]))
            translated = {text: known[text] for text in wanted if text in known}
            waiting = [text for text in wanted if text not in known]
            while batch := _first_batch(waiting, engine):
                try:
                    answers = _persist(engine, batch, source, target, attempts, wait)
                except AttemptError as error:
                    if error.fits:
                        engine.most_texts = error.fits
                        time.sleep(min(error.wait, _LONGEST_WAIT))
                        continue
                    progress = f"{len(translated)} of {len(wanted)} texts translated"
                    raise EngineDownError(f"{engine.name} stopped with {progress}: {error}.", translated) from None
                rows = [(route, text, answer.strip()) for text, answer in zip(batch, answers, strict=True)]
                with store:
                    store.executemany("insert or replace into translations values (?, ?, ?)", rows)
                translated.update((text, answer) for _, text, answer in rows)
                del waiting[: len(batch)]
    except (sqlite3.Error, OSError) as error:
        raise TermhouseError(f"Cannot use the translation cache {cache} ({error}); it is safe to delete.") from error
    return {text: translated[text] for text in wanted}


def _open_cache(path: Path) -> sqlite3.Connection:
    path.parent.mkdir(parents=True, exist_ok=True)
    store = sqlite3.connect(path, timeout=30)
    if store.execute("pragma user_version").fetchone()[0] != _CACHE_VERSION:
        store.execute("drop table if exists translations")
        store.execute("create table if not exists translations (route, text, translation, primary key (route, text))")
        store.execute(f"pragma user_version = {_CACHE_VERSION}")
    return store


def _first_batch(texts: list[str], engine: Engine) -> list[str]:
    batch, size = texts[: engine.most_texts], 0
    for place, text in enumerate(batch):
        size += len(json.dumps(text, ensure_ascii=False).encode()) + len(", ")
        if place and size > engine.most_bytes:
            return batch[:place]
    return batch


def _persist(engine: Engine, batch: list[str], source: str, target: str, attempts: int, wait: float) -> list[str]:
    for attempt in range(attempts - 1):
        try:
            return engine.translate(batch, source, target)
        except AttemptError as error:
            if error.fits or not error.passing:
                raise
            time.sleep(min(max(wait * 2**attempt, error.wait), _LONGEST_WAIT))
    return engine.translate(batch, source, target)
