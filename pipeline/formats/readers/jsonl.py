"""JSON Lines: an object or an array a line. Nested objects, as in `{"translation": {"en": ...}}`, are flattened."""

from __future__ import annotations

import json
from collections.abc import Iterator
from itertools import chain

from termhouse.formats.readers import limits
from termhouse.formats.readers.decoding import lines, without_surrogates
from termhouse.formats.readers.inputs import Input
from termhouse.formats.readers.model import ReadOptions, Unit
from termhouse.formats.readers.names import languages_in_keys
from termhouse.formats.readers.tables import keyed_units


def read_units(file: Input, options: ReadOptions) -> Iterator[Unit]:
    """A unit a line. A first pass collects the keys, since any line may bring a new language."""
    keys: dict[str, str] = {}
    for number, record in read_objects(file, options):
        keys |= record
        if len(keys) > limits.MOST_TEXTS:
            raise file.error(f"the objects have more than {limits.MOST_TEXTS:,} different keys", number)
    rows = ((number, [record.get(key, "") for key in keys]) for number, record in read_objects(file, options))
    return keyed_units(file, list(keys), rows, options)


def read_objects(file: Input, options: ReadOptions) -> Iterator[tuple[int, dict[str, str]]]:
    languages = options.languages(options.pair or languages_in_keys(file))
    for number, line in enumerate(lines(file, options.encoding, languages), 1):
        if not line.strip():
            continue
        try:
            value = json.loads(line.lstrip("\ufeff"), strict=False)
        except RecursionError as error:
            raise file.error("the JSON is nested too deeply", number) from error
        except ValueError as error:
            cause = getattr(error, "msg", "a number is too long")
            raise file.error(f"this is not one JSON value on one line ({cause})", number) from error
        if isinstance(value, list):
            value = {str(place): item for place, item in enumerate(value, 1)}
        if not isinstance(value, dict):
            raise file.error("the line holds neither an object nor an array", number)
        nested = chain.from_iterable(item.items() for item in value.values() if isinstance(item, dict))
        yield (
            number,
            {
                without_surrogates(key): "" if item is None else without_surrogates(str(item))
                for key, item in chain(value.items(), nested)
                if not isinstance(item, dict | list)
            },
        )
