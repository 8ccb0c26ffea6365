"""How many marked terms `extract` finds, beside plain frequency and C-value, and how many more a review finds if it
teaches the order.

    python tests/benchmarks/terms.py DATA

DATA has NAME.LANG.txt.gz, and NAME.LANG.terms.tsv with a term and its kind on each line. Terms match by their lemmas.
The kind `Named_Entity` counts for neither side. The two baselines rank the same nouns and noun phrases, and their
lists are cut to the length of ours.
"""

import gzip
import math
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

from termhouse.engine.templates import Templates
from termhouse.evaluation.fitting.labelled import match_keys
from termhouse.extracting.mining import mined, settings_in
from termhouse.extracting.texts import read_text
from termhouse.formats.readers import ReadOptions
from termhouse.languages import load_language
from termhouse.progress import Progress

REVIEWED, SCREEN = 500, 25
TRAITS = "lang, phrase_id, strength, traits"


class Gold:
    def __init__(self, path, lang, candidates):
        rows = [line.split("\t") for line in path.read_text("utf-8").splitlines()]
        keys = match_keys([term for term, _ in rows], load_language(lang))
        self.terms = {key for key, (_, kind) in zip(keys, rows, strict=True) if kind != "Named_Entity"}
        self.names = set(keys) - self.terms
        self.key = dict(zip(candidates, match_keys(candidates, load_language(lang)), strict=True))

    def hits(self, found):
        return [key in self.terms for key in dict.fromkeys(map(self.key.get, found)) if key not in self.names]

    def figures(self, hits):
        return [sum(hits[:100]), 200 * sum(hits) / (len(hits) + len(self.terms))]


def baselines(connection):
    rows = connection.sql("select term, word_ids, frequency from term_evidence where is_noun_phrase").fetchall()
    longer = defaultdict(list)
    for _, words, frequency in rows:
        for part in {tuple(words[start:end]) for end in range(len(words) + 1) for start in range(end)} - {tuple(words)}:
            longer[part].append(frequency)

    def c_value(row):
        holders = longer[tuple(row[1])]
        return math.log2(len(row[1]) + 0.1) * (row[2] - sum(holders) / max(len(holders), 1))

    return [
        [term for term, *_ in sorted(rows, key=lambda row: (-measure(row), row[0]))]
        for measure in (lambda row: row[2], c_value)
    ]


def listed(connection, top, least):
    rows = connection.sql(Templates().query("extracted", top=top, min_term_chance=least))
    return rows.select("term, phrase_id").fetchall()


def review(connection, gold, least):
    """The terms among the first rows, if each screen is put in order by the verdicts on those before it."""
    seen = {}
    while len(gold.hits(seen.values())) < REVIEWED:
        rows = [row for row in listed(connection, len(seen) + SCREEN, least) if row[1] not in seen][:SCREEN]
        for term, phrase_id in rows:
            seen[phrase_id] = term
            connection.execute(
                f"insert into labels select {TRAITS}, ? from document_terms where phrase_id = ?",
                [gold.key[term] in gold.terms, phrase_id],
            )
    return sum(gold.hits(seen.values())[:REVIEWED])


def measured(path, folder):
    name, lang, *_ = path.name.split(".")
    (folder / "text.txt").write_bytes(gzip.decompress(path.read_bytes()))
    least = settings_in(folder).values["extract"]["min_term_chance"]
    with mined(
        read_text([str(folder / "text.txt")], lang, ReadOptions(), Progress()), folder, Progress()
    ) as connection:
        connection.execute(
            f"create table labels as select {TRAITS}, true as is_term from document_terms limit 0;"
            "create view reviewed as select * exclude (is_term) from labels"
        )
        candidates = connection.sql("select term from document_terms union select term from term_evidence").fetchall()
        gold = Gold(path.with_name(f"{name}.{lang}.terms.tsv"), lang, [term for (term,) in candidates])
        ours = gold.hits(term for term, _ in listed(connection, None, least))
        others = [gold.hits(found)[: len(ours)] for found in baselines(connection)]
        untaught = sum(gold.hits(term for term, _ in listed(connection, 2 * REVIEWED, least))[:REVIEWED])
        figures = [figure for hits in (ours, *others) for figure in gold.figures(hits)]
        return [*figures, untaught, review(connection, gold, least)]


def main(data):
    print("text\tP@100\tF1\tfrequency P@100\tF1\tC-value P@100\tF1\tterms in 500 rows\twith learning")
    rows = []
    for path in sorted(data.glob("*.txt.gz")):
        with tempfile.TemporaryDirectory() as folder:
            rows.append(measured(path, Path(folder)))
        print(path.name.removesuffix(".txt.gz"), *(f"{figure:.1f}" for figure in rows[-1]), sep="\t", flush=True)
    print("mean", *(f"{sum(column) / len(rows):.1f}" for column in zip(*rows, strict=True)), sep="\t")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
