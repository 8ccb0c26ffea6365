"""One look-up in full: translations with their examples, or the reason for a miss."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import replace

from termhouse.query.finder import Finder
from termhouse.query.lexicon_file import LexiconFile
from termhouse.query.results import Example, Lookup, PivotLink, Sense

Span = tuple[int, int]
Ids = tuple[int, int]
_CONTEXTS_PER_SENSE = 3


def lookup(file: LexiconFile, text: str, pair: str, method: str, top: int, examples: int) -> Lookup:
    finder = Finder(file, file.route(pair), method)
    answer = finder.find([text])[text]
    del answer.translations[top:]
    target_ids = [translation.target_id for translation in answer.translations if translation.target_id]
    if target_ids and "word_senses" in file.facts["tables"]:
        senses = file.query("senses_of", source_id=answer.source_id, target_ids=target_ids, most=_CONTEXTS_PER_SENSE)
        answer.senses = [Sense(*row) for row in senses]
    if not answer.translations:
        _explain_miss(finder, answer)
    elif answer.source_id is not None and "examples" in file.facts["tables"]:
        asked = [(answer.source_id, translation.target_id or 0) for translation in answer.translations]
        found = examples_of(finder, finder.route.source_lang, asked, examples) if finder.route.direct else {}
        for translation, ids in zip(answer.translations, asked, strict=True):
            translation.examples = found.get(ids, [])
        if finder.route.pivots and "pivot_links" in file.facts["tables"]:
            _add_links(finder, answer, min(examples, 1))
    return answer


def first_examples(finder: Finder, answers: Iterable[Lookup]) -> dict[str, Example]:
    """By the text asked for, an example of its best translation. A pivot pair has none."""
    if not finder.route.direct or "examples" not in finder.file.facts["tables"]:
        return {}
    asked = {
        answer.text: (answer.source_id, answer.translations[0].target_id or 0)
        for answer in answers
        if answer.translations and answer.source_id is not None
    }
    found = examples_of(finder, finder.route.source_lang, sorted(set(asked.values())), 1)
    return {text: found[ids][0] for text, ids in asked.items() if ids in found}


def _add_links(finder: Finder, answer: Lookup, examples: int) -> None:
    """The pivot phrases that join each pair, with an example from the corpus on each side of them."""
    tables = ["triangulation.pivot_links", *finder.extra_tables.get("pivot_links", [])]
    by_target = {translation.target_id: translation for translation in answer.translations}
    rows = finder.file.query("links_of", tables=tables, source_id=answer.source_id)
    links = [link for link in rows.records() if link["target_id"] in by_target]
    source_id, route = answer.source_id or 0, finder.route
    firsts = examples_of(finder, route.source_lang, [(source_id, link["source_pivot_id"]) for link in links], examples)
    seconds = examples_of(
        finder, route.target_lang, [(link["target_id"], link["target_pivot_id"]) for link in links], examples
    )
    for link in links:
        second = seconds.get((link["target_id"], link["target_pivot_id"]), [])
        shown = firsts.get((source_id, link["source_pivot_id"]), []) + [_turned(example) for example in second]
        by_target[link["target_id"]].links.append(PivotLink(link["pivot_lang"], link["pivot_spelling"], shown))


def _turned(example: Example) -> Example:
    return replace(
        example,
        source_text=example.target_text,
        target_text=example.source_text,
        source_span=example.target_span,
        target_span=example.source_span,
    )


def examples_of(finder: Finder, lang: str, pairs: Sequence[Ids], most: int) -> dict[Ids, list[Example]]:
    """The examples of some (source id, target id), whose sources are all in one language."""
    if not pairs or not most:
        return {}
    tables = ["combined.examples", *finder.extra_tables.get("examples", [])]
    uses = finder.file.query("examples_of", tables=tables, pairs=pairs, both_ways=bool(finder.route.pivots)).rows
    places = [(segment_id, (a, b), (c, d)) for _, _, segment_id, a, b, c, d in uses]
    found: dict[Ids, list[Example]] = {}
    for use, example in zip(uses, _examples(finder.file, lang, places), strict=True):
        if example and len(kept := found.setdefault((use[0], use[1]), [])) < most and example not in kept:
            kept.append(example)
    return found


def _examples(
    file: LexiconFile, lang: str, places: Sequence[tuple[int, Span | None, Span | None]]
) -> list[Example | None]:
    """None where the segment has left the corpus since the method was last built."""
    rows = file.query("texts_of", lang=lang, segment_ids=sorted({place[0] for place in places})) if places else ()
    texts = {row[0]: row[1:] for row in rows}
    return [
        Example(row[0], row[1], source_span, target_span, *row[2:]) if (row := texts.get(segment_id)) else None
        for segment_id, source_span, target_span in places
    ]


def _explain_miss(finder: Finder, answer: Lookup) -> None:
    file, lang, pairs = finder.file, finder.route.source_lang, finder.route.source_pairs
    text = " ".join(unicodedata.normalize("NFC", answer.text).split())[:200]
    if not text:
        return
    escaped = re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", text)
    expression = escaped if file.language(lang).is_unspaced else rf"(^|[^\pL\pN]){escaped}($|[^\pL\pN])"
    seen_in = file.query("seen_in", lang=lang, pairs=pairs, expression=expression)
    answer.examples = [
        example for example in _examples(file, lang, [(row[0], None, None) for row in seen_in]) if example
    ]
    answer.seen = answer.seen or bool(answer.examples)
    if not answer.seen:
        answer.suggestions = [term for (term,) in file.query("near_spellings", text=text, lang=lang, pairs=pairs)]
