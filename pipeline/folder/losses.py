"""Noticing that decisions.sqlite has lost its verdicts, before anything is built on the loss."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from termhouse.errors import DamagedError
from termhouse.folder.stores.backups import copies_of
from termhouse.folder.stores.decisions import Decisions


def decisions_are_lost(folder: Path, facts: Mapping[str, Any]) -> bool:
    """Whether the store is missing or empty, though the published file or a back-up shows that it was not."""
    store = Decisions(folder)
    return not store.revision() and bool(facts.get("decisions") or copies_of(store.path))


def check_decisions(folder: Path, facts: Mapping[str, Any]) -> None:
    if decisions_are_lost(folder, facts):
        raise DamagedError(
            f"{Decisions(folder).path} is missing or empty, though this warehouse had review decisions. Nothing was"
            " changed. Run `termhouse repair` to restore them, or `termhouse repair --start-again` to go on without."
        )
