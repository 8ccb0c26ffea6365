"""The phrases that a typed text could stand for, whatever its inflection."""

from __future__ import annotations

import unicodedata
from collections.abc import Sequence

from termhouse.annotate import Form, annotation_source, get_annotator
from termhouse.base.quoting import literal
from termhouse.base.text import fold
from termhouse.query.lexicon_file import LexiconFile, Route

_MOST_READINGS = 12


def readings_of(file: LexiconFile, route: Route, texts: Sequence[str]) -> dict[str, list[str]]:
    """For each text, rows of lemmas that it may be, the likeliest first."""
    lang = route.source_lang
    annotator = get_annotator(file.language(lang), annotation_source(file.folder, file.facts["settings"], lang))
    found = annotator.annotate([unicodedata.normalize("NFC", text)[:1000] for text in texts])
    phrases = [
        _trimmed([found.forms[form] for form in found.form[start:end]])
        for start, end in zip(found.bounds, found.bounds[1:], strict=False)
    ]
    asked = sorted({(form.text, form.stem) for phrase in phrases for form in phrase})
    attested: dict[str, list[str]] = {}
    related: dict[str, list[str]] = {}
    for form, lemma, is_same_form in file.query("lemmas_of_forms", asked=asked, lang=lang, pairs=route.source_pairs):
        (attested if is_same_form else related).setdefault(form, []).append(lemma)
    query = f"select lemma from corpus.words where lang = {literal(lang)} and letter = 'd' order by frequency desc"
    articles = [lemma for (lemma,) in file.rows(query).rows[:1]]

    readings = {}
    for text, phrase in zip(texts, phrases, strict=True):
        choices = [
            [*attested.get(form.text, []), form.lemma, *annotator.lemmas_of(form.text), *related.get(form.text, [])]
            for form in phrase
        ]
        rows = [[fold(text).strip()]] * file.language(lang).is_unspaced + _likeliest_rows(choices)
        # A label leaves out the article that running text has: `insert row`, `insert a row`.
        rows += [
            [*row[:gap], article, *row[gap:]] for article in articles for row in rows[:4] for gap in range(1, len(row))
        ]
        readings[text] = [lemmas for lemmas in dict.fromkeys(" ".join(row) for row in rows) if lemmas.strip()]
    return readings


def _trimmed(phrase: list[Form]) -> list[Form]:
    """Without the articles, particles and punctuation at its ends, which no phrase of the corpus has either."""
    while phrase and phrase[-1].role in ("glue", "break"):
        phrase = phrase[:-1]
    while phrase and phrase[0].role in ("glue", "break") and phrase[0].tag != "ADP":
        phrase = phrase[1:]
    return phrase


def _likeliest_rows(choices: list[list[str]]) -> list[list[str]]:
    """Ways to take one lemma for each word, those that stray least from the first choices first."""
    rows: list[tuple[int, list[str]]] = [(0, [])]
    for lemmas in choices:
        longer = [(cost + n, [*row, lemma]) for cost, row in rows for n, lemma in enumerate(dict.fromkeys(lemmas))]
        rows = sorted(longer, key=lambda row: row[0])[:_MOST_READINGS]
    return [row for _, row in rows if row]
