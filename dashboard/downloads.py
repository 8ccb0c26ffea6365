"""The review desk's downloads: the termbase for a tool, or the list that the filters select."""

from __future__ import annotations

import json
import tempfile
from dataclasses import asdict
from pathlib import Path
from typing import Any

from starlette.responses import Response

from termhouse import Progress, Warehouse
from termhouse.dashboard.asking import Asked, BadRequestError
from termhouse.formats.writers import tools
from termhouse.progress import RecordedProgress

# For each choice, its name and what to do with the file.
TOOLS = {
    "trados": ("Trados (MultiTerm)", "In MultiTerm, import it into a termbase that has these two languages."),
    "memoq": ("memoQ", "Import it into a term base as CSV. A forbidden term is marked NonTerm."),
    "phrase": ("Phrase", "Import it into a term base as TBX."),
    "omegat": ("OmegaT", "Put it into the project's glossary folder."),
    "matecat": ("Matecat", "Import it as a glossary."),
    "weblate": ("Weblate", "Upload it to the project's glossary."),
    "deepl": ("DeepL", "It has one translation for each source, and no forbidden terms."),
    "google": ("Google Cloud Translation", "It has one translation for each source, and no forbidden terms."),
    "amazon": ("Amazon Translate", "It has one translation for each source, and no forbidden terms."),
    "xlsx": ("Excel, for a client", "A client can mark verdicts in it, and Import reads them back."),
    "tbx": ("Another tool (TBX)", "Most CAT tools import TBX-Basic."),
    "tbx3": ("Another tool (TBX 3)", "It keeps every field, but fewer tools read it."),
}
FORMATS = {
    "xlsx": "Excel (XLSX)",
    "csv": "CSV",
    "tsv": "TSV",
    "tbx": "TBX",
    "tmx": "Translation memory (TMX)",
    "jsonl": "JSON Lines",
    "parquet": "Parquet",
    "deepl": "DeepL glossary",
}
_STATUSES = {"unreviewed": "unreviewed", "accepted": "accepted", "rejected": "rejected"}


def shape_for(choice: str) -> tuple[str, dict[str, Any]]:
    """For one of `TOOLS`, how its file's name ends and the option that writes it."""
    if choice in tools.TOOLS:
        return f".{choice}{(tools.TOOLS[choice][0].extensions or ('.tbx',))[0]}", {"tool": choice}
    return (tools.FORMATS[choice].extensions or (".tbx",))[0], {"format": choice}


def answer(warehouse: Warehouse, asked: Asked) -> Response:
    tool, format, warnings = asked.text("tool"), asked.text("format"), RecordedProgress(Progress())
    warehouse, pair = Warehouse(warehouse.path, progress=warnings), asked.text("pair")
    with tempfile.TemporaryDirectory() as folder:
        if tool in TOOLS:
            stem, (ending, shape) = "termbase", shape_for(tool)
            path = Path(folder) / f"{stem}{ending}"
            count = warehouse.export_termbase(path, pair, reviewed=not asked.flag("proposed"), **shape)
        elif format in FORMATS:
            selection: dict[str, Any] = asdict(asked.selection()) | {"status": _STATUSES.get(asked.text("status"))}
            stem, ending = "candidates" if selection["all"] else "glossary", f".{format}" + ".tsv" * (format == "deepl")
            count = warehouse.export(path := Path(folder) / f"{stem}{ending}", pair, format=format, **selection)
        else:
            raise BadRequestError("Name a tool or a format.")
        about = {"name": f"{stem}.{pair}{ending}", "entries": count, "warnings": warnings.warnings}
        headers = {"X-Termhouse": json.dumps(about)}
        return Response(path.read_bytes(), media_type="application/octet-stream", headers=headers)
