"""The word alignment."""

from __future__ import annotations

from typing import TYPE_CHECKING

from termhouse.align import LAST_TABLE
from termhouse.engine.model import python_model
from termhouse.engine.python_io import Inputs

if TYPE_CHECKING:
    import pyarrow as pa


@python_model(per="shard", keep="table", refs=("aligned_words", "stems", LAST_TABLE))
def links(inputs: Inputs) -> pa.Table:
    """Two words of a segment that may translate each other; `a` is the language that sorts first.

    `a_picks` and `b_picks` are the chances, in percent, that each word has the other as its translation;
    `strength` is how well the two translate each other over the whole corpus.
    """
    from termhouse.align.rounds import link_words

    return link_words(inputs, LAST_TABLE)
