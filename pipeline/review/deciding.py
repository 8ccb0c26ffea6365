"""Making review decisions, one by one or from a file."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from termhouse.folder import settings
from termhouse.folder.published import UnreadableError
from termhouse.folder.stores.decisions import Decision, Decisions
from termhouse.languages.codes import parse_pair
from termhouse.query.lexicon_file import LexiconFile


def store(folder: Path) -> Decisions:
    settings.load(folder)
    return Decisions(folder)


def decide(folder: Path, verdicts: Iterable[tuple[str, str, str | None, str | None]], pair: str, reviewer: str) -> int:
    """Record (source, target, status, note) as one batch."""
    decisions = store(folder)
    try:
        # A mistyped pair would store a decision that nothing ever shows.
        with LexiconFile(folder) as file:
            route = file.route(pair)
        languages = route.source_lang, route.target_lang
    except UnreadableError:
        languages = parse_pair(pair)
    source_lang, target_lang = languages
    return decisions.record([Decision(source_lang, target_lang, *verdict) for verdict in verdicts], reviewer)


def import_file(
    folder: Path, path: Path, pair: str | None, reviewer: str, reading: Mapping[str, Any], dry_run: bool
) -> dict[str, int]:
    """A row with no status changes nothing but its note, so an old sheet cannot undo newer decisions by silence."""
    from termhouse.formats.readers import ReadOptions, read_entries

    decisions = store(folder)
    entries = read_entries(path, ReadOptions(pair=parse_pair(pair) if pair else None, warehouse=folder, **reading))
    found = [
        Decision(
            entry.source_lang, entry.target_lang, entry.source, entry.target, entry.status or None, entry.note or None
        )
        for entry in entries
        if entry.status or entry.note
    ]
    if not dry_run:
        decisions.record(found, reviewer)
    return dict(Counter(decision.status or "noted" for decision in found))
