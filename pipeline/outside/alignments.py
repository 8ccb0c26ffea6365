"""Reading word alignments made by other tools, and finding their tokens in the original text.

GIZA++ and MGIZA write A3 files: three lines a sentence pair, the target on the second and the source, with its links,
on the third. Pharaoh files (eflomal, fast_align, Moses) hold a line of `0-0 1-2` for each pair, source first, which
may follow `source ||| target |||`. Links marked as merely possible (`1?2`, `1p2`) are left out. Either kind may be
compressed. An aligner that ran the other way round needs `flipped()`.
"""

from __future__ import annotations

import html
import re
import unicodedata
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from functools import lru_cache
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from termhouse.base.text import fold
from termhouse.errors import TermhouseError
from termhouse.formats.readers import read_lines

_A3_HEADER = re.compile(r"# Sentence pair \((\d+)\)")
_A3_WORD = re.compile(r"([^ \t]+) \(\{([\d ]*)\}\)(?: +|$)")
_PHARAOH_LINK = re.compile(r"(\d+)([-?p])(\d+)")
# Moses marks a split hyphen as @-@; subword tools mark a split word with @@ or ▁.
_SPLIT_MARKS = re.compile(r"^@(?=.@$)|(?<=^@.)@$|(?<=.)@@$|^▁")
_QUOTES = str.maketrans("“”„«»", '"""""')


class SentenceLinks(NamedTuple):
    """The word links of one sentence pair. Tokens are None when the file does not hold them."""

    number: int  # the pair's line in the aligned corpus, from 1
    links: list[tuple[int, int]]  # (source token, target token), from 0, sorted
    source_tokens: list[str] | None = None
    target_tokens: list[str] | None = None

    def flipped(self) -> SentenceLinks:
        """The same links with source and target exchanged."""
        links = sorted((target, source) for source, target in self.links)
        return SentenceLinks(self.number, links, self.target_tokens, self.source_tokens)


def read_alignments(path: Path) -> Iterator[SentenceLinks]:
    """Stream an A3 or Pharaoh file; its first line tells which."""
    lines = enumerate(read_lines(path), start=1)
    first = list(islice(lines, 1))
    read = _read_a3 if first and _A3_HEADER.match(first[0][1]) else _read_pharaoh
    return read(path, chain(first, lines))


def token_offsets(tokens: Sequence[str], text: str) -> list[tuple[int, int] | None]:
    """The start and end of each token in the text that it was cut from, or None where the text lacks it.

    Case, accents, Unicode form, the style of quotes, Moses escapes and subword marks may differ between the two.
    """
    pieces = ["".join(map(_plain, html.unescape(_SPLIT_MARKS.sub("", token)))) for token in tokens]
    origins = [place for place, character in enumerate(text) for _ in _plain(character)]
    wanted, written = "".join(pieces), "".join(map(_plain, text))
    if wanted == written:
        found = dict(enumerate(origins))
    else:
        blocks = SequenceMatcher(None, wanted, written, autojunk=False).get_matching_blocks()
        found = {block.a + step: origins[block.b + step] for block in blocks for step in range(block.size)}
    offsets: list[tuple[int, int] | None] = []
    start = 0
    for piece in pieces:
        places = [found[place] for place in range(start, start + len(piece)) if place in found]
        start += len(piece)
        if 2 * len(places) <= len(piece) or places[-1] - places[0] > 2 * len(piece):
            offsets.append(None)
            continue
        end = places[-1] + 1
        while end < len(text) and unicodedata.combining(text[end]):
            end += 1
        offsets.append((places[0], end))
    return offsets


@lru_cache(maxsize=1 << 14)
def _plain(character: str) -> str:
    parts = unicodedata.normalize("NFKD", fold(character).translate(_QUOTES))
    return "".join(part for part in parts if not part.isspace() and not unicodedata.combining(part))


def _read_a3(path: Path, lines: Iterator[tuple[int, str]]) -> Iterator[SentenceLinks]:
    for place, line in lines:
        if not line.strip():
            continue
        header, body = _A3_HEADER.match(line), [text for _, text in islice(lines, 2)]
        if not header or len(body) < 2:
            raise TermhouseError(f"{path}, line {place}: expected '# Sentence pair' and its two lines, as in A3 files.")
        words = _A3_WORD.findall(body[1])
        if not body[1].startswith("NULL ({") or _A3_WORD.sub("", body[1]).strip():
            raise TermhouseError(
                f"{path}, line {place + 2}: expected words with links, as in 'NULL ({{ }}) a ({{ 1 }})'."
            )
        links = {(source, int(target) - 1) for source, (_, to) in enumerate(words[1:]) for target in to.split()}
        sentence = SentenceLinks(int(header[1]), sorted(links), [word for word, _ in words[1:]], _tokens(body[0]))
        yield _checked(sentence, path, place + 2)


def _read_pharaoh(path: Path, lines: Iterator[tuple[int, str]]) -> Iterator[SentenceLinks]:
    for place, line in lines:
        fields = line.split("|||")
        links = set()
        for written in fields[2 if len(fields) > 2 else 0].split():
            if not (link := _PHARAOH_LINK.fullmatch(written)):
                raise TermhouseError(f"{path}, line {place}: {written[:40]!r} is not a link such as 0-1.")
            if link[2] == "-":
                links.add((int(link[1]), int(link[3])))
        tokens = [_tokens(side) for side in fields[:2]] if len(fields) > 2 else []
        yield _checked(SentenceLinks(place, sorted(links), *tokens), path, place)


def _tokens(line: str) -> list[str]:
    # Aligners split on ASCII blanks only, so a no-break space stays inside its token.
    return re.findall(r"[^ \t]+", line)


def _checked(sentence: SentenceLinks, path: Path, place: int) -> SentenceLinks:
    if sentence.source_tokens is not None and sentence.target_tokens is not None:
        for source, target in sentence.links:
            if source >= len(sentence.source_tokens) or not 0 <= target < len(sentence.target_tokens):
                raise TermhouseError(f"{path}, line {place}: a link points outside its sentence.")
    return sentence
