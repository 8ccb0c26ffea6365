"""Locale files, whose texts are joined by key: two files of a language each, or one that holds several."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from termhouse.formats.readers import catalogues, xliff
from termhouse.formats.readers.headers import language_of, role_of
from termhouse.formats.readers.icu import singular
from termhouse.formats.readers.inputs import Input
from termhouse.formats.readers.locale_names import language_in_path
from termhouse.formats.readers.model import UNAPPROVED, NoPairsError, ReadOptions, Unit
from termhouse.formats.readers.registry import format_of
from termhouse.formats.readers.resources import read_texts, whole_text
from termhouse.formats.readers.tables import keyed_units
from termhouse.formats.readers.trees import Key, parse_json, texts_by_key
from termhouse.formats.readers.words import USUAL_SOURCE
from termhouse.languages.codes import fold, known_tag, parse_tag

# A text, and the reason to skip it.
_Message = tuple[str, str]


def join_by_key(files: Sequence[Input], languages: tuple[str, ...], options: ReadOptions) -> Iterator[Unit]:
    """A unit for each key of either file, in the order of the first."""
    first, second = (_messages(file, code, options) for file, code in zip(files, languages, strict=True))
    if first and second and first.keys().isdisjoint(second):
        raise NoPairsError(f"{files[0].label} and {files[1].label} have no key in common.")
    for number, key in enumerate(first | second, 1):
        (source, doubt), (target, reason) = first.get(key, ("", "")), second.get(key, ("", ""))
        yield Unit(number, languages, (source, target), reason or doubt)


def read_units(file: Input, options: ReadOptions) -> Iterator[Unit]:
    """A file alone gives pairs if it holds several languages, or if its keys are the source texts."""
    kind, language = format_of(file, options), language_in_path(file.name)
    if kind == "xcstrings":
        return _string_catalogue(file, options)
    texts = read_texts(file, kind, options, language)
    for level in (0, -1):
        names = list(dict.fromkeys(key[level] for key in texts if len(key) > 1))
        if _name_columns(names, level):
            rows: dict[Key, dict[str, str]] = {}
            for key, text in texts.items():
                rows.setdefault(key[1:] if level == 0 else key[:-1], {})[key[level] if key else ""] = text
            cells = ([row.get(name, "") for name in names] for row in rows.values())
            return keyed_units(file, names, enumerate(cells, 1), options)
    sentences = [(key[0], text) for key, text in texts.items() if len(key) == 1]
    if language and 2 * sum(" " in key for key, _ in sentences) > len(texts):
        others = [code for code in options.pair or () if fold(code) != fold(language)]
        if fold(source := others[0] if len(others) == 1 else USUAL_SOURCE) != fold(language):
            return (Unit(number, (source, language), pair) for number, pair in enumerate(sentences, 1))
    if not texts:
        return iter(())
    raise NoPairsError(
        f"{file.label} holds one language only; add it with its translation, named as in en.json and fr.json."
    )


def _name_columns(names: list[str], level: int) -> bool:
    """Whether the keys at one level are languages, or `source` and `target`, with few others."""
    if len(names) > 300:
        return False
    languages = [name for name in names if known_tag(name[:20]) or (level and language_of(name))]
    has_sides = bool(level) and {"source", "target"} <= set(map(role_of, names)) and len(names) < 10
    return has_sides or (len(set(languages) - {"id", "no"}) > 1 and len(languages) >= 0.4 * len(names))


def _messages(file: Input, language: str, options: ReadOptions) -> dict[Key, _Message]:
    kind = format_of(file, options)
    if kind in ("po", "mo"):
        return catalogues.messages_by_key(file, language, options)
    if kind == "xliff":
        return xliff.messages_by_key(file, options)
    return {key: (text, "") for key, text in read_texts(file, kind, options, language).items()}


def _string_catalogue(file: Input, options: ReadOptions) -> Iterator[Unit]:
    """Xcode's catalogue has every language. A string with no text in the source language is its own key."""
    text = whole_text(file, options)
    if not text.strip():
        return
    tree = parse_json(file, text)
    source = parse_tag(str(_inside(tree).get("sourceLanguage", ""))[:20])
    if not source:
        raise file.error("this is not a string catalogue of Xcode's: it has no sourceLanguage")
    for number, (key, entry) in enumerate(_inside(_inside(tree).get("strings")).items(), 1):
        found = {
            code: _wording(texts_by_key(file, localisation, len(text)))
            for tag, localisation in _inside(_inside(entry).get("localizations")).items()
            if (code := parse_tag(tag[:20]))
        }
        original = found.pop(source, None) or _wording(texts_by_key(file, {"stringUnit": {"value": key}}, len(text)))
        is_stale = _inside(entry).get("extractionState") == "stale"
        approved = {code: wording for code, (wording, reason) in found.items() if not reason and not is_stale}
        yield Unit(number, (source, *approved), (original[0], *approved.values()))
        for code, (wording, _) in found.items():
            if code not in approved:
                yield Unit(number, (source, code), (original[0], wording), UNAPPROVED)


def _inside(value: Any) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}


def _wording(texts: dict[Key, str]) -> _Message:
    """Of a localisation's variations, the plain one, or else the one for a single thing."""
    units = {key[:-1]: text for key, text in texts.items() if key[-2:] == ("stringUnit", "value")}
    if not units:
        return "", ""
    chosen = min(units, key=len)
    chosen = singular({key[-2]: key for key in units if len(key) == len(chosen)}) if len(chosen) > 1 else chosen
    return units[chosen], UNAPPROVED if texts.get((*chosen, "state")) in ("new", "needs_review", "stale") else ""
