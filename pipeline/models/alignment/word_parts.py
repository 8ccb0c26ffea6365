"""The words that the aligner sees as others."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from termhouse.engine.model import python_model
from termhouse.engine.python_io import Inputs, table_of
from termhouse.languages import Language

if TYPE_CHECKING:
    import pyarrow as pa

# The fewest letters in a part. Where compounds are only suspected, short parts are mostly accidents.
_SHORTEST_PART, _SHORTEST_SUSPECTED_PART = 3, 4


@python_model(per="pair", keep="", refs=("words", "forms"), prepare=lambda context: {"languages": context.languages})
def word_parts(inputs: Inputs, languages: Sequence[Language]) -> pa.Table:
    """The parts of each compound, and in a language with no lemmas the base of each word. One row per word and part."""
    import pyarrow.compute as pc

    from termhouse.align.parts import Splitter, learnt_bases
    from termhouse.annotate.patterns import CONTENT
    from termhouse.annotate.support import has_word_forms

    rows = []
    for language in languages:
        is_fall_back = language.annotator == "general" and not language.tagger and not language.is_unspaced
        links = language.words("compound_links")
        if not (links or is_fall_back):
            continue
        own = (pc.field("lang") == language.code) & pc.field("letter").isin(list(CONTENT))
        words = inputs.table("words").filter(own).sort_by("lemma").to_pydict()
        forms = inputs.table("forms").filter(own).sort_by([("frequency", "ascending"), ("lemma", "ascending")])
        ids: dict[str, int] = dict(zip(words["lemma"], words["word_id"], strict=True))
        frequencies = dict(zip(words["lemma"], words["frequency"], strict=True))
        lemmas = zip(forms["form"].to_pylist(), forms["lemma"].to_pylist(), strict=True)
        shortest = _SHORTEST_PART if links else _SHORTEST_SUSPECTED_PART
        splitter = Splitter(frequencies, {form: lemma for form, lemma in lemmas if lemma in ids}, links, shortest)
        bases = learnt_bases(frequencies) if is_fall_back and not has_word_forms(language) else {}
        for lemma, word_id in ids.items():
            parts = [bases.get(part, part) for part in splitter.parts(bases.get(lemma, lemma))]
            if parts != [lemma]:
                rows += [(word_id, place, ids[part]) for place, part in enumerate(parts)]
    return table_of(rows, word_id="int64", place="int32", part_id="int64")
