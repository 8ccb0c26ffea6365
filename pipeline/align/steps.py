"""The aligner as models: each round counts links per shard, then adds the counts up into a translation table."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from termhouse.build.models import Model, referring_to

if TYPE_CHECKING:
    from termhouse.build.plan import Context

# Word order is learnt only once the table can tell words apart.
ROUNDS = ("lexical", "lexical", "lexical", "ordered")
_LAST_TABLE = f"table_{len(ROUNDS)}"


def _round(number: int, kind: str) -> list[Model]:
    previous = [f"table_{number - 1}"] if number > 1 else []
    return [
        Model(
            f"counts_{number}",
            "alignment",
            "shard",
            keep="",
            temporary=True,
            function="termhouse.align.rounds:count_links",
            prepare=referring_to("aligned_words", "stems", *previous, previous=previous, ordered=kind == "ordered"),
        ),
        Model(
            f"table_{number}",
            "alignment",
            "pair",
            keep="",
            temporary=number < len(ROUNDS),
            function="termhouse.align.rounds:add_up",
            prepare=referring_to(f"counts_{number}", counts=f"counts_{number}"),
        ),
    ]


def _on_text(*tables: str, settings: Sequence[str] = ()) -> Callable[[Context], dict[str, Any]]:
    """The `prepare` of a step that walks through `tokens`, and takes some settings of [terms]."""

    def prepare(context: Context) -> dict[str, Any]:
        for table in ("tokens", *tables):
            context.ref(table)
        return {"lang_a": context.part.languages[0], **{name: context.settings["terms"][name] for name in settings}}

    return prepare


ALIGNMENT_STEPS = [
    Model(
        "phrase_list",
        "extraction",
        "shard",
        keep="",
        temporary=True,
        function="termhouse.align.phrases:list_phrases",
        prepare=_on_text("kept_pairs", settings=["max_words"]),
        tables={"phrases": "", "texts": ""},
    ),
    Model(
        "aligned_words",
        "alignment",
        "shard",
        keep="",
        temporary=True,
        function="termhouse.align.words:encode",
        prepare=_on_text("word_stems"),
    ),
    *(model for number, kind in enumerate(ROUNDS, 1) for model in _round(number, kind)),
    Model(
        "stem_counts",
        "alignment",
        "pair",
        keep="",
        function="termhouse.align.rounds:list_counts",
        prepare=referring_to(_LAST_TABLE, table=_LAST_TABLE),
    ),
    Model(
        "links",
        "alignment",
        "shard",
        function="termhouse.align.rounds:link_words",
        prepare=referring_to("aligned_words", "stems", _LAST_TABLE, table=_LAST_TABLE),
        tables={
            "links": "Two words of a segment that may translate each other; `a` is the language that sorts first."
            " `a_picks` and `b_picks` are the chances, in percent, that each word has the other as its translation;"
            " `strength` is how well the two translate each other over the whole corpus."
        },
    ),
    Model(
        "spans",
        "combined",
        "shard",
        keep="",
        function="termhouse.align.spans:propose",
        temporary=True,
        prepare=_on_text("source_occurrences", "phrases", "links"),
    ),
]
