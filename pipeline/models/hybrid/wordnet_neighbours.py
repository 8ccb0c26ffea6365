"""What the hybrid strategy asks of WordNet."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from termhouse.engine.model import Context, python_model
from termhouse.engine.python_io import Inputs, table_of

if TYPE_CHECKING:
    import pyarrow as pa


def _wordnet(context: Context) -> dict[str, Any]:
    from termhouse.outside.wordnet import find_wordnet

    found = find_wordnet() if context.settings["hybrid"]["closeness"] == "auto" else None
    described = [language.code for language in context.languages if language.facts["wordnet"]]
    return {"wordnet": found and str(found), "langs": described}


@python_model(per="pair", refs=("hybrid_heads",), prepare=_wordnet)
def wordnet_neighbours(inputs: Inputs, wordnet: str | None, langs: Sequence[str]) -> pa.Table:
    """The seed head nearest to each other English head word of a candidate, by Jiang-Conrath."""
    from termhouse.outside.wordnet import WordNet

    heads = inputs.table("hybrid_heads").group_by(["lang", "head_id", "head"])
    roles = heads.aggregate([("is_seed", "any"), ("is_candidate", "any")]).to_pylist()
    rows = []
    for lang in langs:
        own = [row for row in roles if row["lang"] == lang]
        seeds = {row["head"] for row in own if row["is_seed_any"]}
        others = {row["head"]: row["head_id"] for row in own if row["is_candidate_any"] and not row["is_seed_any"]}
        if wordnet and seeds and others:
            for head, (seed, similarity) in WordNet(Path(wordnet)).closest(sorted(others), seeds).items():
                rows.append((others[head], seed, round(similarity, 4)))
    return table_of(rows, head_id="int64", seed_head="string", similarity="double")
