"""`table_1`, `table_2` and so on: the translation table after each round of alignment."""

from __future__ import annotations

from termhouse.align import ROUNDS
from termhouse.engine.model import python_model
from termhouse.engine.python_io import Inputs


def table(inputs: Inputs, counts: str) -> None:
    """A round's counts, added up over the shards."""
    from termhouse.align.rounds import add_up

    add_up(inputs.folders(counts), inputs.output)


def _declare(number: int) -> None:
    python_model(
        name=f"table_{number}",
        per="pair",
        keep="",
        temporary=number < len(ROUNDS),
        refs=(f"counts_{number}",),
        prepare=lambda _: {"counts": f"counts_{number}"},
    )(table)


for _number in range(1, len(ROUNDS) + 1):
    _declare(_number)
