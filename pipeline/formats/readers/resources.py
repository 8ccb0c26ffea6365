"""The texts of one language's locale file, by key."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import Element

from termhouse.formats.readers import limits
from termhouse.formats.readers.decoding import lines, without_surrogates
from termhouse.formats.readers.icu import singular
from termhouse.formats.readers.inputs import Input
from termhouse.formats.readers.model import PLACEHOLDER, ReadOptions
from termhouse.formats.readers.names import languages_in_keys
from termhouse.formats.readers.trees import Key, parse_json, parse_yaml, texts_by_key
from termhouse.formats.readers.xmlstream import read_records
from termhouse.languages.codes import known_tag

_APPLE_GAP = r"(?:\s++|//(?:\\\n|[^\n])*+|/\*.*?\*/)*+"
_APPLE_TEXT = r'"(?:[^"\\]++|\\.)*+"|[\w.$:-]++'
_APPLE_ENTRY = re.compile(rf"({_APPLE_TEXT}){_APPLE_GAP}(?:={_APPLE_GAP}({_APPLE_TEXT}){_APPLE_GAP})?;", re.DOTALL)
_APPLE_BLANK = re.compile(_APPLE_GAP, re.DOTALL)
_ESCAPE = re.compile(r"\\(?:[uU]([0-9a-fA-F]{4})|(.))", re.DOTALL)
_ESCAPED = {"n": "\n", "r": "\n", "t": " "}


def read_texts(file: Input, kind: str, options: ReadOptions, language: str | None) -> dict[Key, str]:
    """`kind` is the file's format, and its `language` tells a legacy code page."""
    if kind == "android":
        return dict(_android(file, options))
    if kind == "resx":
        return dict(_resx(file, options))
    # Java wrote its properties in Latin-1, so that is the code page of a language that has no other.
    is_latin = kind == "properties" and not (language and options.languages([language])[0].facts["code_page"])
    text = whole_text(file, options, language, "iso-8859-1" if is_latin else "")
    if kind == "properties":
        return _properties(file, text)
    if kind == "strings":
        return dict(_apple(file, text))
    tree = (parse_yaml if kind == "yaml" else parse_json)(file, text) if text.strip() else {}
    return texts_by_key(file, _below_language(tree), len(text))


def whole_text(file: Input, options: ReadOptions, language: str | None = None, declared: str = "") -> str:
    """The text of a file that cannot be parsed a piece at a time."""
    languages = options.languages([language] if language else options.pair or languages_in_keys(file))
    found, size = [], 0
    for line in lines(file, options.encoding, languages, declared):
        found.append(line)
        size += len(line) + 1
        if size > limits.LARGEST_WHOLE_FILE:
            raise file.error(f"the file is longer than {limits.LARGEST_WHOLE_FILE:,} characters; split it")
    return "\n".join(found)


def _below_language(tree: Any) -> Any:
    """Rails puts a whole file under its language."""
    if isinstance(tree, dict) and len(tree) == 1:
        [(name, inner)] = tree.items()
        if isinstance(inner, dict) and known_tag(name[:20]):
            return inner
    return tree


def _properties(file: Input, text: str) -> dict[Key, str]:
    import javaproperties

    try:
        found = javaproperties.loads(text)
    except ValueError as error:
        raise file.error(f"this is not a valid properties file ({error})") from error
    # MessageFormat wants an apostrophe written twice.
    return {(key,): re.sub(r"(?<=\w)''", "'", without_surrogates(value)) for key, value in found.items()}


def _apple(file: Input, text: str) -> Iterator[tuple[Key, str]]:
    at = 0
    while (blank := _APPLE_BLANK.match(text, at)) and blank.end() < len(text):
        if not (entry := _APPLE_ENTRY.match(text, blank.end())):
            raise file.error('this is not "key" = "text" and a semicolon', text.count("\n", 0, blank.end()) + 1)
        key, value = (_unescaped(part[1:-1] if part[0] == '"' else part) for part in (entry[1], entry[2] or entry[1]))
        yield (key,), value
        at = entry.end()


def _unescaped(text: str) -> str:
    if "\\" not in text:
        return text
    text = _ESCAPE.sub(lambda code: chr(int(code[1], 16)) if code[1] else _ESCAPED.get(code[2], code[2]), text)
    # Two escapes may be the halves of one character.
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _android(file: Input, options: ReadOptions) -> Iterator[tuple[Key, str]]:
    for element, _ in read_records(file, options, {"resources"}, {"string", "plurals", "string-array"}):
        if element.get("translatable") == "false":
            continue
        key = (element.tag, element.get("name", ""), element.get("product", ""))
        items = element.findall("item")
        if element.tag == "string":
            yield key, _android_text(element)
        elif element.tag == "plurals" and items:
            yield key, _android_text(singular({item.get("quantity", ""): item for item in items}))
        else:
            # An array of another length has its items in other places.
            yield from (((*key, f"{at} of {len(items)}"), _android_text(item)) for at, item in enumerate(items))


def _android_text(element: Element) -> str:
    for child in element.iter("br"):
        child.text = "\\n"
    for child in element.iter("g"):
        # <xliff:g> holds what must not be translated.
        if child.text and not child.text.lstrip().startswith(("%", "{")):
            child.text = PLACEHOLDER
    text = " ".join(re.split(r"[ \t\n]+", "".join(element.itertext()))).strip(" ")
    if re.fullmatch(r"[@?][\w:.+]+/[\w.]+", text):
        return ""
    return _unescaped(re.sub(r'(\\.)|"|\\$', lambda found: found[1] or "", text))


def _resx(file: Input, options: ReadOptions) -> Iterator[tuple[Key, str]]:
    for element, _ in read_records(file, options, {"root"}, {"data"}):
        name = element.get("name", "")
        # Forms keep their pictures, sizes and the names of their controls here too.
        is_text = not element.get("mimetype") and element.get("type", "System.String").startswith("System.String")
        if is_text and not name.startswith(">>"):
            yield (name,), element.findtext("value") or ""
