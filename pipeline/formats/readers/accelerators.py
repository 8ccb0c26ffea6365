"""The marks that give a menu item its keyboard shortcut, as in `&File`, `Sa_ve` and `파일(&F)`."""

from __future__ import annotations

import re

from termhouse.formats.readers.words import is_word

_CODE = re.compile(r"%\(\w++\)|\{[^{}]*+\}|[$%]\w++|\b\w++://\S++|(?<!\S)[^\s=@]*+[=@]\S*+|&\w++;")
_LONGEST_LABEL = 300
# The letters before the mark, and those after it.
_Marked = re.Match[str]


def without_accelerators(source: str, target: str, languages: tuple[str, str], interface: bool) -> tuple[str, str]:
    """It takes both sides to tell `pre&view` from `R&D`, and `La_yout` from `file_name`."""
    texts = [source, target]
    for marker in "&_~":
        if marker not in texts[0] and marker not in texts[1]:
            continue
        bare = [re.sub(f" ?[(（]{marker}[A-Za-z0-9][)）]", "", text) for text in texts]
        bracketed, texts = bare != texts, bare
        found = [_marked_word(text, marker) for text in texts]
        if not any(found) or not (bracketed or _are_shortcuts(found, texts, languages, marker, interface)):
            continue
        for side, word in enumerate(found):
            if word and (bracketed or not _is_name(word, texts[1 - side])):
                texts[side] = texts[side][: word.end(1)] + texts[side][word.start(2) :]
            if marker == "&":
                texts[side] = texts[side].replace(" && ", " & ")
    return texts[0], texts[1]


def _are_shortcuts(
    found: list[_Marked | None], texts: list[str], languages: tuple[str, str], marker: str, interface: bool
) -> bool:
    words = [
        (word, language)
        for word, other, language in zip(found, texts[::-1], languages, strict=True)
        if word and not _is_name(word, other)
    ]
    if leading := [word for word, _ in words if not word[1]]:
        # `_blank` and `~user` are names, which a translation leaves alone.
        translated = len(words) == 2 and words[0][0][0] != words[1][0][0]
        return interface or marker == "&" or translated or leading[0][2].istitle()
    if not words or (interface and marker != "_"):
        return bool(words)
    if marker == "_" and all(_are_two_words(word, language) for word, language in words):
        return False
    whole = [is_word(word[1] + word[2], language) for word, language in words]
    if len(words) == 1:
        return marker != "_" and bool(whole[0])
    return marker != "_" or any(whole) or (interface and words[0][0][1].istitle())


def _is_name(word: _Marked, other_side: str) -> bool:
    """A mark inside a word belongs to it in R&D and Black&Decker, and wherever the translation keeps the word."""
    return bool(word[1]) and (word[2][0].isupper() or word[0] in other_side)


def _are_two_words(word: _Marked, language: str) -> bool:
    halves = word[1], word[2]
    if all(len(half) > 3 and is_word(half, language) for half in halves):
        return True
    return word[0].islower() and not is_word("".join(halves), language)


def _marked_word(text: str, marker: str) -> _Marked | None:
    """The word that holds the marker, if there is just one: a message has one accelerator at most."""
    if marker not in text or len(text) > _LONGEST_LABEL:
        return None
    masked = _CODE.sub(lambda code: " " * len(code[0]), text).replace(marker * 2, "  ")
    if len(re.findall(rf"{marker}\w|\w{marker}", masked)) != 1:
        return None
    return re.search(rf"(?<![^\W_])([^\W_]*+){marker}([^\W\d_]++)(?!\.[a-z]|\d\d|\(\))", masked)
