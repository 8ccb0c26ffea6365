"""What each spelling of a listed term would be in a dictionary."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from termhouse.annotate import annotator_version
from termhouse.engine.model import python_model
from termhouse.engine.python_io import Inputs
from termhouse.languages import Language

if TYPE_CHECKING:
    import pyarrow as pa


@python_model(
    per="pair",
    keep="",
    refs=("term_variants", "noun_genders"),
    prepare=lambda context: {"languages": context.languages, "version": [*map(annotator_version, context.languages)]},
)
def term_headwords(inputs: Inputs, languages: Sequence[Language], version: Sequence[str]) -> pa.Table:
    """A spelling's number, and its singular and plural in the nominative. One row per spelling, lemma and shape."""
    from termhouse.annotate.headwords import KEYS, headword_table

    return headword_table(inputs.table("term_variants", *KEYS), inputs.table("noun_genders"), languages)
