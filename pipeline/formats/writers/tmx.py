"""TMX 1.4, for terms and for whole segments."""

from __future__ import annotations

from typing import IO

from termhouse.formats.writers.table import Table
from termhouse.formats.writers.xmltext import DECLARATION, element, indented
from termhouse.languages.codes import to_tag

# Columns other than the texts and the note become properties named with this prefix.
PROPERTY = "x-termhouse-"
_HEAD = """<tmx version="1.4">
  <header creationtool="Termhouse" creationtoolversion="{version}" segtype="{segtype}" o-tmf="Termhouse"
          adminlang="en" srclang="{language}" datatype="plaintext"/>
  <body>
"""


def write_tmx(stream: IO[bytes], table: Table) -> int:
    """A unit a row."""
    from importlib.metadata import version

    segtype = "phrase" if "score" in table.columns else "sentence"
    head = _HEAD.format(version=version("termhouse"), segtype=segtype, language=to_tag(table.pair[0]))
    stream.write((DECLARATION + head).encode())
    written = 0
    for entry in table.translations():
        variants = [
            f'<tuv xml:lang="{to_tag(language)}">{_segment(entry.pop(side))}</tuv>'
            for side, language in zip(("source", "target"), table.pair, strict=True)
        ]
        note = element("note", entry.pop("note", ""))
        properties = [element("prop", value, PROPERTY + column) for column, value in entry.items()]
        stream.write((indented(2, "<tu>") + indented(3, note, *properties, *variants) + indented(2, "</tu>")).encode())
        written += 1
    stream.write(b"  </body>\n</tmx>\n")
    return written


def _segment(text: str) -> str:
    """U+FFFC stands where the reader found a code, so it becomes one again."""
    return element("seg", text).replace("\ufffc", "<ph/>")
