"""Why a translation ranks where it does."""

from __future__ import annotations

from termhouse.base.quoting import union_of
from termhouse.base.text import fold
from termhouse.errors import TermhouseError
from termhouse.query.finder import Finder
from termhouse.query.lexicon_file import LexiconFile
from termhouse.query.results import Rows


def explain(file: LexiconFile, source: str, target: str, pair: str) -> Rows:
    finder = Finder(file, file.route(pair), "combined")
    answer = finder.find([source])[source]
    mined = sorted((found for found in answer.translations if found.rank), key=lambda found: found.rank or 0)
    own = next((found for found in mined if fold(found.target) == fold(target)), None)
    if own is None:
        raise TermhouseError(f'"{target}" is not among the ranked translations of "{source}" in {pair}.')
    rival = next((found for found in mined if found is not own), None)
    return file.query(
        "explanation",
        relation=_contributions(finder),
        source_id=answer.source_id,
        target_id=own.target_id,
        rival_id=rival and rival.target_id,
        rival=rival and rival.target,
    )


def _contributions(finder: Finder) -> str:
    """The published view; for a phrase that was worked out on demand, the same model over its own evidence."""
    from termhouse.engine.catalogue import Catalogue

    catalogue = Catalogue()
    name = "pivot_contributions" if finder.route.pivots else "contributions"
    model = catalogue.maker_of(name)
    published = f"select * from {model.relation(name)}"
    if not finder.extra_tables or not model.path:
        return published

    def ref(table: str) -> str:
        return union_of(finder.extra_tables[table])

    settings = finder.file.facts["settings"]
    own = finder.file.templates.render(model.path, ref=ref, built=lambda _: True, settings=settings)
    # A rare term may have evidence in both.
    fresh = f"select source_id from {ref('pivot_evidence' if finder.route.pivots else 'evidence')}"
    return f"{published} where source_id not in ({fresh}) union all by name select * from (\n{own}\n)"
