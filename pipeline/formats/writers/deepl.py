"""A DeepL glossary: `source<TAB>target`, with no header and each source once."""

from __future__ import annotations

import re
from typing import IO

from termhouse.formats.writers.table import Table

_LONGEST_TERM = 1024  # bytes
_CONTROLS = re.compile("[\0-\x1f\x7f-\x9f\u2028\u2029\ufeff\ud800-\udfff]+")


def write_deepl(stream: IO[bytes], table: Table) -> int:
    """The first translation of each source that is not rejected and that DeepL can take."""
    written: set[bytes] = set()
    for entry in table.translations():
        source, target = (_CONTROLS.sub(" ", entry[side]).strip().encode() for side in ("source", "target"))
        fits = all(0 < len(term) <= _LONGEST_TERM for term in (source, target))
        if fits and source not in written and entry.get("status") != "rejected":
            stream.write(b"%b\t%b\n" % (source, target))
            written.add(source)
    return len(written)
