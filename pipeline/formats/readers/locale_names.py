"""Which files are the same file in several languages, as their paths show: `fr.json`, `values-fr/`, `fr.lproj/`."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable
from pathlib import PurePath

from termhouse.formats.readers.inputs import Input
from termhouse.languages.codes import known_tag, parse_label, parse_tag

# The language of a file whose path names none, such as `values/strings.xml`.
UNSTATED = ""
Family = dict[str, Input]
_TAG = r"[a-zA-Z]{2}(?:[-_@](?:[A-Z][a-z]{3}|latin))?(?:[-_](?:[A-Za-z]{2}|\d{3}))?"
_DEPTH = 5
# Projects call the file or folder of their source language by these names.
_ORIGINALS = ("base", "default", "root", "source")


def families(files: Iterable[Input]) -> list[Family]:
    """Files by language. Where a path could name two, as `fr/it.json` does, the one with more relatives counts."""
    readings = {file: _readings(file.name) for file in files}
    held: defaultdict[PurePath, set[str]] = defaultdict(set)
    for found in readings.values():
        for key, language in found:
            held[key].add(language)
    chosen: defaultdict[object, Family] = defaultdict(dict)
    for file, found in readings.items():
        key, language = max(found, key=lambda reading: len(held[reading[0]]))
        chosen[file if language in chosen.get(key, ()) else key][language] = file
    return list(chosen.values())


def language_in_path(path: PurePath) -> str | None:
    """The language in a file's name, or else in that of the folder that holds it."""
    folder = path.parent.parent if path.parent.name == "LC_MESSAGES" else path.parent
    found = [*_in_stem(path.stem, path.suffix), *_in_folder(folder.name, path.parent.name == "LC_MESSAGES")]
    return next((language for _, language in found if language), None)


def _readings(path: PurePath) -> list[tuple[PurePath, str]]:
    """Each language that a path may name, with what the path would be without it."""
    folders = path.parent.parts
    places = [
        (place, rest, language)
        for place in reversed(range(max(0, len(folders) - _DEPTH), len(folders)))
        for rest, language in _in_folder(folders[place], "LC_MESSAGES" in folders[place + 1 : place + 2])
    ]
    # Some subtitles come as SRT and some as VTT, and YAML has two extensions.
    suffix = {".vtt": ".srt", ".yaml": ".yml", ".xliff": ".xlf"}.get(path.suffix.lower(), path.suffix.lower())
    places += [(len(folders), rest, language) for rest, language in _in_stem(path.stem, suffix)]
    readings = []
    for language in dict.fromkeys(language for _, _, language in places):
        parts = [*folders, path.stem]
        for place, rest, found in places:
            parts[place] = rest if found == language else parts[place]
        readings.append((PurePath(*parts[:-1], f"{parts[-1]}{suffix}|"), language))
    return [*readings, (PurePath(*folders, f"{path.stem}{suffix}|"), UNSTATED)]


def _in_folder(name: str, is_sure: bool) -> list[tuple[str, str]]:
    if name.lower() in _ORIGINALS:
        return [("", UNSTATED)]
    if android := re.fullmatch(r"values-(?:b\+([\w+]+)|([a-z]{2,3})(?:-r([A-Z]{2}))?)", name):
        tag = "-".join(filter(None, android.groups())).replace("+", "-")
        # Android keeps the old codes of Hebrew and Indonesian, and `values-car` is for cars.
        tag = re.sub(r"^(iw|in)\b", lambda old: {"iw": "he", "in": "id"}[old[0]], tag)
        rest, code = "values", None if tag in ("car", "hdr") else parse_tag(tag)
    elif name.endswith(".lproj"):
        stem = name.removesuffix(".lproj")
        rest, code = "Base.lproj", parse_tag(stem) or parse_label(stem)
    else:
        rest, code = "", parse_tag(name) if is_sure else known_tag(name) or _named(name)
    return [(rest, code)] if code else []


def _named(name: str) -> str | None:
    """`French`, or the code of a language that has no shorter one. `cat` and `may` are not taken for codes."""
    code = parse_label(name)
    return code if len(name) > 4 or code == name else None


def _in_stem(stem: str, suffix: str) -> list[tuple[str, str]]:
    if stem.lower() in _ORIGINALS:
        return [("", UNSTATED)]
    found = []
    for gap in re.finditer(r"^|[._ -]", stem):
        tail = stem[gap.end() :]
        # Subtitles are also named `film.eng.srt` and `film.French.srt`.
        named = parse_label(tail) if suffix == ".srt" else None if gap[0] else _named(tail)
        code = known_tag(tail) if re.fullmatch(_TAG, tail) else named
        if code:
            found.append((stem[: gap.start()], code))
    if not found and (start := re.match(rf"({_TAG})[._](.+)", stem)) and (code := known_tag(start[1])):
        found.append((start[2], code))
    return found[:1]
