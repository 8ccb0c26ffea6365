import os
import subprocess
import sys

import pytest


def command(warehouse, *arguments):
    return [
        sys.executable,
        "-m",
        "termhouse",
        "--warehouse",
        str(getattr(warehouse, "path", warehouse)),
        *map(str, arguments),
    ]


def termhouse(warehouse, *arguments, **options):
    """Run the command line in a process of its own, on a `Warehouse` or a folder."""
    done = subprocess.run(command(warehouse, *arguments), capture_output=True, encoding="utf-8", **options)
    assert "Traceback" not in done.stderr, done.stderr
    return done


def need(found, what):
    """Skip for want of an outside tool, unless the run has promised them all."""
    if not found:
        (pytest.fail if os.environ.get("TERMHOUSE_REQUIRE_TOOLS") else pytest.skip)(f"{what} is not installed")
    return found
