"""Writing systems, from `scripts.toml`."""

from __future__ import annotations

import tomllib
from dataclasses import dataclass
from pathlib import Path

SPACINGS = ("words", "loose", "none")


@dataclass(frozen=True)
class Script:
    """`letters` is the inside of a character class that both the `regex` package and DuckDB read."""

    name: str
    called: str
    letters: str
    spacing: str = "words"


SCRIPTS = {
    name: Script(name, **{"called": name, **facts})
    for name, facts in tomllib.loads(Path(__file__).with_name("scripts.toml").read_text(encoding="utf-8")).items()
}


def letters_with_spacing(*spacings: str) -> str:
    return "".join(script.letters for script in SCRIPTS.values() if script.spacing in spacings)
