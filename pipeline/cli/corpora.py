"""`add` and `remove`."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from pathlib import Path, PurePath
from typing import Any

import click

from termhouse.base.files import replacing
from termhouse.base.wording import counted, skips
from termhouse.cli.common import printable, reading_options, tell
from termhouse.warehouse import Warehouse

_WIDEST, _FEW_PAIRS, _MOST_NAMED = 60, 3, 50


@click.command()
@click.argument("paths", nargs=-1, required=True, metavar="PATH...")
@click.option("--pair", metavar="en-fr", help="The languages, in the order of the columns or files.")
@click.option("--name", help="A name for the corpus.  [default: from its file]")
@click.option("--documents", is_flag=True, help="Two folders of whole documents, to be aligned by sentence.")
@click.option("--unapproved", is_flag=True, help="Take drafts, unconfirmed matches and stale translations too.")
@reading_options
@click.pass_obj
def add(warehouse: Warehouse, /, paths: tuple[str, ...], **options: Any) -> None:
    """Check and register a corpus.

    A PATH is a file, a folder, a quoted glob or opus:NAME; two aligned text files go together.
    --pair is needed only where the files do not name their languages.

    \b
    Memories:      TMX, XLIFF, Trados, memoQ, Phrase, Wordfast
    Tables:        CSV, TSV, XLSX, JSON Lines, Parquet, a table in Word
    Locale files:  PO, Qt, JSON, YAML, properties, Android, Apple, RESX, ARB
    Subtitles:     SRT, VTT
    Documents:     DOCX, PPTX, ODT, PDF, HTML, Markdown, text

    \b
    Example:
      termhouse add memories/
      termhouse add path/to/repository
      termhouse add help.en help.fr --pair en-fr --name help
      termhouse add originals/ translations/ --pair en-fr --documents
    """
    from termhouse.refresh.status import language_support

    added = warehouse.add(*paths, **options)
    for pair, counts in added.counts.items():
        skipped = f"; skipped {skips(counts)}" if skips(counts) else ""
        tell(f'Added "{added.name}" ({pair}): read {counted(counts.get("read", 0), "pair")}{skipped}.')
        for source, target in added.first.get(pair, [])[: None if len(added.counts) <= _FEW_PAIRS else 1]:
            tell(f"  {_shortened(source)}  →  {_shortened(target)}")
    if any(counts.get("unapproved") for counts in added.counts.values()):
        tell("Drafts, unconfirmed matches and stale translations are unapproved; --unapproved takes them too.")
    for line in (*added.remarks, *_left_out(added.left_out, warehouse.path)):
        tell(printable(line))
    for lang in dict.fromkeys(lang for pair in added.counts for lang in pair.split("-")):
        tell(language_support(warehouse.path, lang))
    tell("Run `termhouse refresh` to build the lexicon.")


def _shortened(text: str) -> str:
    text = printable(text).replace("\ufffc", "▫")
    return text if len(text) <= _WIDEST else f"{text[: _WIDEST - 1]}…"


def _left_out(files: list[tuple[str, str]], warehouse: Path) -> Iterator[str]:
    """Each file under its reason. A repository has thousands: then they are counted, and named in a file."""
    is_long = len(files) > _MOST_NAMED
    by_reason: dict[str, list[str]] = {}
    for name, reason in files:
        by_reason.setdefault(reason.partition("; its languages")[0] if is_long else reason, []).append(name)
    if files:
        yield "Left out:"
    for reason, names in by_reason.items():
        if len(names) == 1:
            yield f"  {names[0]}: {reason}"
        elif is_long and len(names) > _MOST_NAMED // 5:
            kinds = Counter(PurePath(name.partition(" in ")[0]).suffix or "other" for name in names).most_common(6)
            yield f"  {len(names):,} files ({', '.join(f'{count:,} {kind}' for kind, count in kinds)}): {reason}"
        else:
            yield f"  {len(names):,} files: {reason}"
            yield from (f"    {name}" for name in names)
    if is_long:
        with replacing(warehouse / "left-out.txt") as draft:
            lines = (f"{printable(name)}: {printable(reason)}\n" for name, reason in files)
            draft.write_text("".join(lines), encoding="utf-8", errors="replace")
        yield f"{warehouse / 'left-out.txt'} names every one."


@click.command()
@click.argument("name")
@click.pass_obj
def remove(warehouse: Warehouse, name: str) -> None:
    """Drop a corpus. Its files and your decisions stay.

    \b
    Example:
      termhouse remove help
    """
    warehouse.remove(name)
    tell(f'Removed "{name}". Run `termhouse refresh` to take its terms out of the lexicon.')
