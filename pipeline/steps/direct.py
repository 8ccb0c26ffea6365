"""The Python steps of the `jaccard` and `hybrid` methods, and what each is handed."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

from termhouse.annotate import annotator_version
from termhouse.build.models import Model
from termhouse.errors import TermhouseError, suggestion
from termhouse.expressions import fixed_expressions
from termhouse.langcodes import parse_pair

if TYPE_CHECKING:
    from termhouse.build.plan import Context

Arguments = dict[str, Any]


def _expressions(context: Context) -> Arguments:
    languages = context.part.languages
    return {
        "expressions": {lang: fixed_expressions(lang) for lang in languages},
        "version": [annotator_version(lang) for lang in languages],
    }


def _alignment_files(context: Context) -> dict[str, str]:
    """The alignment file of each corpus that has text in this language pair."""
    given, known = context.settings["alignments"], [corpus.name for corpus in context.plan.settings.corpora]
    for name in given:
        if name not in known:
            raise TermhouseError(f'[alignments] names "{name}", which is no corpus.{suggestion(name, known)}')
    here = {chunk.corpus for chunk in context.plan.layout.chunks[context.part.languages]}
    return {name: str(context.plan.folder / Path(given[name]).expanduser()) for name in sorted(here & given.keys())}


def _alignment_lines(context: Context) -> Arguments:
    files = _alignment_files(context)
    try:
        stamps = [(found.st_size, found.st_mtime_ns) for found in (Path(path).stat() for path in files.values())]
    except OSError as error:
        raise TermhouseError(f"Cannot read {error.filename}, named under [alignments]: {error.strerror}.") from None
    return {"files": files, "stamps": stamps}


def _imported_links(context: Context) -> Arguments:
    context.ref("kept_pairs")
    context.ref("alignment_lines")
    files, chunks = _alignment_files(context), context.plan.layout.chunks[context.part.languages]
    in_one_file = [name for name in files if len({chunk.file for chunk in chunks if chunk.corpus == name}) == 1]
    return {"files": files, "first_lang": context.part.languages[0], "in_one_file": in_one_file}


def _wordnet(context: Context) -> Arguments:
    from termhouse.mt.wordnet import find_wordnet

    context.ref("hybrid_heads")
    found = find_wordnet() if context.settings["hybrid"]["closeness"] == "auto" else None
    return {"wordnet": found and str(found)}


def _engine(context: Context) -> Arguments:
    from termhouse.mt.engines import make_engine

    context.ref("hybrid_additions")
    settings, languages, cache = context.settings["hybrid"], context.part.languages, context.plan.folder / "cache"
    engine = {"kind": settings["engine"], "url": settings["engine_url"], "command": settings["engine_command"]}
    try:
        make_engine(**engine)
        wanted = [parse_pair(pair) for pair in settings["engine_pairs"]]
    except TermhouseError as error:
        raise TermhouseError(f"In the engine settings of [hybrid]: {error}") from None
    mark = cache / f"engine-failure.{context.part.name}"
    return {
        "engine": engine,
        "directions": [pair for pair in (languages, languages[::-1]) if not wanted or pair in wanted],
        "cache": cache / "translations.sqlite",
        "failure_mark": mark,
        "last_failure": mark.read_bytes().hex() if mark.exists() else "",
    }


DIRECT_STEPS = [
    Model(
        "fixed_expressions",
        "jaccard",
        "pair",
        function="termhouse.steps.expressions:identify",
        prepare=_expressions,
        tables={"fixed_expressions": "The fixed expressions that are sought in each language. One row per expression."},
    ),
    Model(
        "alignment_lines",
        "hybrid",
        "pair",
        keep="",
        function="termhouse.mt.importing:index_lines",
        prepare=_alignment_lines,
    ),
    Model(
        "imported_links",
        "hybrid",
        "shard",
        keep="",
        function="termhouse.mt.importing:lay_over_shard",
        prepare=_imported_links,
    ),
    Model(
        "wordnet_neighbours",
        "hybrid",
        "pair",
        function="termhouse.mt.steps:find_neighbours",
        prepare=_wordnet,
        tables={"wordnet_neighbours": "The seed head nearest to each other English head word, by Jiang-Conrath."},
    ),
    Model(
        "engine_translations",
        "hybrid",
        "pair",
        function="termhouse.mt.steps:translate_additions",
        prepare=_engine,
        tables={"engine_translations": "What the MT engine made of each source that step 3 added."},
    ),
]
