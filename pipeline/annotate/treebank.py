"""Words that another tool has tagged: reading CoNLL-U and vertical files, and laying the words over a text."""

from __future__ import annotations

import gzip
import unicodedata
import zlib
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from termhouse.annotate.model import WORD_TAGS
from termhouse.errors import TermhouseError

_UNIVERSAL = {"CCONJ": "CONJ", "SCONJ": "CONJ", "INTJ": "X", "SYM": "PUNCT", "PUNCT": "PUNCT"}
_CONLLU_COLUMNS = 10


class Word(NamedTuple):
    spelling: str
    lemma: str  # empty if unknown
    tag: str
    head: int = -1  # position among the same words
    start: int = 0  # known once the word is laid over a text

    @property
    def end(self) -> int:
        return self.start + len(self.spelling)


class Sentence(NamedTuple):
    text: str
    words: list[Word]


def universal_tag(tag: str, features: str, spelling: str) -> str:
    """Our tag for one of Universal Dependencies."""
    # English gerunds modify nouns. Those in -ndo do not.
    is_gerund = "VerbForm=Ger" in features and not spelling.endswith("ndo")
    if tag == "VERB" and ("VerbForm=Part" in features or is_gerund):
        return "PTCP"
    return tag if tag in WORD_TAGS else _UNIVERSAL.get(tag, "X")


def read_lines(path: Path) -> Iterator[tuple[int, str]]:
    number = 0
    try:
        with gzip.open(path) if path.suffix == ".gz" else path.open("rb") as file:
            for number, line in enumerate(file, 1):
                yield number, unicodedata.normalize("NFC", line.decode().rstrip("\r\n").removeprefix("\ufeff"))
    except UnicodeDecodeError as error:
        raise TermhouseError(f"{path}, line {number}: the text is not UTF-8, so convert the file first.") from error
    except (OSError, EOFError, zlib.error) as error:
        raise TermhouseError(f"Cannot read {path}: {getattr(error, 'strerror', None) or error}.") from error


def read_conllu(path: Path) -> Iterator[Sentence]:
    text = ""
    rows: list[list[str]] = []
    for number, line in read_lines(path):
        if line.startswith("#"):
            text = line.partition("=")[2].strip() if line.startswith(("# text =", "# text=")) else text
        elif line.strip():
            row = line.split("\t")
            if len(row) != _CONLLU_COLUMNS or not all(part.isdecimal() for part in row[0].replace(".", "-").split("-")):
                raise TermhouseError(f"{path}, line {number}: CoNLL-U needs a word number and nine more columns.")
            if "." not in row[0] and row[1].strip():
                rows.append(row)
        elif rows:
            yield _sentence(text, rows)
            text, rows = "", []
    if rows:
        yield _sentence(text, rows)


def _sentence(text: str, rows: list[list[str]]) -> Sentence:
    """The words as the text spells them: `don't` is two, but `du` is one, with the tag of its first part."""
    words: list[Word] = []
    heads: list[str] = []
    position: dict[str, int] = {}
    spelt = ""
    index = 0
    while index < len(rows):
        whole = rows[index]
        first, _, last = whole[0].partition("-")
        size = max(int(last.partition("-")[0]) - int(first) + 1, 0) if last else 0
        parts = rows[index + 1 : index + 1 + size] or [whole]
        index += 1 + size
        spelt += whole[1] + ("" if "SpaceAfter=No" in whole[9] else " ")
        is_split = "".join(part[1] for part in parts) == whole[1] and not whole[1].isalpha()
        for number, part in enumerate(parts):
            if is_split or number == 0:
                spelling = part[1] if is_split else whole[1]
                words.append(Word(spelling, part[2].strip("_"), universal_tag(part[3], part[5], part[1])))
                heads.append(part[6])
            position[part[0]] = len(words) - 1
    words = [word._replace(head=position.get(head, -1)) for word, head in zip(words, heads, strict=True)]
    return Sentence(text if squeezed(text) == squeezed(spelt) else spelt.rstrip(), words)


def squeezed(text: str) -> str:
    return "".join(text.split())


def lay_over(text: str, words: Sequence[Word]) -> list[Word]:
    """The words with their places in a text that has the same characters, white space aside."""
    offsets = [offset for offset, character in enumerate(text) if not character.isspace()]
    placed, used = [], 0
    for word in words:
        start = offsets[used]
        used += len(squeezed(word.spelling))
        placed.append(word._replace(spelling=text[start : offsets[used - 1] + 1], start=start))
    return placed


def join_hyphenated(text: str, words: Sequence[Word]) -> list[Word]:
    """Make one word of `long`, `-` and `term`, with the tag and head of the part that the others depend on."""
    groups: list[list[int]] = []
    for index, word in enumerate(words):
        # A hyphen with a letter on each side is a word of its own only where a tool has split a compound.
        if index and words[index - 1].end == word.start and _is_inner_hyphen(text, word, words[index - 1]):
            groups[-1].append(index)
        else:
            groups.append([index])
    position = {index: number for number, group in enumerate(groups) for index in group}
    joined = []
    for group in groups:
        parts = [words[index] for index in group]
        chief = next(part for part in [*reversed(parts), parts[-1]] if part.head not in group or part is parts[0])
        lemma = "".join(part.lemma or part.spelling for part in parts) if len(parts) > 1 else chief.lemma
        spelling = text[parts[0].start : parts[-1].end]
        joined.append(Word(spelling, lemma, chief.tag, position.get(chief.head, -1), parts[0].start))
    return joined


def _is_inner_hyphen(text: str, word: Word, previous: Word) -> bool:
    return any(
        part.spelling == "-"
        and part.start > 0
        and text[part.start - 1].isalnum()
        and text[part.end : part.end + 1].isalnum()
        for part in (word, previous)
    )
