"""JSON and YAML files as nested values, and the texts in them by key."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from typing import Any

from termhouse.formats.readers import limits
from termhouse.formats.readers.decoding import without_surrogates
from termhouse.formats.readers.inputs import Input

Key = tuple[str, ...]
# Editors allow comments in JSON, and a comma after the last item.
_LENIENCE = re.compile(r'("(?:[^"\\]++|\\.)*+"?)|//[^\n]*+|/\*.*?(?:\*/|\Z)|,(?=\s*+[\]}])', re.DOTALL)
# Where a message is an object, as in browser extensions and FormatJS, these hold its text and what is said about it.
_WORDINGS = ("message", "defaultMessage", "string", "translation", "other")
_ABOUT = {"description", "placeholders", "context", "developer_comment", "comment", "id", "hash", "meaning"}
_TOO_DEEP = f"values are nested more than {limits.DEEPEST_NESTING} deep"


def parse_json(file: Input, text: str) -> Any:
    try:
        return json.loads(_LENIENCE.sub(lambda found: found[1] or "\n" * found[0].count("\n"), text), strict=False)
    except RecursionError as error:
        raise file.error(_TOO_DEEP) from error
    except ValueError as error:
        cause = getattr(error, "msg", "a number is too long")
        raise file.error(f"this is not valid JSON ({cause})", getattr(error, "lineno", None)) from error


def parse_yaml(file: Input, text: str) -> Any:
    """Built from the parser's events, so that `no` stays a word, no tag runs code and an alias is never copied."""
    import yaml

    open_items: list[tuple[Any, list[Any]]] = [(None, [])]
    anchors: dict[str, Any] = {}
    value: Any
    try:
        for event in yaml.parse(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader)):
            if isinstance(event, yaml.CollectionStartEvent):
                if len(open_items) > limits.DEEPEST_NESTING:
                    raise file.error(_TOO_DEEP)
                open_items.append((event, []))
                continue
            if isinstance(event, yaml.CollectionEndEvent):
                start, items = open_items.pop()
                anchor, value = start.anchor, _mapping(items) if isinstance(event, yaml.MappingEndEvent) else items
            elif isinstance(event, yaml.ScalarEvent):
                is_null = not event.style and event.value in ("~", "null")
                anchor, value = event.anchor, None if is_null else event.value
            elif isinstance(event, yaml.AliasEvent):
                anchor, value = None, anchors.get(event.anchor or "")
            else:
                continue
            if anchor:
                anchors[anchor] = value
            open_items[-1][1].append(value)
    except (yaml.YAMLError, UnicodeError) as error:
        mark, cause = getattr(error, "problem_mark", None), getattr(error, "problem", None) or "a stray character"
        raise file.error(f"this is not valid YAML ({cause})", mark.line + 1 if mark else None) from error
    documents = open_items[0][1]
    return documents[0] if len(documents) == 1 else documents


def texts_by_key(file: Input, tree: Any, size: int) -> dict[Key, str]:
    """Every text, under the keys that lead to it. `size` is the file's, which bounds what aliases may repeat."""
    texts: dict[Key, str] = {}
    allowance = limits.FREE_REPETITION + 10 * size
    walking: list[tuple[Key, Iterator[tuple[str | None, Any]]]] = [((), iter([(None, tree)]))]
    while walking:
        path, children = walking[-1]
        for name, value in children:
            key = path if name is None else (*path, name)
            allowance -= 1 + (len(value) if isinstance(value, str | dict | list) else 0)
            if allowance < 0:
                raise file.error("its aliases expand to over ten times its size; write the texts out")
            if isinstance(value, str):
                texts[key] = without_surrogates(value)
            elif isinstance(value, dict | list):
                if len(walking) > limits.DEEPEST_NESTING:
                    raise file.error(_TOO_DEEP)
                walking.append((key, _children(value)))
                break
        else:
            walking.pop()
    return texts


def _mapping(items: list[Any]) -> dict[str, Any]:
    return {key: value for key, value in zip(items[::2], items[1::2], strict=False) if isinstance(key, str)}


def _children(value: dict[str, Any] | list[Any]) -> Iterator[tuple[str | None, Any]]:
    if isinstance(value, list):
        for place, item in enumerate(value):
            name = item.get("id", item.get("key")) if isinstance(item, dict) else None
            yield str(name if isinstance(name, str | int) else place), item
        return
    if "<<" in value:
        merged = value["<<"]
        yield from ((None, item) for item in (merged[::-1] if isinstance(merged, list) else [merged]))
    is_message = any(name in value for name in _WORDINGS) and len(value.keys() - _ABOUT - {"one"}) == 1
    for name, item in value.items():
        # ARB describes a message under its key with @ before it.
        if not name.startswith(("@", "$schema", "_comment", "<<")) and not (is_message and name in _ABOUT):
            yield name, item
