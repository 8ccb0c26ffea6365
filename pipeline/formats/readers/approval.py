"""Whether the translation in an XLIFF segment is one that somebody approved, as each tool records it."""

from __future__ import annotations

import re
from collections.abc import Mapping

_FINISHED = ("translated", "reviewed", "final", "signed-off")
_STALE = ("new", "initial", "needs-translation", "needs-adaptation", "needs-l10n")
_SUGGESTED = re.compile(r"fuzzy|suggestion|\bmt\b")
_MEMOQ_UNTOUCHED = ("notstarted", "machinetranslated", "assembledfromfragments", "rejected")


def is_unapproved(marks: Mapping[str, str]) -> bool:
    """`marks` are the attributes of the unit, the segment and its target, without their prefixes."""
    said = {name: value.strip().lower() for name, value in marks.items()}
    state, status, level = said.get("state", ""), said.get("status", ""), said.get("conf", "")
    if "rejected" in state + status + level + said.get("subState", ""):
        return True
    is_fuzzy = 0 < _number(said.get("percent", "")) < 100
    if level or "origin" in said:  # Trados
        return level == "draft" or (
            level in ("", "unspecified") and (is_fuzzy or said.get("origin", "").endswith("mt"))
        )
    if status in _MEMOQ_UNTOUCHED:
        return True
    if status == "pretranslated":
        return _number(said.get("percent", "")) < 100
    if status == "partiallyedited":
        return is_fuzzy and said.get("translatorcommittimestamp", "0").startswith("0")
    if "confirmed" in status or status == "proofread" or said.get("approved") == "yes":
        return False
    if "fuzzy" in state + status + said.get("subState", ""):
        return True
    # A match that a translator has since finished keeps its score and its qualifier.
    if state in _FINISHED:
        return False
    if "confirmed" in said:  # Phrase
        is_exact = _number(said.get("score", "")) >= 1 and said.get("trans-origin", "tm") == "tm"
        return said["confirmed"] in ("0", "false") and not is_exact
    is_suggestion = bool(_SUGGESTED.search(said.get("state-qualifier", "")))
    return (
        state in _STALE
        or is_suggestion
        or "rejected" in said.get("state-qualifier", "")
        or (not state and said.get("approved") == "no")
    )


def _number(text: str) -> float:
    return float(text) if re.fullmatch(r"[0-9]{1,3}(\.[0-9]{1,20})?", text) else 0.0
