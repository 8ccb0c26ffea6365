"""Another aligner's links, laid over a shard's segments."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from termhouse.engine.model import Context, python_model
from termhouse.engine.python_io import Inputs
from termhouse.models.hybrid.alignment_lines import alignment_files

if TYPE_CHECKING:
    import pyarrow as pa


def _files(context: Context) -> dict[str, Any]:
    files, chunks = alignment_files(context), context.layout.chunks[context.part.languages]
    in_one_file = [name for name in files if len({chunk.file for chunk in chunks if chunk.corpus == name}) == 1]
    return {"files": files, "first_lang": context.part.languages[0], "in_one_file": in_one_file}


@python_model(per="shard", refs=("kept_pairs", "alignment_lines"), prepare=_files)
def imported_links(inputs: Inputs, files: Mapping[str, str], first_lang: str, in_one_file: Sequence[str]) -> pa.Table:
    """The start and end of two words that an imported alignment links. One row per link."""
    from termhouse.outside.importing import lay_over_shard

    return lay_over_shard(inputs, files, first_lang, in_one_file)
