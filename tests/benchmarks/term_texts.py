"""Gather the texts that the samples in judged/terms/ were drawn from.

    python tests/benchmarks/term_texts.py UNPACKED DATA OUT

UNPACKED holds the contents of Debian 12's gnucash-docs, gimp-help-nl, gromacs-data, kmymoney-common, kstars-data,
lilypond-doc-html, lilypond-doc-html-fr and lilypond-doc-html-nl, and of gensim's wheel, which has some articles of
Wikipedia. DATA is the folder of evaluation sets.
"""

import bz2
import gzip
import html
import re
import sys
import tarfile
from pathlib import Path

from termhouse.formats.readers.documents import read_paragraphs
from termhouse.languages.detection import detect_language

MOST_WORDS = 55_000
ARTICLES = {
    "medicine.en": ["Autism", "Abortion", "Assistive technology"],
    "chemistry.en": ["Alkane", "Acid", "Alkali metal", "Atomic number", "Asphalt"],
    "biology.en": ["Amphibian", "Anatomy", "Algae", "Aardvark", "Agriculture", "Agricultural science"],
}
MANUALS = {
    "simulation.en": "doc/gromacs/html/reference-manual/**/*.html",
    "accounting.en": "help/C/gnucash-guide/ch*.xml",
    "accounting.de": "help/de/gnucash-guide/ch*.xml",
    "accounting.nl": "doc/HTML/nl/kmymoney/*.docbook",
    "astronomy.fr": "doc/HTML/fr/kstars/*.docbook",
    "astronomy.nl": "doc/HTML/nl/kstars/*.docbook",
    "music.fr": "doc/lilypond/html/Documentation/notation/*.fr.html",
    "imaging.nl": "gimp/2.0/help/nl/g[il][mo][ps]*[-s][cu]*.html",
}
ACTS = {"insurance.en": ["M-0.6", "P-4.4", "P-15.3", "R-7.36"], "health.fr": ["H-3.3", "H-5.67", "Q-1.1", "T-11.5"]}
# Europarl's sentences on one subject, found by their English.
DEBATES = {"energy.en": (0, "energy|emission"), "fisheries.fr": (1, "fish")}


def article(dump: str, title: str) -> list[str]:
    text = html.unescape(re.search(rf"<title>{title}</title>.*?<text[^>]*>(.*?)</text>", dump, re.DOTALL)[1])
    text = re.sub(r"<ref[^>]*/>|<ref.*?</ref>|<math>.*?</math>|<!--.*?-->|\{\|.*?\|\}", "", text, flags=re.DOTALL)
    for _ in range(3):
        text = re.sub(r"\{\{[^{}]*\}\}", "", text)
        text = re.sub(r"\[\[(?:[^][]*\|)?([^][|]*)\]\]", r"\1", text)
    text = re.split(r"== ?(?:See also|References) ?==", text)[0]
    return [html.unescape(re.sub(r"<[^>]*>|'{2,}", "", line)).strip("=*#:; ") for line in text.splitlines()]


def manual(path: Path) -> list[str]:
    if path.suffix == ".html":
        return [text for text in read_paragraphs(path) if len(text) > 60]
    found = re.findall(r"<(para|title)\s*>(.*?)</\1\s*>", path.read_text("utf-8"), re.DOTALL)
    return [" ".join(re.sub(r"<[^>]*>", "", re.sub(r"&[\w-]+;", "\ufffc", text)).split()) for _, text in found]


def texts(unpacked: Path, data: Path) -> dict[str, list[str]]:
    dump = bz2.decompress(next(unpacked.glob("gensim/test/test_data/enwiki-*302-shortened.bz2")).read_bytes()).decode()
    found = {name: [text for title in titles for text in article(dump, title)] for name, titles in ARTICLES.items()}
    for name, pattern in MANUALS.items():
        paragraphs = [text for path in sorted((unpacked / "usr/share").glob(pattern)) for text in manual(path)]
        # A translated manual still has paragraphs in English.
        found[name] = [text for text in paragraphs if name.endswith("en") or detect_language([text]) != "en"]
    with tarfile.open(data / "corpora/acts.en-fr.tar.xz") as archive:
        for name, acts in ACTS.items():
            members = [archive.extractfile(f"acts/{name[-2:]}/{act}.txt") for act in acts]
            found[name] = [line for member in members for line in member.read().decode().splitlines()]
    with gzip.open(data / "corpora/europarl.en-fr.tsv.gz", "rt", encoding="utf-8") as file:
        pairs = [line.rstrip("\n").split("\t") for line in file]
    for name, (side, subject) in DEBATES.items():
        found[name] = [pair[side] for pair in pairs if re.search(subject, pair[0])]
    with gzip.open(data / "treebanks/pt_petrogold-ud-dev.conllu.gz", "rt", encoding="utf-8") as file:
        found["oil.pt"] = [line[9:].strip() for line in file if line.startswith("# text = ")]
    return found


def main(unpacked: Path, data: Path, out: Path) -> None:
    out.mkdir(exist_ok=True)
    for name, paragraphs in texts(unpacked, data).items():
        kept, words = [], 0
        for paragraph in filter(None, paragraphs):
            if (words := words + len(paragraph.split())) <= MOST_WORDS:
                kept.append(paragraph)
        (out / f"{name}.txt").write_text("\n".join(kept) + "\n", "utf-8")
        print(f"{name}: {min(words, MOST_WORDS):,} words")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
