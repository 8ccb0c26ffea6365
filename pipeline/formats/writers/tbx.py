"""TBX-Basic, version 2. Each pair is a concept of its own, since two translations may be two senses."""

from __future__ import annotations

from typing import IO

from termhouse.errors import TermhouseError
from termhouse.formats.writers.table import Table
from termhouse.formats.writers.xmltext import DECLARATION, element, indented
from termhouse.languages.codes import to_tag

SCORE_NOTE = "Termhouse score: "
_STATUSES = {"accepted": "preferredTerm-admn-sts", "rejected": "deprecatedTerm-admn-sts"}
_HEAD = """<martif type="TBX-Basic" xml:lang="{language}">
  <martifHeader>
    <fileDesc>
      <sourceDesc><p>Exported from Termhouse</p></sourceDesc>
    </fileDesc>
    <encodingDesc><p type="XCSURI">TBXBasicXCSV02.xcs</p></encodingDesc>
  </martifHeader>
  <text>
    <body>
"""


def write_tbx(stream: IO[bytes], table: Table) -> int:
    """The status goes on the target term, each example in a context, and the score in a note."""
    written = 0
    for written, entry in enumerate(table.translations(), 1):
        if written == 1:
            stream.write((DECLARATION + _HEAD.format(language=to_tag(table.pair[0]))).encode())
        stream.write(_concept(written, entry, table.pair).encode())
    if not written:
        raise TermhouseError("There is no entry to export, and a TBX file must hold at least one.")
    stream.write(b"    </body>\n  </text>\n</martif>\n")
    return written


def _concept(number: int, entry: dict[str, str], pair: tuple[str, str]) -> str:
    score = entry.get("score") and SCORE_NOTE + entry["score"]
    text = indented(3, f'<termEntry id="c{number}">')
    text += indented(4, element("note", entry.get("note", "")), element("note", score or ""))
    for side, language in zip(("source", "target"), pair, strict=True):
        status = _STATUSES.get(entry.get("status", ""), "") if side == "target" else ""
        text += indented(4, f'<langSet xml:lang="{to_tag(language)}">', "  <tig>")
        text += indented(
            6,
            element("term", entry[side]),
            element("termNote", status, "administrativeStatus"),
            element("descrip", entry.get(f"{side}_example", ""), "context"),
        )
        text += indented(4, "  </tig>", "</langSet>")
    return text + indented(3, "</termEntry>")
