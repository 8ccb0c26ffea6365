"""`counts_1`, `counts_2` and so on: a round of alignment on one shard."""

from __future__ import annotations

from termhouse.align import ROUNDS
from termhouse.engine.model import python_model
from termhouse.engine.python_io import Inputs


def counts(inputs: Inputs, previous: str, ordered: bool) -> None:
    """The links that a shard is expected to have, given the table of the round before."""
    from termhouse.align.rounds import count_links

    count_links(inputs, previous, ordered).save(inputs.output)


def _declare(number: int, ordered: bool) -> None:
    previous = f"table_{number - 1}" if number > 1 else ""
    python_model(
        name=f"counts_{number}",
        per="shard",
        temporary=True,
        refs=("aligned_words", "stems", *filter(None, [previous])),
        prepare=lambda _: {"previous": previous, "ordered": ordered},
    )(counts)


for _number, _ordered in enumerate(ROUNDS, 1):
    _declare(_number, _ordered)
