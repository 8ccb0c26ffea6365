"""From the files that a user names to the sentences of one language."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from termhouse.base.wording import counted
from termhouse.errors import TermhouseError
from termhouse.formats.readers.model import UNKNOWN, ReadOptions, listed, reason_in
from termhouse.formats.readers.originals import Side, is_readable, read_sides
from termhouse.formats.readers.walking import expand
from termhouse.ingest.chunks import LONGEST_SEGMENT
from termhouse.ingest.sentence_alignment.sentences import split_sentences
from termhouse.languages.codes import base_language, fold, language_name, parse_tag
from termhouse.languages.detection import detect_language
from termhouse.progress import Progress


class Text(NamedTuple):
    lang: str
    sentences: list[str]
    files: list[Path]


class _File(NamedTuple):
    path: Path
    is_named: bool
    sides: list[Side]


def read_text(paths: Sequence[str], lang: str | None, options: ReadOptions, progress: Progress) -> Text:
    """With no `lang`, the language is that of most of the source text. Files in another are left out, and named."""
    if not paths:
        raise TermhouseError("Name the files whose terms you want.")
    if lang is not None and not parse_tag(lang):
        raise TermhouseError(f'"{lang}" is not a language code, such as fr or pt-BR.')
    given = fold(parse_tag(lang) or "") if lang else None
    files, left_out = list(_files(paths, given, options)), options.report.left_out
    if not files:
        raise TermhouseError(f"There is no text in {', '.join(paths)}.{listed(left_out)}")
    # What the user says of one document is believed, so its language need not be found.
    files = [file if given and file.is_named and len(file.sides) == 1 else _detected(file) for file in files]
    code = given or _commonest_language(files)
    paragraphs = []
    for file in files:
        own = [side for side in file.sides if side.lang and base_language(side.lang) == base_language(code)]
        if sides := own or [side for side in file.sides if not side.lang]:
            paragraphs += [text for side in sides for text in side.texts]
        else:
            left_out.append((str(file.path), f"in {language_name(file.sides[0].lang or '')}"))
    if not paragraphs:
        raise TermhouseError(f"There is no {language_name(code)} text in {', '.join(paths)}.{listed(left_out)}")
    if left_out:
        progress.warn(f"Left out {counted(len(set(left_out)), 'file')}:{listed(left_out)}")
    language = options.languages([code])[0]
    sentences = [part for text in paragraphs for sentence in split_sentences(text, language) for part in _cut(sentence)]
    return Text(code, sentences, [file.path for file in files])


def _files(paths: Sequence[str], lang: str | None, options: ReadOptions) -> Iterator[_File]:
    """A file that was named must have text. One that was found in a folder is passed over if it has none."""
    found = dict(entry for given in paths for entry in expand(given, Path.cwd(), options.report))
    for path, is_named in found.items():
        try:
            if not is_named and not is_readable(path):
                raise TermhouseError(UNKNOWN)
            if not (sides := read_sides(path, lang, options)):
                raise TermhouseError(f"{path} {'holds no text' if path.stat().st_size else 'is empty'}.")
        except TermhouseError as error:
            if is_named:
                raise
            options.report.left_out.append((str(path), reason_in(str(error), str(path))))
        else:
            yield _File(path, is_named, sides)


def _detected(file: _File) -> _File:
    return file._replace(sides=[side._replace(lang=side.lang or detect_language(side.texts)) for side in file.sides])


def _commonest_language(files: Sequence[_File]) -> str:
    sizes: Counter[str] = Counter()
    for file in files:
        lengths = [sum(map(len, side.texts)) for side in file.sides]
        # A table may start with a column of keys.
        for side, length in zip(file.sides, lengths, strict=True):
            if side.lang and length > max(lengths) / 3:
                sizes[side.lang] += length
                break
    if not sizes:
        raise TermhouseError(f"Cannot tell the language of {files[0].path}: give it, as in --lang en.")
    return sizes.most_common(1)[0][0]


def _cut(sentence: str) -> Iterator[str]:
    """A text with no full stops may be longer than a segment can be."""
    while len(sentence) > LONGEST_SEGMENT:
        end = sentence.rfind(" ", 0, LONGEST_SEGMENT) + 1 or LONGEST_SEGMENT
        yield sentence[:end]
        sentence = sentence[end:]
    yield sentence
