"""How common each form is in everyday language, so that termhood can tell a domain's words from the rest."""

from __future__ import annotations

from pathlib import Path

import pyarrow as pa
import wordfreq

from termhouse.build.job import Inputs, save

# The short lists stop at one in a million; anything rarer counts as a little below that.
_UNLISTED = 5e-7


def look_up(inputs: Inputs, folder: Path) -> None:
    forms = inputs.table("forms", "lang", "form").group_by(["lang", "form"]).aggregate([])
    langs, texts = forms["lang"].to_pylist(), forms["form"].to_pylist()
    lists = {lang: _frequencies(lang.partition("_")[0]) for lang in set(langs)}
    shares = [_share(text, lists[lang]) for lang, text in zip(langs, texts, strict=True)]
    save(forms.append_column("everyday_share", pa.array(shares, pa.float64())), folder, "everyday_frequencies")


def _frequencies(lang: str) -> dict[str, float]:
    return wordfreq.get_frequency_dict(lang, "small") if lang in wordfreq.available_languages("small") else {}


def _share(form: str, frequencies: dict[str, float]) -> float | None:
    """The lists split at hyphens: a compound counts as much rarer than its rarest part."""
    if not frequencies:
        return None
    if "-" not in form:
        return frequencies.get(form, _UNLISTED)
    return max(min(frequencies.get(part, _UNLISTED) for part in form.split("-")) / 20, _UNLISTED)
