"""What each spelling of a shortlisted target would be in a dictionary."""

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
    refs=("target_variants", "noun_genders", "term_headwords"),
    prepare=lambda context: {"languages": context.languages, "version": [*map(annotator_version, context.languages)]},
)
def target_headwords(inputs: Inputs, languages: Sequence[Language], version: Sequence[str]) -> pa.Table:
    """A spelling's number, and its singular and plural in the nominative. One row per spelling, lemma and shape."""
    from termhouse.annotate.headwords import KEYS, headword_table

    variants = inputs.table("target_variants", *KEYS)
    return headword_table(variants, inputs.table("noun_genders"), languages, made=inputs.table("term_headwords"))
