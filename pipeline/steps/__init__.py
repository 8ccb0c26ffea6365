"""The steps that SQL cannot do, as models. This list says what each reads; the modules beside it do the work."""

from __future__ import annotations

from termhouse.align.steps import ALIGNMENT_STEPS
from termhouse.build.documents import corpus_kinds
from termhouse.build.models import Model, referring_to
from termhouse.steps import inputs
from termhouse.steps.direct import DIRECT_STEPS

STEPS: list[Model] = [
    Model("pairs_read", "corpus", "chunk", keep="", function="termhouse.steps.seeds:copy", prepare=inputs.chunk),
    Model("files", "corpus", "pair", keep="", function="termhouse.steps.seeds:write", prepare=inputs.files),
    Model(
        "annotation",
        "corpus",
        "chunk",
        keep="",
        function="termhouse.steps.annotation:annotate",
        prepare=inputs.annotation,
        tables={"chunk_tokens": "", "chunk_forms": ""},
    ),
    Model(
        "running_text",
        "corpus",
        "shard",
        method="all",
        function="termhouse.steps.tokens:gather",
        prepare=referring_to("kept_pairs", "chunk_tokens"),
        tables={
            "tokens": "The running text, a row a token. Offsets count characters from 0. A letter is a tag: N noun,"
            " E proper noun, A adjective, V verb, G participle, R adverb, X unknown, P preposition, D determiner,"
            " O pronoun, U auxiliary, C conjunction, T particle, Q number, S genitive, Y adnominal, F other function"
            " word. A small letter marks glue, which the aligner skips, and a full stop a break,"
            " which no term crosses.",
            "shard_forms": "",
        },
    ),
    Model(
        "everyday_frequencies",
        "extraction",
        "pair",
        function="termhouse.steps.everyday:look_up",
        prepare=referring_to("forms"),
        tables={"everyday_frequencies": "The share of everyday text that each form makes up, from wordfreq."},
    ),
    *(
        Model(
            table,
            schema,
            per,
            function="termhouse.steps.seeds:write",
            prepare=inputs.weights(table),
            tables={table: "The weight of each feature in the ranking, and in its calibration."},
        )
        for table, schema, per in [("weights", "combined", "pair"), ("pivot_weights", "triangulation", "pivot")]
    ),
    Model("corpus_kinds", "contexts", "shard", keep="", function="termhouse.steps.seeds:write", prepare=corpus_kinds),
    *ALIGNMENT_STEPS,
    *DIRECT_STEPS,
]
