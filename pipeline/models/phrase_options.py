"""What every model that walks through the phrases of a text is told."""

from __future__ import annotations

from typing import Any

from termhouse.engine.model import Context


def phrase_options(context: Context) -> dict[str, Any]:
    return {"lang_a": context.part.languages[0], "max_words": context.settings["terms"]["max_words"]}
