"""Findings as files, and an earlier file of findings as a baseline."""

from __future__ import annotations

import csv
import json
from collections import Counter
from collections.abc import Iterable, Mapping
from pathlib import Path

from termhouse.base.spelling import tidy
from termhouse.checking.page import page
from termhouse.checking.results import INCONSISTENT, Check, Finding
from termhouse.errors import TermhouseError
from termhouse.formats.writers.registry import write_entries, write_file

COLUMNS = ("file", "position", "term", "kind", "expected", "found", "source_text", "target_text", "pair", "line")
_FORMATS = {"tsv": "tsv", "csv": "csv", "jsonl": "jsonl", "ndjson": "jsonl", "xlsx": "xlsx", "html": "html"}
Baseline = Counter[tuple[str, ...]]


def format_of(path: Path) -> str:
    name = "tsv" if str(path) == "-" else _FORMATS.get(path.suffix[1:].lower())
    if not name:
        raise TermhouseError(f"Cannot write findings to {path}: end its name with .tsv, .csv, .jsonl, .xlsx or .html.")
    return name


def write_report(path: Path, check: Check) -> None:
    if (name := format_of(path)) == "html":
        write_file(path, name, lambda stream: stream.write(page(check).encode(errors="replace")), True)
    else:
        source, _, target = check.pairs[0].partition("-")
        write_entries(path, COLUMNS, map(_row, check.findings), (source, target), name)


def read_baseline(path: Path) -> Baseline:
    name = _FORMATS.get(path.suffix[1:].lower())
    if name not in ("tsv", "csv", "jsonl"):
        raise TermhouseError(f"The baseline {path} must be a .tsv, .csv or .jsonl file that `check -o` wrote.")
    known: Baseline = Counter()
    try:
        with path.open(encoding="utf-8-sig", newline="") as file:
            rows: Iterable[Mapping[str, object]] = (
                (json.loads(line) for line in file if line.strip())
                if name == "jsonl"
                else csv.DictReader(file, delimiter="\t" if name == "tsv" else ",")
            )
            for row in rows:
                known[_key(row)] += 1
    except OSError as error:
        raise TermhouseError(
            f"Cannot read the baseline {path}: {error.strerror or error}. To make one, check with `-o {path}`."
        ) from error
    except (ValueError, KeyError, TypeError, csv.Error) as error:
        raise TermhouseError(
            f"The baseline {path} is not a file of findings: row {known.total() + 1} is not as `check -o` writes it."
        ) from error
    return known


def hold_back(check: Check, baseline: Baseline) -> None:
    """Each row of the baseline excuses one finding."""
    new = []
    for finding in check.findings:
        key = _key(dict(zip(COLUMNS, _row(finding), strict=True)))
        baseline[key] -= 1
        if baseline[key] < 0:
            new.append(finding)
    check.known, check.findings = len(check.findings) - len(new), new


def _row(finding: Finding) -> list[object]:
    return [" | ".join(finding.expected) if column == "expected" else getattr(finding, column) for column in COLUMNS]


def _key(row: Mapping[str, object]) -> tuple[str, ...]:
    """Without file and position, which change as a project grows. An inconsistency belongs to no one segment."""
    columns = ("pair", "term", "kind", *(() if row["kind"] == INCONSISTENT else ("source_text", "target_text")))
    # A table has an apostrophe before any text that a spreadsheet would take for a formula.
    return tuple(tidy(str(row[column]).lstrip("'")) for column in columns)
