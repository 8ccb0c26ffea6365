"""What sqlfluff renders `sql/` with: the real macros, filters and settings, and a sample of every other variable.

A template that uses a variable missing here fails the lint. The samples switch optional clauses on.
"""

from termhouse.engine.templates import FILTERS, Templates
from termhouse.folder.settings import defaults

SQLFLUFF_JINJA_FILTERS = FILTERS

_MODELS = {
    "config": lambda **_: "",
    "ref": lambda table: f"stage.{table}",
    "run": lambda table: f"scratch.{table}",
    "refs_built": lambda *tables: [f"stage.{table}" for table in tables],
    "source_languages": {"en-fr": "en"},
    "built": lambda _: True,
    "pairs_of": lambda _: ["en-fr"],
    "settings": defaults(),
    "languages": ("fr", "ko"),
    "end_languages": ["fr"],
    "pivots": ["en"],
    "has_direct_corpus": True,
    "candidate_tables": [("combined", "entries"), ("cta", "cta_candidates")],
    "routes": [(("en", "fr"), None), (("fr", "ko"), "en")],
}

_CHECKS = {
    "asked": ["manual"],
    "relation": "stage.entries",
    "columns": ["source_id", "target_id"],
}

_QUERIES = {
    **dict.fromkeys(["lang", "source_lang"], "en"),
    **dict.fromkeys(["expression", "search", "term", "text"], "printer"),
    **dict.fromkeys(
        [
            "across",
            "accepted_first",
            "both_ways",
            "everything",
            "has_verdicts",
            "has_term_chances",
            "has_examples",
            "unsettled",
            "with_errors",
            "with_words",
        ],
        True,
    ),
    **dict.fromkeys(["depth", "max_words", "min_frequency", "min_words", "most", "top"], 3),
    **dict.fromkeys(["phrase_id", "rival_id", "source_id", "target_id"], 1),
    **dict.fromkeys(["main_depths", "phrase_ids", "segment_ids", "source_ids", "target_ids", "word_ids"], (1, 3)),
    **dict.fromkeys(["alpha", "beta", "min_term_chance"], 0.5),
    **dict.fromkeys(["corpus_pairs", "pairs"], ("en-fr",)),
    **dict.fromkeys(["counted", "evidence", "scores", "stored"], "stage.on_demand"),
    "chosen_pairs": "select * from stage.chosen",
    "corpus": "manual",
    "ids": ["c1"],
    "label": "trial",
    "method": "combined",
    "model": "ranking",
    "order": "frequency desc",
    "pair": ("en", "fr"),
    "prefix": "",
    "rival": "imprimeur",
    "route": {"source_lang": "en", "target_lang": "fr", "pivots": ["ko"]},
    "selection": {
        **dict.fromkeys(["max_rank", "max_words", "min_frequency", "min_words"], 3),
        **dict.fromkeys(["max_score", "min_score"], 0.5),
        "all": True,
        "corpus": "manual",
        "search": "printer",
        "status": "pending",
    },
    "table": "bridges",
    "tables": ["stage.listed", "stage.on_demand"],
    "target_lang": "fr",
    "term_model": "term_word",
    "texts": ["printer"],
    "verdicts": ["accept"],
}

globals().update(Templates().macros | _MODELS | _CHECKS | _QUERIES)
