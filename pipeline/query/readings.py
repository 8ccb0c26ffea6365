"""The phrases that a typed text could stand for, whatever its inflection."""

from __future__ import annotations

import unicodedata
from collections.abc import Sequence
from itertools import islice, product

from termhouse.annotate import Annotator, Form, get_annotator
from termhouse.annotate.text import fold, is_unspaced
from termhouse.query.lexicon_file import LexiconFile, Route
from termhouse.quoting import literal
from termhouse.steps.inputs import annotation_source

_MOST_READINGS = 12


def readings_of(file: LexiconFile, route: Route, texts: Sequence[str]) -> dict[str, list[str]]:
    """For each text, rows of lemmas that it may be, the likeliest first."""
    lang = route.source_lang
    annotator = get_annotator(lang, annotation_source(file.folder, file.facts["settings"], lang))
    found = annotator.annotate([unicodedata.normalize("NFC", text)[:1000] for text in texts])
    phrases = [
        _trimmed([found.forms[form] for form in found.form[start:end]])
        for start, end in zip(found.bounds, found.bounds[1:], strict=False)
    ]
    forms = sorted({form.text for phrase in phrases for form in phrase})
    attested: dict[str, list[str]] = {}
    for form, lemma in file.query("lemmas_of_forms", forms=forms, lang=lang, pairs=route.source_pairs):
        attested.setdefault(form, []).append(lemma)
    commonest_article = (
        f"select lemma from corpus.words where lang = {literal(lang)} and letter = 'd' order by frequency desc"
    )
    articles = [lemma for (lemma,) in file.rows(commonest_article).rows[:1]]
    readings = {}
    for text, phrase in zip(texts, phrases, strict=True):
        rows = _rows_of_lemmas(phrase, attested, annotator)
        if is_unspaced(lang):
            rows = [[fold(text).strip()], *rows]
        # A label leaves out the article that running text has: `insert row`, `insert a row`.
        rows += [[rows[0][0], article, *rows[0][1:]] for article in articles if rows and len(rows[0]) > 1]
        readings[text] = [lemmas for lemmas in dict.fromkeys(" ".join(row) for row in rows) if lemmas.strip()]
    return readings


def _trimmed(phrase: list[Form]) -> list[Form]:
    """Without the articles, particles and punctuation at its ends, which no phrase of the corpus has either."""
    while phrase and phrase[-1].role in ("glue", "break"):
        phrase = phrase[:-1]
    while phrase and phrase[0].role in ("glue", "break") and phrase[0].tag != "ADP":
        phrase = phrase[1:]
    return phrase


def _rows_of_lemmas(phrase: list[Form], attested: dict[str, list[str]], annotator: Annotator) -> list[list[str]]:
    choices = [
        list(dict.fromkeys([*attested.get(form.text, []), form.lemma, *annotator.lemmas_of(form.text)]))[:3]
        for form in phrase
    ]
    return [list(row) for row in islice(product(*choices), _MOST_READINGS)] if phrase else []
