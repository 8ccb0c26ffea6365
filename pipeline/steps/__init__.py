"""The steps that SQL cannot do, as models. This list says what each reads; the modules beside it do the work."""

from __future__ import annotations

from termhouse.align.steps import ALIGNMENT_STEPS
from termhouse.build.documents import corpus_kinds
from termhouse.build.models import Model, referring_to
from termhouse.steps import inputs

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
        "everyday_frequencies",
        "extraction",
        "pair",
        function="termhouse.steps.everyday:look_up",
        prepare=referring_to("forms"),
        tables={"everyday_frequencies": "The share of everyday text that each form makes up, from wordfreq."},
    ),
    Model(
        "weights",
        "combined",
        "pair",
        function="termhouse.steps.seeds:write",
        prepare=inputs.weights,
        tables={"weights": "The weight of each feature in the ranking, and in its calibration."},
    ),
    Model("corpus_kinds", "contexts", "shard", keep="", function="termhouse.steps.seeds:write", prepare=corpus_kinds),
    *ALIGNMENT_STEPS,
]
