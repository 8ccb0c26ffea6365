"""How common each form is in everyday language, so that termhood can tell a domain's words from the rest."""

from __future__ import annotations

from typing import TYPE_CHECKING

from termhouse.engine.model import python_model
from termhouse.engine.python_io import Inputs
from termhouse.languages import load_language

if TYPE_CHECKING:
    import pyarrow as pa


# The short lists stop at one in a million; anything rarer counts as a little below that.
_UNLISTED = 5e-7


@python_model(per="pair", keep="", refs=("forms",))
def everyday_frequencies(inputs: Inputs) -> pa.Table:
    """The share of everyday text that each form makes up, from wordfreq."""
    import pyarrow as pa

    forms = inputs.table("forms", "lang", "form").group_by(["lang", "form"]).aggregate([])
    langs, texts = forms["lang"].to_pylist(), forms["form"].to_pylist()
    lists = {lang: load_language(lang).everyday_shares for lang in set(langs)}
    shares = [_share(text, lists[lang]) for lang, text in zip(langs, texts, strict=True)]
    return forms.append_column("everyday_share", pa.array(shares, pa.float64()))


def _share(form: str, frequencies: dict[str, float]) -> float | None:
    """The lists split at hyphens: a compound counts as much rarer than its rarest part."""
    if not frequencies:
        return None
    if "-" not in form:
        return frequencies.get(form, _UNLISTED)
    return max(min(frequencies.get(part, _UNLISTED) for part in form.split("-")) / 20, _UNLISTED)
